package io.xvagrid.engine.valuation;

import io.xvagrid.engine.model.Bonds;
import io.xvagrid.engine.trade.ContingentFlow;
import io.xvagrid.engine.trade.DiscountedFlow;
import io.xvagrid.engine.trade.FixedFlow;
import io.xvagrid.engine.trade.FloatingFlow;
import io.xvagrid.engine.trade.Flow;
import io.xvagrid.engine.trade.Growth;
import io.xvagrid.engine.trade.Optionlet;
import io.xvagrid.engine.trade.RateFlow;
import io.xvagrid.engine.valuation.contingent.Formula;
import io.xvagrid.engine.valuation.contingent.MarketView;
import io.xvagrid.kernels.Workspace;
import java.util.Arrays;

/** The closed forms of single flows. */
public final class FlowPricer {
    private static final double TINY = 1e-300;

    private FlowPricer() {}

    /** Adds the value of a flow whose rate, if it has one, is fixed today or later, and is no exchange rate. */
    public static void addUnfixed(Flow flow, Bonds bonds, double[] out) {
        flow.accept(addingUnfixed(bonds, out));
    }

    /** The same for each flow that it visits. */
    public static Flow.Visitor addingUnfixed(Bonds bonds, double[] out) {
        return new BeforeFixing(bonds, out);
    }

    /** Values one flow in every phase of its life, up to and including the day it is paid. */
    public static Valuer start(Flow flow, SimulatedMarket market) {
        ContingentFlow contingent = flow.asContingent().orElse(null);
        if (contingent != null) {
            ContingentBook.observe(contingent, market, Integer.MAX_VALUE);
            Formula formula = Formula.of(contingent);
            return out -> formula.add(market.observations().view(), out);
        }
        Growth rate = flow.growth();
        if (rate == null) {
            return out -> addUnfixed(flow, market.bonds(), out);
        }
        Fixing fixing = market.fixing(rate, flow.payDay());
        return out -> {
            if (market.day() < flow.fixingDay()) {
                addUnfixed(flow, market.bonds(), out);
            } else {
                double[] growth = market.workspace().filled(1);
                fixing.multiplyByGrowth(growth);
                addGivenGrowth(flow, market.bonds(), growth, out);
                market.workspace().give(growth);
            }
        };
    }

    /** Adds the value of a flow whose rate is still to be fixed. Linear flows are sums of bonds. */
    @SuppressWarnings("ArrayRecordComponent") // Carries numbers; never compared.
    private record BeforeFixing(Bonds bonds, double[] out) implements Flow.Visitor {
        @Override
        public void fixed(FixedFlow flow) {
            bonds.addBond(flow.amount(), flow.payDay(), flow.payDay(), flow.payDay(), out);
        }

        @Override
        public void floating(FloatingFlow flow) {
            int pay = flow.payDay();
            bonds.addBond(flow.weight(), flow.growth().startDay(), flow.growth().endDay(), pay, out);
            bonds.addBond(flow.constant(), pay, pay, pay, out);
        }

        @Override
        public void optionlet(Optionlet flow) {
            addOnForward(flow);
        }

        @Override
        public void discounted(DiscountedFlow flow) {
            addOnForward(flow);
        }

        @Override
        public void contingent(ContingentFlow flow) {
            Formula.of(flow).add(MarketView.of(bonds), out);
        }

        private void addOnForward(RateFlow flow) {
            double[] growth = bonds.workspace().take();
            bonds.growth(flow.growth().startDay(), flow.growth().endDay(), growth);
            addGivenGrowth(flow, bonds, growth, out);
            bonds.workspace().give(growth);
        }
    }

    /** Replaces a flow's forward or known growth G by its expected amount. */
    @SuppressWarnings("ArrayRecordComponent") // Carries numbers; never compared.
    private record ExpectedAmount(Bonds bonds, double[] growth) implements Flow.Visitor {
        @Override
        public void fixed(FixedFlow flow) {
            Arrays.fill(growth, flow.amount());
        }

        @Override
        public void floating(FloatingFlow flow) {
            bonds.workspace().affine(flow.weight(), growth, flow.constant(), growth);
        }

        @Override
        public void optionlet(Optionlet flow) {
            black(flow, bonds, growth);
            bonds.workspace().affine(flow.weight(), growth, 0, growth);
        }

        @Override
        public void discounted(DiscountedFlow flow) {
            Workspace workspace = bonds.workspace();
            double[] divisor = workspace.take();
            workspace.affine(flow.divisorWeight(), growth, flow.divisorConstant(), divisor);
            workspace.affine(flow.weight(), growth, flow.constant(), growth);
            workspace.divide(growth, divisor, growth);
            workspace.give(divisor);
        }

        @Override
        public void contingent(ContingentFlow flow) {
            throw new IllegalArgumentException("a contingent flow has no single growth");
        }
    }

    /** Adds the discounted expected amount, and overwrites the growth. */
    private static void addGivenGrowth(Flow flow, Bonds bonds, double[] growth, double[] out) {
        flow.accept(new ExpectedAmount(bonds, growth));
        double[] discount = bonds.workspace().take();
        bonds.bond(flow.payDay(), discount);
        bonds.workspace().addProduct(growth, discount, out);
        bonds.workspace().give(discount);
    }

    /** Replaces a forward F by {@code w F N(w d) - w K N(w (d - s))}, with both measured from the law's floor. */
    private static void black(Optionlet optionlet, Bonds bonds, double[] forward) {
        Workspace workspace = bonds.workspace();
        double sign = optionlet.call() ? 1 : -1;
        Bonds.GrowthLaw law = bonds.day() < optionlet.knownDay()
                ? bonds.lawOf(optionlet.growth()).orElseThrow()
                : new Bonds.GrowthLaw(0, 0);
        double strike = optionlet.strike() - law.floor();
        double deviation = Math.sqrt(law.logVariance());
        if (deviation < 1e-12 || strike <= 0) {
            workspace.positivePart(sign, forward, -sign * optionlet.strike(), forward);
            return;
        }
        double[] first = workspace.take();
        double[] second = workspace.take();
        workspace.positivePart(1, forward, -law.floor(), forward);
        workspace.affine(1 / strike, forward, TINY, first);
        workspace.log(first, first);
        workspace.affine(sign / deviation, first, -sign * deviation / 2, second);
        workspace.affine(sign / deviation, first, sign * deviation / 2, first);
        workspace.normalCdf(first, first);
        workspace.normalCdf(second, second);
        workspace.multiply(forward, first, forward);
        workspace.add(-strike, second, forward);
        workspace.affine(sign, forward, 0, forward);
        workspace.give(first, second);
    }
}
