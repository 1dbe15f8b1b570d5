package io.xvagrid.engine.valuation;

import io.xvagrid.engine.model.Bonds;
import io.xvagrid.engine.trade.FixedFlow;
import io.xvagrid.engine.trade.FloatingFlow;
import io.xvagrid.engine.trade.Flow;
import io.xvagrid.engine.trade.Growth;
import java.util.Arrays;
import java.util.List;

/**
 * The fixed flows and unfixed floating flows of a book as a sum of terms {@code P(start) / P(end) P(pay)}, netted. Most are
 * plain bonds, where one period's end all but cancels the next one's start.
 */
final class NettedBonds {
    private static final int BITS = 16;
    private static final int MASK = (1 << BITS) - 1;

    /** Start, end, pay and the day on which the term leaves, in 16 bits each, sorted as if unsigned. */
    private final long[] keys;

    private final double[] weights;

    NettedBonds(List<Flow> flows) {
        long[] all = new long[2 * flows.size()];
        double[] amounts = new double[all.length];
        int count = 0;
        for (Flow flow : flows) {
            int pay = flow.payDay();
            if (flow instanceof FixedFlow fixed) {
                amounts[count] = fixed.amount();
                all[count++] = key(pay, pay, pay, pay);
            } else if (flow instanceof FloatingFlow floating) {
                Growth growth = floating.growth();
                int start = growth.startDay();
                amounts[count] = floating.constant();
                all[count++] = key(pay, pay, pay, pay);
                amounts[count] = floating.weight();
                all[count++] = growth.endDay() == pay
                        ? key(start, start, start, growth.fixingDay())
                        : key(start, growth.endDay(), pay, growth.fixingDay());
            }
        }
        keys = distinct(Arrays.copyOf(all, count));
        weights = new double[keys.length];
        for (int i = 0; i < count; i++) {
            weights[Arrays.binarySearch(keys, all[i])] += amounts[i];
        }
    }

    /** A bound on the number of terms left after a day. */
    int termsAfter(int day) {
        return keys.length - firstAfter(day);
    }

    void add(Bonds bonds, double[] out) {
        int day = bonds.day();
        double weight = 0;
        for (int i = firstAfter(day); i < keys.length; i++) {
            long key = keys[i] ^ Long.MIN_VALUE;
            if (part(key, 0) > day) {
                weight += weights[i];
            }
            if (weight != 0 && (i + 1 == keys.length || keys[i + 1] >>> BITS != keys[i] >>> BITS)) {
                bonds.addBond(weight, part(key, 3), part(key, 2), part(key, 1), out);
                weight = 0;
            }
        }
    }

    private int firstAfter(int day) {
        int found = Arrays.binarySearch(keys, key(day, MASK, MASK, MASK));
        return found >= 0 ? found + 1 : -found - 1;
    }

    private static long[] distinct(long[] keys) {
        Arrays.sort(keys);
        int count = 0;
        for (long key : keys) {
            if (count == 0 || key != keys[count - 1]) {
                keys[count++] = key;
            }
        }
        return Arrays.copyOf(keys, count);
    }

    private static long key(long start, long end, long pay, long until) {
        return (start << (3 * BITS) | end << (2 * BITS) | pay << BITS | until) ^ Long.MIN_VALUE;
    }

    private static int part(long key, int place) {
        return (int) (key >>> (place * BITS)) & MASK;
    }
}
