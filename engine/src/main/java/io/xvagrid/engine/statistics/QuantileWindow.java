package io.xvagrid.engine.statistics;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;

/**
 * What is left of some paths' exposures once the highest and the lowest have been dropped.
 *
 * @param seen the number of paths
 * @param above how many were dropped from the top; each was at least {@code ceiling}
 * @param floor none that was dropped from the bottom was above this
 * @param values positive, in no order; the methods shuffle them
 */
@SuppressWarnings("ArrayRecordComponent") // Carries numbers; never compared.
record QuantileWindow(int seen, int above, double floor, double ceiling, double[] values) {
    /** The numbers that come before a packed window's values. */
    static final int HEADER = 5;

    /** Over the paths of both. */
    private QuantileWindow with(QuantileWindow other) {
        double[] both = Arrays.copyOf(values, values.length + other.values.length);
        System.arraycopy(other.values, 0, both, values.length, other.values.length);
        return new QuantileWindow(
                seen + other.seen,
                above + other.above,
                Math.max(floor, other.floor),
                Math.min(ceiling, other.ceiling),
                both);
    }

    /** With only these places from the top, counted from 1 and both included, of the first {@code count} values. */
    QuantileWindow keeping(int count, int first, int last) {
        int to = Math.max(0, count - Math.max(0, first - 1 - above));
        int from = Math.max(0, Math.min(to, count - (last - above)));
        double lower = from == 0 ? floor : Math.max(floor, Quickselect.select(values, 0, count, from - 1));
        double upper = to == count ? ceiling : Math.min(ceiling, Quickselect.select(values, from, count, to));
        return new QuantileWindow(seen, above + count - to, lower, upper, Arrays.copyOfRange(values, from, to));
    }

    /** The exposure at a place from the top, or NaN if it may have been dropped. */
    double atRank(int rank) {
        if (rank <= above) {
            return Double.NaN;
        }
        int place = values.length - (rank - above);
        double value = place < 0 ? 0 : Quickselect.select(values, 0, values.length, place);
        return floor <= value && value <= ceiling ? value : Double.NaN;
    }

    /** Joins two packs of windows, one for each rank, and narrows each pair for its rank. */
    static double[] merge(
            double[] first,
            double[] second,
            List<Integer> ranks,
            BiFunction<QuantileWindow, Integer, QuantileWindow> narrow) {
        QuantileWindow[] windows = new QuantileWindow[ranks.size()];
        Arrays.setAll(
                windows, level -> narrow.apply(unpack(first, level).with(unpack(second, level)), ranks.get(level)));
        return pack(windows);
    }

    static double[] pack(QuantileWindow... windows) {
        int length = 0;
        for (QuantileWindow window : windows) {
            length += HEADER + window.values.length;
        }
        double[] packed = new double[length];
        int at = 0;
        for (QuantileWindow window : windows) {
            double[] header = {window.values.length, window.seen, window.above, window.floor, window.ceiling};
            System.arraycopy(header, 0, packed, at, HEADER);
            System.arraycopy(window.values, 0, packed, at + HEADER, window.values.length);
            at += HEADER + window.values.length;
        }
        return packed;
    }

    static QuantileWindow unpack(double[] packed, int place) {
        int at = 0;
        for (int skipped = 0; skipped < place; skipped++) {
            at += HEADER + (int) packed[at];
        }
        return new QuantileWindow(
                (int) packed[at + 1],
                (int) packed[at + 2],
                packed[at + 3],
                packed[at + 4],
                Arrays.copyOfRange(packed, at + HEADER, at + HEADER + (int) packed[at]));
    }
}
