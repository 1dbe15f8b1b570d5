package io.xvagrid.engine.valuation;

import java.util.Arrays;

/** Distinct keys in rising order, each with the sum of its amounts in the order that they were given. */
@SuppressWarnings("ArrayRecordComponent") // Carries numbers; never compared.
record KeyedSums(long[] keys, double[] sums) {
    private static final int DIGITS = 256;

    /** Takes the first so many of each. It is quickest where the keys' leading 16 bits all but settle their order. */
    static KeyedSums of(long[] keys, double[] amounts, int count) {
        int[] order = new int[count];
        for (int i = 0; i < count; i++) {
            order[i] = i;
        }
        order = byDigit(keys, byDigit(keys, order, 48), 56);
        long[] distinct = new long[count];
        double[] sums = new double[count];
        int size = 0;
        for (int next : order) {
            int place = size;
            while (place > 0 && distinct[place - 1] > keys[next]) {
                place--;
            }
            if (place > 0 && distinct[place - 1] == keys[next]) {
                sums[place - 1] += amounts[next];
            } else {
                for (int i = size++; i > place; i--) {
                    distinct[i] = distinct[i - 1];
                    sums[i] = sums[i - 1];
                }
                distinct[place] = keys[next];
                sums[place] = amounts[next];
            }
        }
        return new KeyedSums(Arrays.copyOf(distinct, size), Arrays.copyOf(sums, size));
    }

    /** One stable pass of a radix sort. */
    private static int[] byDigit(long[] keys, int[] order, int shift) {
        int[] starts = new int[DIGITS + 1];
        for (int next : order) {
            starts[digit(keys[next], shift) + 1]++;
        }
        for (int digit = 1; digit < DIGITS; digit++) {
            starts[digit] += starts[digit - 1];
        }
        int[] sorted = new int[order.length];
        for (int next : order) {
            sorted[starts[digit(keys[next], shift)]++] = next;
        }
        return sorted;
    }

    private static int digit(long key, int shift) {
        return (int) ((key ^ Long.MIN_VALUE) >>> shift) & (DIGITS - 1);
    }
}
