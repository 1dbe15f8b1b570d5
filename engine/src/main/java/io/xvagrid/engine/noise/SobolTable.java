package io.xvagrid.engine.noise;

import io.xvagrid.engine.market.Days;
import io.xvagrid.engine.model.LinearProcess;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.stream.IntStream;

/**
 * Which Sobol dimension each of the most important draws takes; the others are pseudo-random. The ranking looks at the
 * bridge and the model's shape alone, never at the horizon.
 */
final class SobolTable {
    static final int NONE = -1;

    static final int DIMENSIONS_PER_DRIVER = 192;

    /**
     * What the reporting currency's one driver leaves, in the order in which foreign draws take them. High dimensions pair
     * unevenly with the first ones, so the best come first; ForeignDimensionsTest has the search.
     */
    static final List<Integer> FOREIGN_DIMENSIONS = IntStream.concat(
                    IntStream.of(
                            429, 474, 199, 281, 239, 316, 288, 198, 225, 501, 461, 373, 388, 483, 193, 309, 300, 490,
                            252, 456, 305, 484, 269, 449, 472, 237, 504, 204, 331, 454, 450, 448, 275, 487, 466, 447,
                            293, 274, 340, 205, 468, 365, 197, 330, 391, 325, 315, 431),
                    IntStream.range(DIMENSIONS_PER_DRIVER, SobolSequence.DIMENSIONS))
            .distinct()
            .boxed()
            .toList();
    /** A forward step's integral settles most of the path within the step, so it ranks just behind the step's end. */
    private static final double INTEGRAL_WEIGHT = 0.6;

    /** What is left of a middle's variance once the interval's integral is known. */
    private static final double LEFT_BY_INTEGRAL = 0.25;

    private record Draw(int day, int component) {}

    private record Candidate(double score, int day, int component, int left, int right) {}

    private final Map<Draw, Integer> dimensions = new HashMap<>();

    /**
     * Ranks the draws of one process.
     *
     * @param randomStart whether the drivers on day 0 come first
     * @param foreign whether to leave the first dimensions to the reporting currency's one driver
     */
    SobolTable(BridgeTree tree, LinearProcess process, boolean randomStart, boolean foreign) {
        for (int driver = 0; randomStart && driver < process.drivers(); driver++) {
            dimensions.put(new Draw(0, driver), driver);
        }
        PriorityQueue<Candidate> queue = new PriorityQueue<>(Comparator.comparingDouble(Candidate::score)
                .reversed()
                .thenComparingInt(Candidate::day)
                .thenComparingInt(Candidate::component));
        for (int k = 1; k < tree.spineLength(); k++) {
            offer(queue, process, tree.spine(k), tree.spine(k - 1), tree.spine(k));
        }
        int count = Math.min(
                foreign ? FOREIGN_DIMENSIONS.size() : SobolSequence.DIMENSIONS,
                DIMENSIONS_PER_DRIVER * process.drivers());
        while (dimensions.size() < count) {
            Candidate best = queue.remove();
            int rank = dimensions.size();
            dimensions.put(new Draw(best.day(), best.component()), foreign ? FOREIGN_DIMENSIONS.get(rank) : rank);
            if (best.component() == 0) {
                offerSplit(queue, tree, process, best.left(), best.day());
                offerSplit(queue, tree, process, best.day(), best.right());
            }
        }
    }

    int dimensionOf(int day, int component) {
        return dimensions.getOrDefault(new Draw(day, component), NONE);
    }

    private static void offerSplit(
            PriorityQueue<Candidate> queue, BridgeTree tree, LinearProcess process, int left, int right) {
        if (right - left > 1) {
            offer(queue, process, tree.split(left, right), left, right);
        }
    }

    /** Scores a node by its share of the variance on its day, fading over the decades in which books run off. */
    private static void offer(PriorityQueue<Candidate> queue, LinearProcess process, int day, int left, int right) {
        double variance = Days.toYears(day - left) * (day == right ? 1 : (right - day) / (double) (right - left));
        double years = Days.toYears(day);
        double score = variance / (1 + years) / (1 + years * years / 400);
        double onSplit = process.size() > process.drivers() ? LEFT_BY_INTEGRAL : 1;
        for (int component = 0; component < process.size(); component++) {
            double onStep = component < process.drivers() ? 1 : INTEGRAL_WEIGHT;
            queue.add(new Candidate(score * (day == right ? onStep : onSplit), day, component, left, right));
        }
    }
}
