package io.xvagrid.engine.valuation;

import io.xvagrid.engine.trade.FloatingFlow;
import io.xvagrid.kernels.Workspace;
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
        int kept = 0;
        for (int i = 0; i < liveCount; i++) {
            if (flows.get(live[i]).payDay() > market.day()) {
                live[kept++] = live[i];
            }
        }
        liveCount = kept;
        Workspace workspace = market.workspace();
        double[] weights = new double[liveCount];
        double[][] terms = new double[liveCount][];
        workspace.kernels().addCombination(weights, terms, gather(false, weights, terms), workspace.size(), out);
        int accruing = gather(true, weights, terms);
        if (accruing > 0) {
            double[] overBank = workspace.take();
            workspace.kernels().combine(0, weights, terms, accruing, workspace.size(), overBank);
            workspace.addProduct(overBank, market.bankAccount(), out);
            workspace.give(overBank);
        }
    }

    /** Lists the live coupons of one kind, with neighbours that share a vector as one, and returns their number. */
    private int gather(boolean overBank, double[] weights, double[][] terms) {
        int count = 0;
        for (int i = 0; i < liveCount; i++) {
            if (shared[live[i]].isOverBank() == overBank) {
                double[] term = shared[live[i]].value();
                if (count == 0 || terms[count - 1] != term) {
                    weights[count] = 0;
                    terms[count++] = term;
                }
                weights[count - 1] += flows.get(live[i]).weight();
            }
        }
        return count;
    }
}
