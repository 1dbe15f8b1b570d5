package io.xvagrid.engine.calibration;

import io.xvagrid.engine.market.Curve;
import io.xvagrid.engine.market.Days;
import io.xvagrid.engine.market.StepFunction;
import io.xvagrid.engine.model.GaussianParameters;
import io.xvagrid.engine.model.GaussianProcess;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;

/** Estimates of the market price of risk of a Hull-White model, whose real-world drift gains lambda times sigma. */
public final class PriceOfRisk {
    private PriceOfRisk() {}

    /**
     * The constant {@code (mean - forward) / (volatility years)}: the drift that would close the gap between a long
     * forward rate and the past mean of the short rate by that forward's maturity.
     */
    public record Historical(double mean, double volatility, double forward, double years) {
        /** Takes two past short rates or more, by day. Each counts for the time until the next. */
        public static Historical of(NavigableMap<Integer, Double> rates, Curve discount, int maturityDay) {
            int span = rates.lastKey() - rates.firstKey();
            double mean = 0;
            for (Map.Entry<Integer, Double> rate :
                    rates.headMap(rates.lastKey()).entrySet()) {
                mean += rate.getValue() * (rates.higherKey(rate.getKey()) - rate.getKey()) / span;
            }
            double[][] series =
                    rates.values().stream().map(rate -> new double[] {rate}).toArray(double[][]::new);
            return new Historical(
                    mean,
                    Math.sqrt(Changes.covariance(series, Days.toYears(span))[0][0]),
                    forwardRate(discount, maturityDay),
                    Days.toYears(maturityDay));
        }

        public double value() {
            return (mean - forward) / (volatility * years);
        }
    }

    /**
     * Continues monthly rates by their own moving average, over as many months as are given.
     *
     * @param past oldest first
     * @param weighted whether the oldest, middle and latest thirds count 1, 2 and 4 times
     */
    public static double[] movingAverages(double[] past, boolean weighted, int months) {
        int window = past.length;
        double[] rates = Arrays.copyOf(past, window + months);
        for (int month = 0; month < months; month++) {
            double sum = 0;
            double weights = 0;
            for (int i = 0; i < window; i++) {
                int weight = weighted ? 1 << (3 * i / window) : 1;
                sum += weight * rates[month + i];
                weights += weight;
            }
            rates[window + month] = sum / weights;
        }
        return Arrays.copyOfRange(rates, window, rates.length);
    }

    /**
     * The price of risk up to each of some rising days that puts the real-world mean of the short rate on its target
     * there. It is not finite where the model has no volatility.
     */
    public static double[] local(GaussianParameters hullWhite, int[] days, double[] targets) {
        GaussianProcess process = new GaussianProcess(hullWhite);
        Curve discount = hullWhite.currencies().get(0).discount();
        List<StepFunction> unit = List.of(StepFunction.constant(1));
        double[] prices = new double[days.length];
        double excess = 0;
        for (int i = 0; i < days.length; i++) {
            int from = i == 0 ? 0 : days[i - 1];
            // The risk-neutral mean is the forward rate plus the covariance of the factor with its integral.
            double wanted = targets[i] - forwardRate(discount, days[i]) - process.covarianceOn(days[i])[0][1];
            prices[i] = (wanted - process.transition(days[i] - from)[0][0] * excess)
                    / process.drift(from, days[i], unit)[0];
            excess = wanted;
        }
        return prices;
    }

    private static double forwardRate(Curve discount, int day) {
        return (discount.logDiscount(day) - discount.logDiscount(day + 1)) * Days.PER_YEAR;
    }
}
