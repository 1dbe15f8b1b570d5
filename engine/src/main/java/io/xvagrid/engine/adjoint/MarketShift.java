package io.xvagrid.engine.adjoint;

import io.xvagrid.engine.adjoint.paths.VolatilitySteps;
import io.xvagrid.engine.market.Curve;
import io.xvagrid.engine.market.StepFunction;
import io.xvagrid.engine.model.GaussianParameters;
import io.xvagrid.engine.trade.Flow;
import io.xvagrid.engine.trade.Growth;
import io.xvagrid.kernels.ScalarFunctions;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What one bump does to today's curves, exchange rates and volatilities, after every bootstrap and calibration. */
public final class MarketShift {
    /** A Gaussian model with all the job's curves, in an order that no bump changes. */
    public record Market(GaussianParameters model, List<Curve> curves) {}

    private final Market base;
    private final GaussianParameters bumped;

    /** For each curve that moves, by day: its bumped discount factor over the base one. */
    private final Map<Curve, double[]> ratios = new HashMap<>();

    private final double[] @Nullable [] discountRatios;
    private final double[] spotRatios;

    /** Holds up to a day. */
    public MarketShift(Market base, Market bumped, int lastDay) {
        this.base = base;
        this.bumped = bumped.model();
        for (int i = 0; i < base.curves().size(); i++) {
            note(base.curves().get(i), bumped.curves().get(i), lastDay);
        }
        int currencies = base.model().currencies().size();
        discountRatios = new double[currencies][];
        spotRatios = new double[currencies];
        for (int currency = 0; currency < currencies; currency++) {
            Curve discount = base.model().currencies().get(currency).discount();
            if (!base.curves().contains(discount)) {
                note(discount, this.bumped.currencies().get(currency).discount(), lastDay);
            }
            discountRatios[currency] = ratios.get(discount);
            spotRatios[currency] = currency == 0
                    ? 1
                    : this.bumped.exchangeRate(currency).spot()
                            / base.model().exchangeRate(currency).spot();
        }
    }

    /** Whether the sweep has the derivatives for a bump: it may move no mean reversion, correlation or volatility of zero. */
    public static boolean isCovered(GaussianParameters base, GaussianParameters bumped) {
        List<GaussianParameters.Factor> before = VolatilitySteps.drivers(base);
        List<GaussianParameters.Factor> after = VolatilitySteps.drivers(bumped);
        return base.correlation().equals(bumped.correlation())
                && IntStream.range(0, before.size()).allMatch(i -> scales(before.get(i), after.get(i)));
    }

    private static boolean scales(GaussianParameters.Factor before, GaussianParameters.Factor after) {
        StepFunction from = before.volatility();
        StepFunction to = after.volatility();
        return before.meanReversion() == after.meanReversion()
                && IntStream.iterate(0, day -> day < Integer.MAX_VALUE, from::nextChange)
                        .allMatch(day -> from.nextChange(day) == to.nextChange(day)
                                && (from.valueAfter(day) != 0 || to.valueAfter(day) == 0));
    }

    GaussianParameters model() {
        return bumped;
    }

    /** The relative change in a term. */
    double change(Term term) {
        double[] discount = discountRatios[term.currency()];
        double ratio =
                discount == null ? spotRatios[term.currency()] : spotRatios[term.currency()] * discount[term.pay()];
        if (term.start() == term.end()) {
            return ratio - 1;
        }
        return ratio
                        * growthRatio(
                                term.projection() == null ? discount : ratios.get(term.projection()),
                                term.start(),
                                term.end())
                - 1;
    }

    /** A flow as the bumped market compiles it, if it depends on the curves through its projection alone. */
    Flow reprojected(int currency, Flow flow) {
        Growth growth = flow.growth();
        if (growth == null || growth.projection() == null) {
            return flow;
        }
        return Reprojection.of(
                flow,
                growthRatio(ratios.get(growth.projection()), growth.startDay(), growth.endDay())
                        / growthRatio(discountRatios[currency], growth.startDay(), growth.endDay()));
    }

    /** Whether anything moves that prices a currency's flows on its discount curve. */
    boolean movesModelOf(int currency) {
        return discountRatios[currency] != null
                || spotRatios[currency] != 1
                || !base.model()
                        .currencies()
                        .get(currency)
                        .factors()
                        .equals(bumped.currencies().get(currency).factors());
    }

    private static double growthRatio(double @Nullable [] ratio, int start, int end) {
        return ratio == null ? 1 : ratio[start] / ratio[end];
    }

    private void note(Curve before, Curve after, int lastDay) {
        if (!before.isSameAs(after)) {
            double[] ratio = new double[lastDay + 1];
            Arrays.setAll(ratio, day -> ScalarFunctions.exp(after.logDiscount(day) - before.logDiscount(day)));
            ratios.put(before, ratio);
        }
    }
}
