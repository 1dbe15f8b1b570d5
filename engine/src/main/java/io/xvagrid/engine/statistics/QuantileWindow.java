package io.xvagrid.engine.statistics;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;

/**
 * What is left of some paths' exposures once the highest and the lowest have been dropped. The last three bits of each
 * value are replaced by its path's group of {@link Replicates}, which the quantile's standard error needs.
 *
 * @param seen the number of paths
 * @param above how many of each group were dropped from the top; each was at least {@code ceiling}
 * @param floor none that was dropped from the bottom was above this
 * @param values positive, in no order; the methods shuffle them
 */
@SuppressWarnings("ArrayRecordComponent") // Carries numbers; never compared.
record QuantileWindow(int seen, int[] above, double floor, double ceiling, double[] values) {
    private static final int FIXED_FIELDS = 4;
    private static final long GROUP_BITS = Replicates.GROUPS - 1;

    /** The numbers that come before a packed window's values. */
    static final int HEADER = FIXED_FIELDS + Replicates.GROUPS;

    static double tagged(double value, int group) {
        return Double.longBitsToDouble((Double.doubleToRawLongBits(value) & ~GROUP_BITS) | group);
    }

    int countAbove() {
        int count = 0;
        for (int inGroup : above) {
            count += inGroup;
        }
        return count;
    }

    /** Over the paths of both. */
    private QuantileWindow with(QuantileWindow other) {
        double[] both = Arrays.copyOf(values, values.length + other.values.length);
        System.arraycopy(other.values, 0, both, values.length, other.values.length);
        int[] bothAbove = new int[Replicates.GROUPS];
        Arrays.setAll(bothAbove, group -> above[group] + other.above[group]);
        return new QuantileWindow(
                seen + other.seen, bothAbove, Math.max(floor, other.floor), Math.min(ceiling, other.ceiling), both);
    }

    /** Over so many further paths, given the first {@code count} tagged values among which are all those from the floor up. */
    QuantileWindow with(int paths, double[] candidates, int count) {
        double[] both = Arrays.copyOf(values, values.length + count + 1);
        int[] bothAbove = above.clone();
        int kept = values.length;
        // Positive numbers order as their bits do, and comparing by sign bits spares mispredicted branches.
        long least = Double.doubleToRawLongBits(floor);
        long most = Double.doubleToRawLongBits(ceiling);
        for (int i = 0; i < count; i++) {
            long bits = Double.doubleToRawLongBits(candidates[i]);
            int isAbove = (int) ((most - bits) >>> 63);
            both[kept] = candidates[i];
            kept += 1 - (isAbove | (int) ((bits - least) >>> 63));
            bothAbove[(int) (bits & GROUP_BITS)] += isAbove;
        }
        return new QuantileWindow(seen + paths, bothAbove, floor, ceiling, Arrays.copyOf(both, kept));
    }

    /** With only these places from the top, counted from 1 and both included, of the first {@code count} values. */
    QuantileWindow keeping(int count, int first, int last) {
        int dropped = countAbove();
        int to = Math.max(0, count - Math.max(0, first - 1 - dropped));
        int from = Math.max(0, Math.min(to, count - (last - dropped)));
        double lower = from == 0 ? floor : Math.max(floor, Quickselect.select(values, 0, count, from - 1));
        double upper = to == count ? ceiling : Math.min(ceiling, Quickselect.select(values, from, count, to));
        return new QuantileWindow(seen, aboveWith(to, count), lower, upper, Arrays.copyOfRange(values, from, to));
    }

    /** The exposure at a place from the top, or NaN if it may have been dropped. */
    double atRank(int rank) {
        if (rank <= countAbove()) {
            return Double.NaN;
        }
        int place = values.length - (rank - countAbove());
        double value = place < 0 ? 0 : Quickselect.select(values, 0, values.length, place);
        return floor <= value && value <= ceiling ? tagged(value, 0) : Double.NaN;
    }

    /** How many exposed paths of each group lie at a place from the top, or above it. The window must hold that place. */
    int[] groupsDownTo(int rank) {
        Arrays.sort(values);
        return aboveWith(Math.max(0, values.length - (rank - countAbove())), values.length);
    }

    private int[] aboveWith(int from, int to) {
        int[] counts = above.clone();
        for (int i = from; i < to; i++) {
            counts[(int) (Double.doubleToRawLongBits(values[i]) & GROUP_BITS)]++;
        }
        return counts;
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
        return packInto(new double[0], windows);
    }

    /** At the head of an array if they fit there, and else in a new one. */
    static double[] packInto(double[] room, QuantileWindow... windows) {
        int length = 0;
        for (QuantileWindow window : windows) {
            length += HEADER + window.values.length;
        }
        double[] packed = length <= room.length ? room : new double[length];
        int at = 0;
        for (QuantileWindow window : windows) {
            packed[at++] = window.values.length;
            packed[at++] = window.seen;
            packed[at++] = window.floor;
            packed[at++] = window.ceiling;
            for (int count : window.above) {
                packed[at++] = count;
            }
            System.arraycopy(window.values, 0, packed, at, window.values.length);
            at += window.values.length;
        }
        return packed;
    }

    static QuantileWindow unpack(double[] packed, int place) {
        int at = 0;
        for (int skipped = 0; skipped < place; skipped++) {
            at += HEADER + (int) packed[at];
        }
        int[] above = new int[Replicates.GROUPS];
        for (int group = 0; group < above.length; group++) {
            above[group] = (int) packed[at + FIXED_FIELDS + group];
        }
        return new QuantileWindow(
                (int) packed[at + 1],
                above,
                packed[at + 2],
                packed[at + 3],
                Arrays.copyOfRange(packed, at + HEADER, at + HEADER + (int) packed[at]));
    }
}
