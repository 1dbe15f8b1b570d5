package io.xvagrid.engine.calibration;

import io.xvagrid.engine.market.Curve;
import io.xvagrid.engine.market.Days;
import io.xvagrid.engine.market.StepFunction;
import io.xvagrid.engine.model.GaussianParameters;
import io.xvagrid.engine.model.GaussianProcess;
import io.xvagrid.engine.valuation.portfolio.TodayPricer;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/** Fits the Gaussian model of one currency to options, which it prices by the formulas that value trades. */
public final class GaussianFit {
    private static final double FIRST_BRACKET = 0.25 / 16;
    private static final double MOST_VOLATILITY = 0.25;
    private static final int MOST_CORRECTIONS = 12;
    private static final double SETTLED = 1e-11;

    private final List<QuotedOption> options;

    public GaussianFit(List<QuotedOption> options) {
        this.options = List.copyOf(options);
    }

    /** The options' prices in a model. */
    public double[] prices(GaussianParameters model) {
        TodayPricer pricer = new TodayPricer(model);
        return options.stream()
                .mapToDouble(option -> option.strip().price(pricer))
                .toArray();
    }

    /** The mean of the options' normal volatilities. */
    public double meanVolatility() {
        return options.stream()
                .mapToDouble(option -> option.strip().impliedVolatility(Quoting.NORMAL, option.price()))
                .average()
                .orElse(0);
    }

    /** The most by which a model misses an option, as a normal volatility. */
    public double largestError(GaussianParameters model) {
        return Arrays.stream(errors(prices(model), new double[options.size()]))
                .map(Math::abs)
                .max()
                .orElse(0);
    }

    public int[] expiryDays() {
        return options.stream()
                .mapToInt(option -> option.strip().lastExpiryDay())
                .toArray();
    }

    /**
     * The Hull-White volatility up to each expiry that reprices each option exactly. The expiries must rise.
     *
     * @throws CalibrationException for the first option that no volatility reprices
     */
    public double[] bootstrap(Curve discount, double meanReversion) {
        int[] days = expiryDays();
        double[] volatilities = new double[days.length];
        for (int i = 0; i < days.length; i++) {
            int step = i;
            DoubleUnaryOperator excess = volatility -> {
                volatilities[step] = volatility;
                StepFunction soFar = new StepFunction(Arrays.copyOf(days, step), Arrays.copyOf(volatilities, step + 1));
                TodayPricer pricer = new TodayPricer(GaussianParameters.hullWhite(discount, meanReversion, soFar));
                return options.get(step).error(options.get(step).strip().price(pricer));
            };
            // The bracket grows only as needed, since a huge volatility can overflow a long swap.
            double most = FIRST_BRACKET;
            while (most < MOST_VOLATILITY && excess.applyAsDouble(most) < 0) {
                most *= 2;
            }
            volatilities[i] = Roots.of(excess, 0, most, i);
        }
        return volatilities;
    }

    /**
     * The unknowns with the least squared errors, the prior's among them. The search runs on a quick approximation, and is repeated with the
     * approximation's own error at the last answer taken off, until that no longer changes.
     */
    public double[] best(
            List<BestFit.Bounds> bounds,
            List<double[]> starts,
            Prior prior,
            Function<double[], GaussianParameters> model) {
        double[] defects = new double[options.size()];
        BestFit search = new BestFit(
                bounds, trial -> prior.after(errors(approximatePrices(model.apply(trial)), defects), trial));
        double[] point = search.from(starts);
        double[] best = point;
        double least = Double.POSITIVE_INFINITY;
        double previous = Double.POSITIVE_INFINITY;
        for (int round = 0; round < MOST_CORRECTIONS; round++) {
            double[] exact = prices(model.apply(point));
            double[] approximate = approximatePrices(model.apply(point));
            double error = BestFit.norm(prior.after(errors(exact, new double[exact.length]), point));
            // The point that it settles on moves smoothly with the quotes, which the best on the way need not.
            if (Math.abs(error - previous) < SETTLED) {
                return point;
            }
            previous = error;
            if (error < least) {
                best = point;
                least = error;
            }
            Arrays.setAll(defects, i -> exact[i] - approximate[i]);
            point = search.from(List.of(point));
        }
        return best;
    }

    private double[] errors(double[] prices, double[] defects) {
        double[] errors = new double[prices.length];
        Arrays.setAll(errors, i -> options.get(i).error(prices[i] + defects[i]));
        return errors;
    }

    /** Takes each swap rate as normal, with its sensitivities to the factors frozen at today's. */
    private double[] approximatePrices(GaussianParameters model) {
        GaussianProcess process = new GaussianProcess(model);
        List<GaussianParameters.Factor> factors = model.currencies().get(0).factors();
        ToDoubleFunction<ForwardSwap> volatility = swap -> {
            int expiry = swap.expiryDay();
            double[] slopes = factors.stream()
                    .mapToDouble(factor -> swap.sensitivity(
                            day -> GaussianProcess.duration(factor.meanReversion(), Days.toYears(day - expiry))))
                    .toArray();
            double[][] covariance = process.covarianceOn(expiry);
            double variance = 0;
            for (int i = 0; i < slopes.length; i++) {
                for (int j = 0; j < slopes.length; j++) {
                    variance += slopes[i] * covariance[i][j] * slopes[j];
                }
            }
            return Math.sqrt(Math.max(variance, 0) / Days.toYears(expiry));
        };
        return options.stream()
                .mapToDouble(option -> option.strip().price(Quoting.NORMAL, volatility))
                .toArray();
    }
}
