package io.xvagrid.engine.valuation;

import io.xvagrid.engine.trade.FloatingFlow;
import io.xvagrid.engine.trade.Growth;
import java.util.Arrays;
import java.util.List;

/**
 * A book's floating coupons in the order of their fixings. Every block of paths walks through them, so their terms lie side
 * by side in arrays.
 */
@SuppressWarnings("ArrayRecordComponent") // Carries numbers; never compared.
record CouponSchedule(int[] fixingDays, int[] payDays, double[] weights, Growth[] growths) {
    /** By a stable sort of plain numbers, which is much quicker than comparing the flows. */
    static CouponSchedule of(List<FloatingFlow> flows) {
        int count = flows.size();
        long[] keys = new long[count];
        for (int i = 0; i < count; i++) {
            keys[i] = (long) flows.get(i).fixingDay() << Integer.SIZE | i;
        }
        Arrays.sort(keys);
        var schedule = new CouponSchedule(new int[count], new int[count], new double[count], new Growth[count]);
        for (int i = 0; i < count; i++) {
            FloatingFlow flow = flows.get((int) keys[i]);
            schedule.fixingDays[i] = flow.fixingDay();
            schedule.payDays[i] = flow.payDay();
            schedule.weights[i] = flow.weight();
            schedule.growths[i] = flow.growth();
        }
        return schedule;
    }

    /** How many fix on or before a day. */
    int fixedBy(int day) {
        int count = fixingDays.length;
        while (count > 0 && fixingDays[count - 1] > day) {
            count--;
        }
        return count;
    }
}
