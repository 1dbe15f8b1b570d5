package io.xvagrid.engine.statistics;

/** Quickselect without branches on the data, which would be mispredicted half the time. */
final class Quickselect {
    private Quickselect() {}

    /** Within a range, moves to a place the value that sorting would put there, with none larger before it. */
    static double select(double[] values, int first, int end, int rank) {
        int from = first;
        int to = end;
        while (to - from > 1) {
            double pivot = median(values[from], values[(from + to) >>> 1], values[to - 1]);
            int split = partition(values, from, to, pivot);
            if (split == from) {
                // The pivot is the smallest value, so its equals are set apart instead.
                split = partition(values, from, to, Math.nextUp(pivot));
                if (rank < split) {
                    break;
                }
            }
            if (rank < split) {
                to = split;
            } else {
                from = split;
            }
        }
        return values[rank];
    }

    /** Moves the values below the pivot to the front, and returns where the rest begin. For positive finite values. */
    private static int partition(double[] values, int from, int to, double pivot) {
        int split = from;
        for (int i = from; i < to; i++) {
            double value = values[i];
            values[i] = values[split];
            values[split] = value;
            split += (int) (Double.doubleToRawLongBits(value - pivot) >>> 63);
        }
        return split;
    }

    private static double median(double a, double b, double c) {
        return Math.max(Math.min(a, b), Math.min(Math.max(a, b), c));
    }
}
