package io.xvagrid.engine.valuation;

import io.xvagrid.engine.model.Bonds;
import io.xvagrid.engine.model.GaussianBonds;
import io.xvagrid.engine.trade.DiscountedFlow;
import io.xvagrid.engine.trade.FixedFlow;
import io.xvagrid.engine.trade.FloatingFlow;
import io.xvagrid.engine.trade.Flow;
import io.xvagrid.engine.trade.Growth;
import io.xvagrid.engine.trade.Optionlet;
import io.xvagrid.engine.trade.RateFlow;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Flows of one currency that are valued together in closed form. Immutable. */
public final class FlowBook {
    /** Up to this many bonds cost less than an interpolation. */
    private static final int FEW_TERMS = 2;

    private final double notional;
    private final NettedBonds linear;
    private final List<FloatingFlow> coupons = new ArrayList<>();
    private final List<RateFlow> nonlinear = new ArrayList<>();

    /** The notional scales the bound on interpolation errors. */
    public FlowBook(List<? extends Flow> flows, double notional) {
        this.notional = notional;
        NettedBonds.Builder netting = new NettedBonds.Builder(flows.size());
        Flow.Visitor sorter = new Flow.Visitor() {
            @Override
            public void fixed(FixedFlow flow) {
                netting.fixed(flow);
            }

            @Override
            public void floating(FloatingFlow flow) {
                netting.floating(flow);
                coupons.add(flow);
            }

            @Override
            public void optionlet(Optionlet flow) {
                nonlinear.add(flow);
            }

            @Override
            public void discounted(DiscountedFlow flow) {
                nonlinear.add(flow);
            }
        };
        for (Flow flow : flows) {
            flow.accept(sorter);
        }
        linear = netting.build();
        coupons.sort(Comparator.comparingInt(FloatingFlow::fixingDay));
    }

    /** Adds the fixed flows, and the floating ones that are still to fix. */
    public void addUnfixedLinear(Bonds bonds, double[] out) {
        linear.add(bonds, out);
    }

    public Valuer start(SimulatedMarket market) {
        return start(market, Integer.MAX_VALUE);
    }

    /** For values up to a day only, which spares observing later fixings. */
    public Valuer start(SimulatedMarket market, int lastValuedDay) {
        Valuer fixedCoupons = new FixedCoupons(
                coupons.stream()
                        .takeWhile(coupon -> coupon.fixingDay() <= lastValuedDay)
                        .toList(),
                market);
        List<Valuer> singles =
                nonlinear.stream().map(flow -> FlowPricer.start(flow, market)).toList();
        Interpolator.Pricing unfixed = linear.pricing();
        return out -> {
            int terms = linear.termsAfter(market.day());
            if (terms > FEW_TERMS) {
                market.interpolator().add(unfixed, Interpolator.FEWEST_NODES, notional, out);
            } else if (terms > 0) {
                linear.add(market.bonds(), out);
            }
            fixedCoupons.addValue(out);
            if (!singles.isEmpty()) {
                addNonlinear(market, singles, out);
            }
        };
    }

    /** Unfixed flows are interpolated in groups that need the same number of nodes. */
    private void addNonlinear(SimulatedMarket market, List<Valuer> singles, double[] out) {
        Map<Integer, List<RateFlow>> byNodes = new TreeMap<>();
        for (int i = 0; i < singles.size(); i++) {
            RateFlow flow = nonlinear.get(i);
            if (market.day() < flow.fixingDay()) {
                byNodes.computeIfAbsent(nodesFor(flow, market), nodes -> new ArrayList<>())
                        .add(flow);
            } else if (market.day() < flow.payDay()) {
                singles.get(i).addValue(out);
            }
        }
        byNodes.forEach((nodes, group) -> market.interpolator()
                .add(
                        (bonds, sum) -> group.forEach(flow -> FlowPricer.addUnfixed(flow, bonds, sum)),
                        nodes,
                        notional,
                        out));
    }

    private static int nodesFor(RateFlow flow, SimulatedMarket market) {
        if (flow.isOption() && market.bonds() instanceof GaussianBonds bonds) {
            Growth growth = flow.growth();
            double slope = bonds.curve().slope(0, growth.startDay(), growth.endDay(), bonds.day());
            return market.interpolator().nodesForKink(Math.sqrt(bonds.curve().logVariance(growth)) / Math.abs(slope));
        }
        return Interpolator.FEWEST_NODES;
    }
}
