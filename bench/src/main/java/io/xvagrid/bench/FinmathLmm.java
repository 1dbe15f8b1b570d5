package io.xvagrid.bench;

import java.util.Arrays;
import java.util.Map;
import net.finmath.exception.CalculationException;
import net.finmath.marketdata.model.curves.ForwardCurveInterpolation;
import net.finmath.montecarlo.BrownianMotionFromMersenneRandomNumbers;
import net.finmath.montecarlo.RandomVariableFromArrayFactory;
import net.finmath.montecarlo.interestrate.models.LIBORMarketModelFromCovarianceModel;
import net.finmath.montecarlo.interestrate.models.covariance.LIBORCorrelationModelExponentialDecay;
import net.finmath.montecarlo.interestrate.models.covariance.LIBORCovarianceModelFromVolatilityAndCorrelation;
import net.finmath.montecarlo.interestrate.models.covariance.LIBORVolatilityModelFromGivenMatrix;
import net.finmath.montecarlo.process.EulerSchemeFromProcessModel;
import net.finmath.time.TimeDiscretizationFromArray;

/** W3 in finmath: lognormal forwards under the spot measure, by log-Euler steps. */
final class FinmathLmm {
    private FinmathLmm() {}

    static LmmWorkload.Ending run(int paths) {
        int[] days = ForwardSweeps.tenorDays();
        int count = ForwardSweeps.FORWARDS;
        double[] times = Arrays.stream(days).mapToDouble(FlatMarket::years).toArray();
        double[] fixings = Arrays.copyOf(times, count);
        double[] rates = new double[count];
        Arrays.setAll(rates, j -> Math.expm1(FlatMarket.RATE * (times[j + 1] - times[j])) / (times[j + 1] - times[j]));
        double[][] volatility = new double[count][count];
        for (int step = 0; step < count; step++) {
            Arrays.fill(volatility[step], step + 1, count, ForwardSweeps.VOLATILITY);
        }
        var tenor = new TimeDiscretizationFromArray(times);
        var steps = new TimeDiscretizationFromArray(fixings);
        var covariance = new LIBORCovarianceModelFromVolatilityAndCorrelation(
                steps,
                tenor,
                new LIBORVolatilityModelFromGivenMatrix(steps, tenor, volatility),
                new LIBORCorrelationModelExponentialDecay(
                        steps, tenor, ForwardSweeps.FACTORS, ForwardSweeps.CORRELATION_DECAY));
        try {
            // With a discount curve, finmath would rescale its numeraire to hide the scheme's error.
            var model = LIBORMarketModelFromCovarianceModel.of(
                    tenor,
                    null,
                    ForwardCurveInterpolation.createForwardCurveFromForwards("flat", fixings, rates, 0.5),
                    null,
                    new RandomVariableFromArrayFactory(),
                    covariance,
                    null,
                    Map.of("measure", "SPOT", "stateSpace", "LOGNORMAL", "liborCap", Double.POSITIVE_INFINITY));
            var process = new EulerSchemeFromProcessModel(
                    model,
                    new BrownianMotionFromMersenneRandomNumbers(steps, ForwardSweeps.FACTORS, paths, 1),
                    EulerSchemeFromProcessModel.Scheme.EULER);
            return new LmmWorkload.Ending(
                    model.getNumeraire(process, tenor.getTime(count)).invert(),
                    model.getLIBOR(process, count - 1, count - 1));
        } catch (CalculationException e) {
            throw new IllegalStateException(e);
        }
    }
}
