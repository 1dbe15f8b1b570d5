package io.xvagrid.engine.calibration;

import io.xvagrid.engine.market.Days;
import io.xvagrid.engine.market.StepFunction;
import io.xvagrid.engine.model.Driver;
import io.xvagrid.engine.model.GaussianModel;
import io.xvagrid.engine.model.GaussianParameters;
import io.xvagrid.engine.model.StateLayout;
import io.xvagrid.engine.valuation.contingent.AssetCovariance;
import io.xvagrid.engine.valuation.contingent.AssetCovariance.Asset;
import io.xvagrid.engine.valuation.contingent.AssetCovariance.Ratio;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Fits an exchange rate's volatility to options. The forward rate is lognormal, so its variance is all that they see. */
public final class FxVolatilityFit {
    /** Any volatility of the usual size serves to read off a parabola. */
    private static final double PROBE = 0.1;

    private final GaussianParameters pair;

    /** Takes a model, of which it keeps the reporting currency and one other. */
    public FxVolatilityFit(GaussianParameters model, int currency) {
        StateLayout layout = model.layout();
        List<Integer> drivers = Stream.of(layout.factorsOf(0), layout.factorsOf(currency), new int[] {
                    layout.positionOf(new Driver.Fx(currency))
                })
                .flatMapToInt(IntStream::of)
                .boxed()
                .toList();
        pair = new GaussianParameters(
                List.of(model.currencies().get(0), model.currencies().get(currency)),
                List.of(model.exchangeRate(currency)),
                drivers.stream()
                        .map(row -> drivers.stream()
                                .map(model.correlation().get(row)::get)
                                .toList())
                        .toList());
    }

    /**
     * The volatility up to each rising expiry that gives its Black volatility. The variance is a parabola in the last step,
     * which takes the larger root.
     *
     * @throws CalibrationException for the first quote that is below what the rates and earlier steps already give
     */
    public double[] bootstrap(int[] days, double[] quotes) {
        double[] steps = new double[days.length];
        for (int i = 0; i < days.length; i++) {
            double[] variances = new double[3];
            for (int multiple = 0; multiple < variances.length; multiple++) {
                steps[i] = multiple * PROBE;
                variances[multiple] =
                        variance(new StepFunction(Arrays.copyOf(days, i), Arrays.copyOf(steps, i + 1)), days[i]);
            }
            double square = (variances[2] - 2 * variances[1] + variances[0]) / 2;
            double linear = variances[1] - variances[0] - square;
            double shortfall = quotes[i] * quotes[i] * Days.toYears(days[i]) - variances[0];
            steps[i] = PROBE * (Math.sqrt(linear * linear + 4 * square * shortfall) - linear) / (2 * square);
            if (!(steps[i] >= 0)) {
                throw new CalibrationException(i, true);
            }
        }
        return steps;
    }

    /** Of an option that expires and settles on a day. */
    public double blackVolatility(StepFunction volatility, int day) {
        return Math.sqrt(variance(volatility, day) / Days.toYears(day));
    }

    private double variance(StepFunction volatility, int day) {
        GaussianModel model = new GaussianModel(new GaussianParameters(
                pair.currencies(), List.of(new GaussianParameters.ExchangeRate(1, volatility)), pair.correlation()));
        Ratio forward = new Ratio(new Asset(1, day), new Asset(0, day), day);
        return new AssetCovariance(model).between(forward, forward, 0);
    }
}
