package io.xvagrid.engine.valuation;

import io.xvagrid.engine.trade.FloatingFlow;
import java.util.Arrays;
import java.util.List;

/** The floating part of coupons that are fixed but not yet paid, exactly, from vectors that all books share. */
final class FixedCoupons implements Valuer {
    private final List<FloatingFlow> flows;
    private final SimulatedMarket market;
    private final SimulatedMarket.Coupon[] shared;
    private final int[] live;
    private int liveCount;
    private int nextToFix;

    /** Takes flows in the order of their fixings. */
    FixedCoupons(List<FloatingFlow> flows, SimulatedMarket market) {
        this.flows = flows;
        this.market = market;
        shared = new SimulatedMarket.Coupon[flows.size()];
        Arrays.setAll(
                shared, i -> market.coupon(flows.get(i).growth(), flows.get(i).payDay()));
        live = new int[flows.size()];
    }

    @Override
    public void addValue(double[] out) {
        while (nextToFix < flows.size() && flows.get(nextToFix).fixingDay() <= market.day()) {
            live[liveCount++] = nextToFix++;
        }
        double[] weights = new double[liveCount];
        double[][] terms = new double[liveCount][];
        int kept = 0;
        int count = 0;
        for (int i = 0; i < liveCount; i++) {
            FloatingFlow flow = flows.get(live[i]);
            if (flow.payDay() > market.day()) {
                double[] term = shared[live[i]].value();
                if (count == 0 || terms[count - 1] != term) {
                    terms[count++] = term;
                }
                weights[count - 1] += flow.weight();
                live[kept++] = live[i];
            }
        }
        liveCount = kept;
        market.workspace()
                .kernels()
                .addCombination(weights, terms, count, market.workspace().size(), out);
    }
}
