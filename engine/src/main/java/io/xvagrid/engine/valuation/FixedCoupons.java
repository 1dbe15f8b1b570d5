package io.xvagrid.engine.valuation;

import io.xvagrid.kernels.Workspace;
import java.util.Arrays;

/** The floating part of coupons that are fixed but not yet paid, exactly, from vectors that all books share. */
final class FixedCoupons implements Valuer {
    private final CouponSchedule schedule;
    private final SimulatedMarket market;
    private final SimulatedMarket.Coupon[] shared;
    private int nextToFix;

    /** The coupons on a rate's own vector, and those whose vector the day's bank account multiplies. */
    private final Live plain = new Live();

    private final Live overBank = new Live();

    /** For values up to a day. */
    FixedCoupons(CouponSchedule schedule, int lastValuedDay, SimulatedMarket market) {
        this.schedule = schedule;
        this.market = market;
        shared = new SimulatedMarket.Coupon[schedule.fixedBy(lastValuedDay)];
        for (int i = 0; i < shared.length; i++) {
            shared[i] = market.coupon(schedule.growths()[i], schedule.payDays()[i]);
        }
    }

    @Override
    public void addValue(double[] out) {
        int day = market.day();
        for (; nextToFix < shared.length && schedule.fixingDays()[nextToFix] <= day; nextToFix++) {
            (shared[nextToFix].isOverBank() ? overBank : plain).add(shared[nextToFix], schedule.weights()[nextToFix]);
        }
        Workspace workspace = market.workspace();
        plain.gather(day);
        workspace.kernels().addCombination(plain.weights, plain.vectors, plain.count, workspace.size(), out);
        overBank.gather(day);
        if (overBank.count > 0) {
            double[] sum = workspace.take();
            workspace.kernels().combine(0, overBank.weights, overBank.vectors, overBank.count, workspace.size(), sum);
            workspace.addProduct(sum, market.bankAccount(), out);
            workspace.give(sum);
        }
    }

    /** Coupons that have fixed, with their weights. Neighbours that share a vector are one. */
    private static final class Live {
        private SimulatedMarket.Coupon[] coupons = new SimulatedMarket.Coupon[0];
        private double[] weights = new double[0];
        private double[][] vectors = new double[0][];
        private int count;

        void add(SimulatedMarket.Coupon coupon, double weight) {
            if (count > 0 && coupons[count - 1].equals(coupon)) {
                weights[count - 1] += weight;
                return;
            }
            if (count == coupons.length) {
                coupons = Arrays.copyOf(coupons, 2 * count + 2);
                weights = Arrays.copyOf(weights, coupons.length);
                vectors = new double[coupons.length][];
            }
            coupons[count] = coupon;
            weights[count++] = weight;
        }

        /** Drops those that have been paid, and lists the day's vectors of the rest. */
        void gather(int day) {
            int kept = 0;
            for (int i = 0; i < count; i++) {
                SimulatedMarket.Coupon coupon = coupons[i];
                if (coupon.payDay() > day) {
                    coupons[kept] = coupon;
                    weights[kept] = weights[i];
                    vectors[kept++] = coupon.value();
                }
            }
            count = kept;
        }
    }
}
