package io.xvagrid.engine.noise;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Repeats the search that chose the Sobol dimensions of foreign currencies. */
class ForeignDimensionsTest {
    /** Of the points in a replicate, at 8,192 and at 32,768 paths. */
    private static final int[] INDEX_BITS = {8, 10};

    @Test
    void eachIsTheOneThatPairsBestWithTheMoreImportantOnes() {
        List<Integer> chosen = new ArrayList<>();
        List<Integer> left = new ArrayList<>(IntStream.range(SobolTable.DIMENSIONS_PER_DRIVER, SobolSequence.DIMENSIONS)
                .boxed()
                .toList());
        while (chosen.size() < 48) {
            Integer best = Collections.min(left, Comparator.comparingDouble(candidate -> cost(candidate, chosen)));
            left.remove(best);
            chosen.add(best);
        }
        assertThat(SobolTable.FOREIGN_DIMENSIONS)
                .startsWith(chosen.toArray(Integer[]::new))
                .doesNotHaveDuplicates();
    }

    private static double cost(int candidate, List<Integer> foreign) {
        double cost = 0;
        for (int rank = 0; rank < 32; rank++) {
            cost += aliasing(candidate, rank) / Math.pow(4 + rank, 2);
        }
        for (int rank = 0; rank < foreign.size(); rank++) {
            cost += aliasing(candidate, foreign.get(rank)) / Math.pow(8 + rank, 2);
        }
        return cost;
    }

    /** Grows as the leading digits of two dimensions determine each other, and so leave coarse cells of the square empty. */
    private static double aliasing(int first, int second) {
        double sum = 0;
        for (int bits : INDEX_BITS) {
            for (int digits = 1; digits < bits; digits++) {
                List<Integer> basis = new ArrayList<>();
                IntStream.range(0, digits).forEach(digit -> isNew(row(first, digit, bits), basis));
                int digit = 0;
                while (isNew(row(second, digit, bits), basis)) {
                    digit++;
                }
                sum += Math.pow(3, bits - basis.size());
            }
        }
        return sum;
    }

    /** Which bits of a point's index decide one of its digits. */
    private static int row(int dimension, int digit, int bits) {
        int row = 0;
        for (int bit = 0; bit < bits; bit++) {
            row |= (SobolSequence.direction(dimension, bit) >>> digit & 1) << bit;
        }
        return row;
    }

    /** Adds a row to a basis over GF(2), unless the basis spans it. */
    private static boolean isNew(int row, List<Integer> basis) {
        int rest = row;
        for (int known : basis) {
            rest = Math.min(rest, rest ^ known);
        }
        return rest != 0 && basis.add(rest);
    }
}
