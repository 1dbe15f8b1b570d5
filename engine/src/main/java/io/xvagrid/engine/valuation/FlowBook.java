package io.xvagrid.engine.valuation;

import io.xvagrid.engine.model.Bonds;
import io.xvagrid.engine.model.GaussianBonds;
import io.xvagrid.engine.trade.ContingentFlow;
import io.xvagrid.engine.trade.DiscountedFlow;
import io.xvagrid.engine.trade.FixedFlow;
import io.xvagrid.engine.trade.FloatingFlow;
import io.xvagrid.engine.trade.Flow;
import io.xvagrid.engine.trade.Flows;
import io.xvagrid.engine.trade.Growth;
import io.xvagrid.engine.trade.Optionlet;
import io.xvagrid.engine.trade.RateFlow;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;

/** Flows of one currency that are valued together in closed form. Immutable. */
public final class FlowBook {
    /** Up to this many bonds cost less than an interpolation. */
    private static final int FEW_TERMS = 2;

    private final double notional;
    private final NettedBonds linear;
    private final int lastUnfixedDay;
    private final CouponSchedule coupons;

    private final List<RateFlow> nonlinear = new ArrayList<>();
    private final int[] nonlinearFixingDays;
    private final int[] nonlinearPayDays;
    private final ContingentBook contingent;

    /** The notional scales the bound on interpolation errors. */
    public FlowBook(List<? extends Flow> flows, double notional) {
        this.notional = notional;
        NettedBonds.Builder netting = new NettedBonds.Builder(flows.size());
        List<ContingentFlow> contingents = new ArrayList<>();
        List<FloatingFlow> floatings = new ArrayList<>();
        Flow.Visitor sorter = new Flow.Visitor() {
            @Override
            public void fixed(FixedFlow flow) {
                netting.fixed(flow);
            }

            @Override
            public void floating(FloatingFlow flow) {
                netting.floating(flow);
                floatings.add(flow);
            }

            @Override
            public void optionlet(Optionlet flow) {
                nonlinear.add(flow);
            }

            @Override
            public void discounted(DiscountedFlow flow) {
                nonlinear.add(flow);
            }

            @Override
            public void contingent(ContingentFlow flow) {
                contingents.add(flow);
            }
        };
        for (Flow flow : flows) {
            flow.accept(sorter);
        }
        linear = netting.build();
        lastUnfixedDay = Flows.lastDay(flows);
        contingent = new ContingentBook(contingents);
        coupons = CouponSchedule.of(floatings);
        nonlinearFixingDays = new int[nonlinear.size()];
        nonlinearPayDays = new int[nonlinear.size()];
        for (int i = 0; i < nonlinear.size(); i++) {
            nonlinearFixingDays[i] = nonlinear.get(i).fixingDay();
            nonlinearPayDays[i] = nonlinear.get(i).payDay();
        }
    }

    /** Adds the fixed flows, and the floating ones that are still to fix. */
    public void addUnfixedLinear(Bonds bonds, double[] out) {
        linear.add(bonds, out);
    }

    /** The rising currencies whose exchange rates its flows read. */
    public List<Integer> currenciesRead() {
        return contingent.currenciesRead();
    }

    public Valuer start(SimulatedMarket market) {
        return start(market, Integer.MAX_VALUE);
    }

    /** Values only the flows whose rates are still to fix, and the known amounts. It observes no fixing. */
    public Valuer startUnfixed(SimulatedMarket market) {
        Interpolator.Pricing unfixed = linear.pricing();
        Supplier<List<Interpolator.Part>> parts = () -> unfixedParts(market, unfixed);
        return out -> {
            if (market.day() < lastUnfixedDay) {
                market.interpolator().add(this, parts, notional, out);
            }
        };
    }

    /** For values up to a day only, which spares observing later fixings. */
    public Valuer start(SimulatedMarket market, int lastValuedDay) {
        Valuer fixedCoupons = new FixedCoupons(coupons, lastValuedDay, market);
        Valuer[] singles = new Valuer[nonlinear.size()];
        Arrays.setAll(singles, i -> FlowPricer.start(nonlinear.get(i), market));
        Valuer contingents = contingent.start(market, lastValuedDay);
        Valuer unfixed = startUnfixed(market);
        return out -> {
            unfixed.addValue(out);
            fixedCoupons.addValue(out);
            int day = market.day();
            for (int i = 0; i < singles.length; i++) {
                if (nonlinearFixingDays[i] <= day && day < nonlinearPayDays[i]) {
                    singles[i].addValue(out);
                }
            }
            contingents.addValue(out);
        };
    }

    /** The netted bonds, and the other unfixed flows in groups that need the same number of nodes. */
    private List<Interpolator.Part> unfixedParts(SimulatedMarket market, Interpolator.Pricing netted) {
        List<Interpolator.Part> parts = new ArrayList<>();
        int terms = linear.termsAfter(market.day());
        if (terms > FEW_TERMS) {
            parts.add(new Interpolator.Part(netted, Interpolator.FEWEST_NODES));
        } else if (terms > 0) {
            parts.add(new Interpolator.Part(linear::add, Interpolator.EXACT));
        }
        Map<Integer, List<RateFlow>> byNodes = new TreeMap<>();
        for (RateFlow flow : nonlinear) {
            if (market.day() < flow.fixingDay()) {
                byNodes.computeIfAbsent(nodesFor(flow, market), nodes -> new ArrayList<>())
                        .add(flow);
            }
        }
        byNodes.forEach((nodes, group) -> parts.add(new Interpolator.Part(
                (bonds, sum) -> group.forEach(flow -> FlowPricer.addUnfixed(flow, bonds, sum)), nodes)));
        parts.addAll(contingent.unfixedParts(market));
        return parts;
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
