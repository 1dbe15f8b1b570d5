package io.xvagrid.engine.valuation.contingent;

import io.xvagrid.engine.model.AffineCurve;
import io.xvagrid.engine.model.FactorLaw;
import io.xvagrid.engine.model.GaussianBonds;
import io.xvagrid.engine.model.GaussianRates;
import io.xvagrid.engine.model.Matrices;
import io.xvagrid.engine.trade.AffineRate;
import io.xvagrid.engine.trade.CompoundedFlow;
import io.xvagrid.engine.trade.Growth;
import io.xvagrid.kernels.Workspace;
import java.util.Arrays;
import java.util.List;

/**
 * A deposit grows by the product of the later periods' factors {@code M = a G + b}. Under the payment day's measure each G is
 * lognormal, and {@code E[prod M] = prod E[M] exp(sum over i < j of e_i e_j Cov(ln G_i, ln G_j))}, where the elasticity
 * {@code e = a G / M} is taken at today's forward. That is exact where b is zero, as it is without gearing or a compounded
 * spread. Otherwise it errs by a small share of that convexity.
 */
record CompoundedFormula(CompoundedFlow flow) implements Formula {
    @Override
    public void add(MarketView market, double[] out) {
        Workspace workspace = market.workspace();
        List<CompoundedFlow.Period> periods = flow.periods();
        FactorLaw[] laws = new FactorLaw[periods.size()];
        double[] convexities = convexities(market, laws);
        double[] balance = workspace.filled(0);
        double[] factor = workspace.take();
        for (int i = 0; i < periods.size(); i++) {
            AffineRate rate = periods.get(i).factor();
            Growth growth = rate.growth();
            workspace.affine(1, balance, periods.get(i).deposit() * convexities[i], balance);
            if (growth == null) {
                workspace.affine(rate.intercept(), balance, 0, balance);
                continue;
            }
            if (growth.fixingDay() > market.day()) {
                expectedGrowth(market.gaussian(), growth, laws[i], factor);
            } else {
                market.read(growth, factor);
            }
            workspace.affine(rate.slope(), factor, rate.intercept(), factor);
            workspace.multiply(balance, factor, balance);
        }
        workspace.give(factor);
        market.addDiscounted(balance, flow.payDay(), out);
    }

    /** The exponential in the formula, for a deposit at each period. Also fills in the law at each later fixing. */
    private double[] convexities(MarketView market, FactorLaw[] laws) {
        double[] convexities = new double[laws.length];
        double sum = 0;
        // How the log of the later factors' product moves with the state on the earliest of their fixing days.
        double[] later = new double[0];
        int laterDay = 0;
        for (int i = laws.length - 1; i >= 0; i--) {
            AffineRate rate = flow.periods().get(i).factor();
            Growth growth = rate.growth();
            if (growth != null && growth.fixingDay() > market.day()) {
                GaussianRates rates = market.gaussian().curve().rates();
                int fixing = growth.fixingDay();
                laws[i] = new PaymentMeasure(rates, flow.payDay()).law(market.day(), fixing);
                double elasticity = 1 - rate.intercept() / rate.forward(rates::logDiscount);
                double[] own = rates.curveOn(fixing).slopes(growth.startDay(), growth.endDay(), fixing);
                double[] carried = later.length == 0
                        ? new double[own.length]
                        : Matrices.times(rates.process().transition(laterDay - fixing), later);
                carried = Arrays.copyOf(carried, own.length);
                sum += elasticity * Matrices.dot(own, Matrices.times(laws[i].covariance(), carried));
                later = Matrices.plus(carried, elasticity, own);
                laterDay = fixing;
            }
            convexities[i] = StrictMath.exp(sum);
        }
        return convexities;
    }

    private static void expectedGrowth(GaussianBonds bonds, Growth growth, FactorLaw law, double[] out) {
        AffineCurve atFixing = bonds.curve().rates().curveOn(growth.fixingDay());
        double[] slopes = atFixing.slopes(growth.startDay(), growth.endDay(), growth.fixingDay());
        double constant = atFixing.constant(growth.startDay(), growth.endDay(), growth.fixingDay())
                + Matrices.dot(slopes, law.shift())
                + Matrices.dot(slopes, Matrices.times(law.covariance(), slopes)) / 2;
        Arrays.setAll(slopes, k -> slopes[k] * law.decay()[k]);
        bonds.workspace().exp(constant, slopes, bonds.factors(), out);
    }
}
