package io.xvagrid.bench;

import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import net.finmath.exception.CalculationException;
import net.finmath.marketdata.model.curves.DiscountCurveFromForwardCurve;
import net.finmath.marketdata.model.curves.ForwardCurve;
import net.finmath.marketdata.model.curves.ForwardCurveInterpolation;
import net.finmath.montecarlo.BrownianMotionFromMersenneRandomNumbers;
import net.finmath.montecarlo.interestrate.models.HullWhiteModel;
import net.finmath.montecarlo.interestrate.models.covariance.ShortRateVolatilityModelAsGiven;
import net.finmath.montecarlo.process.EulerSchemeFromProcessModel;
import net.finmath.montecarlo.process.MonteCarloProcess;
import net.finmath.stochastic.RandomVariable;
import net.finmath.time.TimeDiscretizationFromArray;

/** finmath's Hull-White simulation of the flat market, exact on each of the days that it is given. */
final class FinmathHullWhite {
    /** Where the bond prices come from. */
    enum BondSource {
        /** The model's own method. */
        LIBRARY,
        /** The textbook formula on the model's state, which takes one exponential where the library takes two. */
        FORMULA
    }

    private final HullWhiteModel model;
    private final MonteCarloProcess process;
    private final BondSource source;

    FinmathHullWhite(IntStream days, int paths, int seed, BondSource source) {
        this.source = source;
        ForwardCurve forwards = ForwardCurveInterpolation.createForwardCurveFromForwards(
                "flat", new double[] {0}, new double[] {2 * Math.expm1(FlatMarket.RATE / 2)}, 0.5);
        model = new HullWhiteModel(
                new TimeDiscretizationFromArray(0.0, 70, 0.5),
                null,
                forwards,
                new DiscountCurveFromForwardCurve(forwards),
                new ShortRateVolatilityModelAsGiven(
                        new TimeDiscretizationFromArray(0.0),
                        new double[] {FlatMarket.VOLATILITY},
                        new double[] {FlatMarket.MEAN_REVERSION}),
                Map.of());
        int[] sorted = days.sorted().toArray();
        // The model reads one step beyond any time that it is asked about.
        IntStream extended = IntStream.concat(Arrays.stream(sorted), IntStream.of(sorted[sorted.length - 1] + 1));
        var times = new TimeDiscretizationFromArray(extended.distinct().mapToDouble(FlatMarket::years));
        process = new EulerSchemeFromProcessModel(
                model,
                new BrownianMotionFromMersenneRandomNumbers(times, 2, paths, seed),
                EulerSchemeFromProcessModel.Scheme.EULER);
    }

    /** The short rate less its mean. */
    RandomVariable state(int day) {
        try {
            return process.getProcessValue(process.getTimeIndex(FlatMarket.years(day)), 0);
        } catch (CalculationException e) {
            throw new IllegalStateException(e);
        }
    }

    RandomVariable numeraire(int day) {
        try {
            return model.getNumeraire(process, FlatMarket.years(day));
        } catch (CalculationException e) {
            throw new IllegalStateException(e);
        }
    }

    RandomVariable bond(int day, int maturity) {
        if (source == BondSource.FORMULA) {
            return bondByFormula(day, maturity);
        }
        try {
            return model.getForwardDiscountBond(process, FlatMarket.years(day), FlatMarket.years(maturity));
        } catch (CalculationException e) {
            throw new IllegalStateException(e);
        }
    }

    private RandomVariable bondByFormula(int day, int maturity) {
        double variance = FlatMarket.VOLATILITY * FlatMarket.VOLATILITY;
        double slope = decayed(maturity - day);
        double convexity = variance / 2 * slope * (decayed(day) * decayed(day) + slope * decayed(2 * day) / 2);
        return state(day).mult(-slope).exp().mult(FlatMarket.discount(maturity - day) * Math.exp(-convexity));
    }

    /** {@code (1 - exp(-a t)) / a}. */
    private static double decayed(int days) {
        return -Math.expm1(-FlatMarket.MEAN_REVERSION * FlatMarket.years(days)) / FlatMarket.MEAN_REVERSION;
    }
}
