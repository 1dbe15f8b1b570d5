package io.xvagrid.engine.valuation;

import io.xvagrid.engine.model.Bonds;
import io.xvagrid.engine.model.GaussianBonds;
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
final class FlowBook {
    /** Up to this many bonds cost less than an interpolation. */
    private static final int FEW_TERMS = 2;

    private final double notional;
    private final NettedBonds linear;
    private final List<FloatingFlow> coupons = new ArrayList<>();
    private final List<RateFlow> nonlinear = new ArrayList<>();

    /** The notional scales the bound on interpolation errors. */
    FlowBook(List<Flow> flows, double notional) {
        this.notional = notional;
        linear = new NettedBonds(flows);
        for (Flow flow : flows) {
            if (flow instanceof FloatingFlow floating) {
                coupons.add(floating);
            } else if (flow instanceof RateFlow onRate) {
                nonlinear.add(onRate);
            }
        }
        coupons.sort(Comparator.comparingInt(FloatingFlow::fixingDay));
    }

    /** Adds the fixed flows, and the floating ones that are still to fix. */
    void addUnfixedLinear(Bonds bonds, double[] out) {
        linear.add(bonds, out);
    }

    Valuer start(Scene scene) {
        return start(scene, Integer.MAX_VALUE);
    }

    /** For values up to a day only, which spares observing later fixings. */
    Valuer start(Scene scene, int lastValuedDay) {
        Valuer fixedCoupons = new FixedCoupons(
                coupons.stream()
                        .takeWhile(coupon -> coupon.fixingDay() <= lastValuedDay)
                        .toList(),
                scene);
        List<Valuer> singles =
                nonlinear.stream().map(flow -> FlowPricer.start(flow, scene)).toList();
        Interpolator.Pricing unfixed = linear.pricing();
        return out -> {
            int terms = linear.termsAfter(scene.day());
            if (terms > FEW_TERMS) {
                scene.interpolator().add(unfixed, Interpolator.FEWEST_NODES, notional, out);
            } else if (terms > 0) {
                linear.add(scene.bonds(), out);
            }
            fixedCoupons.addValue(out);
            if (!singles.isEmpty()) {
                addNonlinear(scene, singles, out);
            }
        };
    }

    /** Unfixed flows are interpolated in groups that need the same number of nodes. */
    private void addNonlinear(Scene scene, List<Valuer> singles, double[] out) {
        Map<Integer, List<RateFlow>> byNodes = new TreeMap<>();
        for (int i = 0; i < singles.size(); i++) {
            RateFlow flow = nonlinear.get(i);
            if (scene.day() < flow.fixingDay()) {
                byNodes.computeIfAbsent(nodesFor(flow, scene), nodes -> new ArrayList<>())
                        .add(flow);
            } else if (scene.day() < flow.payDay()) {
                singles.get(i).addValue(out);
            }
        }
        byNodes.forEach((nodes, group) -> scene.interpolator()
                .add(
                        (bonds, sum) -> group.forEach(flow -> FlowPricer.addUnfixed(flow, bonds, sum)),
                        nodes,
                        notional,
                        out));
    }

    private static int nodesFor(RateFlow flow, Scene scene) {
        if (flow instanceof Optionlet && scene.bonds() instanceof GaussianBonds bonds) {
            Growth growth = flow.growth();
            double slope = bonds.curve().slope(0, growth.startDay(), growth.endDay(), bonds.day());
            return scene.interpolator().nodesForKink(Math.sqrt(bonds.curve().logVariance(growth)) / Math.abs(slope));
        }
        return Interpolator.FEWEST_NODES;
    }
}
