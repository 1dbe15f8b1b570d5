package io.xvagrid.engine.valuation;

import io.xvagrid.engine.model.Bonds;
import io.xvagrid.engine.trade.DiscountedFlow;
import io.xvagrid.engine.trade.FixedFlow;
import io.xvagrid.engine.trade.FloatingFlow;
import io.xvagrid.engine.trade.Flow;
import io.xvagrid.engine.trade.Growth;
import io.xvagrid.engine.trade.Optionlet;
import io.xvagrid.engine.trade.RateFlow;
import io.xvagrid.kernels.Workspace;

/** The closed forms of single flows. */
final class FlowPricer {
    private static final double TINY = 1e-300;

    private FlowPricer() {}

    /** Adds the value of a flow whose rate, if it has one, is fixed today or later. */
    static void addUnfixed(Flow flow, Bonds bonds, double[] out) {
        int pay = flow.payDay();
        if (flow instanceof FixedFlow fixed) {
            bonds.addBond(fixed.amount(), pay, pay, pay, out);
        } else if (flow instanceof FloatingFlow floating) {
            bonds.addBond(
                    floating.weight(),
                    floating.growth().startDay(),
                    floating.growth().endDay(),
                    pay,
                    out);
            bonds.addBond(floating.constant(), pay, pay, pay, out);
        } else {
            RateFlow onRate = (RateFlow) flow;
            double[] growth = bonds.workspace().take();
            bonds.growth(onRate.growth().startDay(), onRate.growth().endDay(), growth);
            addGivenGrowth(onRate, bonds, growth, out);
            bonds.workspace().give(growth);
        }
    }

    /** Values one flow in every phase of its life, up to and including the day it is paid. */
    static Valuer start(Flow flow, Scene scene) {
        if (!(flow instanceof RateFlow onRate)) {
            return out -> addUnfixed(flow, scene.bonds(), out);
        }
        Fixing fixing = scene.fixing(onRate.growth(), flow.payDay());
        return out -> {
            if (scene.day() < onRate.fixingDay()) {
                addUnfixed(flow, scene.bonds(), out);
            } else {
                double[] growth = scene.workspace().filled(1);
                fixing.multiplyByGrowth(growth);
                addGivenGrowth(onRate, scene.bonds(), growth, out);
                scene.workspace().give(growth);
            }
        };
    }

    /** The first day on which a flow's value no longer needs the law of its rate, nor a regression. */
    static int knownDay(Flow flow) {
        if (!(flow instanceof RateFlow onRate)) {
            return flow.payDay();
        }
        Growth growth = onRate.growth();
        return flow instanceof Optionlet && growth.compounded() ? growth.endDay() : growth.fixingDay();
    }

    /** Overwrites the forward or known growth. */
    private static void addGivenGrowth(RateFlow flow, Bonds bonds, double[] growth, double[] out) {
        Workspace workspace = bonds.workspace();
        double[] other = workspace.take();
        if (flow instanceof FloatingFlow floating) {
            workspace.affine(floating.weight(), growth, floating.constant(), growth);
        } else if (flow instanceof DiscountedFlow fra) {
            workspace.affine(fra.divisorWeight(), growth, fra.divisorConstant(), other);
            workspace.affine(fra.weight(), growth, fra.constant(), growth);
            workspace.divide(growth, other, growth);
        } else {
            Optionlet optionlet = (Optionlet) flow;
            black(optionlet, bonds, growth);
            workspace.affine(optionlet.weight(), growth, 0, growth);
        }
        bonds.bond(flow.payDay(), other);
        workspace.addProduct(growth, other, out);
        workspace.give(other);
    }

    /** Replaces a forward F by {@code w F N(w d) - w K N(w (d - s))}, with both measured from the law's floor. */
    private static void black(Optionlet optionlet, Bonds bonds, double[] forward) {
        Workspace workspace = bonds.workspace();
        double sign = optionlet.call() ? 1 : -1;
        Bonds.GrowthLaw law = bonds.day() < knownDay(optionlet)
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
