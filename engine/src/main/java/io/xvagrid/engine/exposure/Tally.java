package io.xvagrid.engine.exposure;

import io.xvagrid.engine.statistics.Mean;
import io.xvagrid.engine.statistics.Tails;
import io.xvagrid.kernels.Workspace;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * What has been gathered over some of the paths for a group of counterparties: for each series, netting set and date, either
 * the sums of the 32 replicates or the window around a quantile. Tallies of different paths merge. What is absent is zero.
 */
@SuppressWarnings("EnumOrdinal") // Encoded tallies are read by the same engine version only.
public final class Tally {
    private static final Series[] SERIES = Series.values();

    private record Key(Series series, int owner, int item) {
        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Key key && series == key.series && owner == key.owner && item == key.item;
        }

        @Override
        public int hashCode() {
            return (owner * 1_000_003 + item) * 17 + series.ordinal();
        }
    }

    private final Tails tails;

    /** By date. */
    private final Map<Key, List<double @Nullable []>> cells = new LinkedHashMap<>();

    /** Where this is the tally of one block: that of the blocks before it, to which it is about to be added. */
    private @Nullable Tally earlier;

    public Tally(Tails tails) {
        this.tails = tails;
    }

    /**
     * Tallies a range of blocks, adding them up as a binary tree. A range whose length is a power of two that divides its start is a
     * subtree of the whole job's, so every such split gives the same bits.
     *
     * @param adder adds the block of a number to a tally
     */
    public static Tally overBlocks(
            int first, int blocks, int allBlocks, Tally empty, BiConsumer<Integer, Tally> adder) {
        if (blocks == 1) {
            adder.accept(first, empty);
            return empty;
        }
        int half = blocks / 2;
        Tally left = overBlocks(first, half, allBlocks, empty, adder);
        int rest = Math.min(half, allBlocks - first - half);
        if (rest <= 0) {
            return left;
        }
        Tally right = left.next();
        right.earlier = rest == 1 ? left : null;
        return left.merge(overBlocks(first + half, half, allBlocks, right, adder));
    }

    public void addChanges(int owner, int bump, double[] sums) {
        addSums(Series.CHANGES, owner, 0, bump, sums);
    }

    public double @Nullable [] changes(int owner, int bump) {
        return cell(Series.CHANGES, owner, 0, bump);
    }

    /** Takes in the tally of other paths. Either order gives the same bits, but the grouping of three does not. */
    public Tally merge(Tally other) {
        other.forEach(this::add);
        return this;
    }

    /** Whether, once it has all the paths, it gives every quantile. */
    public boolean hasEveryQuantile() {
        boolean[] lost = {false};
        forEach((key, date, cell) -> lost[0] |= key.series().isTail() && !tails.isComplete(cell));
        return !lost[0];
    }

    /** Two rows for each cell: its key and its numbers. */
    public List<double[]> encode() {
        List<double[]> rows = new ArrayList<>();
        forEach((key, date, cell) ->
                Collections.addAll(rows, new double[] {key.series().ordinal(), key.owner(), key.item(), date}, cell));
        return rows;
    }

    public static Tally decode(List<double[]> rows, Tails tails) {
        Tally tally = new Tally(tails);
        for (int i = 0; i < rows.size(); i += 2) {
            double[] key = rows.get(i);
            tally.add(new Key(SERIES[(int) key[0]], (int) key[1], (int) key[2]), (int) key[3], rows.get(i + 1));
        }
        return tally;
    }

    /** A tally for the next paths, which takes over the tails: they merge in any order, so one copy will do. */
    Tally next() {
        Tally next = new Tally(tails);
        cells.forEach((key, byDate) -> {
            if (key.series().isTail()) {
                next.cells.put(key, byDate);
            }
        });
        cells.keySet().removeAll(next.cells.keySet());
        return next;
    }

    /** Takes over the sums of each replicate. */
    void addSums(Series series, int owner, int item, int date, double[] lanes) {
        for (double lane : lanes) {
            ValueOverflowException.check(lane);
        }
        add(new Key(series, owner, item), date, lanes);
    }

    /** The same for a cell that a block adds to only once. That may go straight to the earlier blocks' cell, which spares memory. */
    void addOnlySums(Series series, int owner, int item, int date, double[] lanes) {
        (earlier == null ? this : earlier).addSums(series, owner, item, date, lanes);
    }

    void addTail(Series series, int owner, int item, int date, double[] exposures, double noise, Workspace workspace) {
        List<double @Nullable []> byDate = reaching(new Key(series, owner, item), date);
        double[] known = byDate.get(date);
        byDate.set(
                date,
                known == null ? tails.of(exposures, noise, workspace) : tails.add(known, exposures, noise, workspace));
    }

    /** For numbers that only one block adds. */
    double[] numbers(Series series, int owner, int item, int date) {
        return Objects.requireNonNull(cell(series, owner, item, date));
    }

    boolean has(Series series, int owner, int item, int date) {
        return cell(series, owner, item, date) != null;
    }

    Mean mean(Series series, int owner, int item, int date, int paths) {
        double[] lanes = cell(series, owner, item, date);
        return lanes == null ? Mean.ZERO : Mean.of(lanes, paths);
    }

    /** One for each level. */
    List<Mean> quantiles(Series series, int owner, int item, int date) {
        double[] tail = cell(series, owner, item, date);
        Mean[] quantiles = new Mean[tails.levels()];
        for (int level = 0; level < quantiles.length; level++) {
            quantiles[level] = tail == null ? Mean.ZERO : tails.estimate(tail, level);
        }
        return List.of(quantiles);
    }

    private double @Nullable [] cell(Series series, int owner, int item, int date) {
        List<double @Nullable []> byDate = cells.get(new Key(series, owner, item));
        return byDate == null || date >= byDate.size() ? null : byDate.get(date);
    }

    private void add(Key key, int date, double[] cell) {
        List<double @Nullable []> byDate = reaching(key, date);
        double[] known = byDate.get(date);
        if (known == null) {
            byDate.set(date, cell);
        } else if (key.series().isTail()) {
            byDate.set(date, tails.merge(known, cell));
        } else {
            for (int i = 0; i < known.length; i++) {
                known[i] += cell[i];
            }
        }
    }

    /** A key's cells, made long enough to hold a date. */
    private List<double @Nullable []> reaching(Key key, int date) {
        List<double @Nullable []> byDate = cells.computeIfAbsent(key, absent -> new ArrayList<>());
        while (byDate.size() <= date) {
            byDate.add(null);
        }
        return byDate;
    }

    private interface CellVisitor {
        void visit(Key key, int date, double[] cell);
    }

    private void forEach(CellVisitor visitor) {
        cells.forEach((key, byDate) -> {
            for (int date = 0; date < byDate.size(); date++) {
                double[] cell = byDate.get(date);
                if (cell != null) {
                    visitor.visit(key, date, cell);
                }
            }
        });
    }
}
