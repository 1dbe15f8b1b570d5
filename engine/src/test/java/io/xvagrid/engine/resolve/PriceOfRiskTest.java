package io.xvagrid.engine.resolve;

import static io.xvagrid.engine.resolve.JobText.TODAY;
import static io.xvagrid.engine.resolve.JobText.errors;
import static io.xvagrid.engine.resolve.JobText.parameters;
import static io.xvagrid.engine.resolve.JobText.standard;
import static io.xvagrid.engine.resolve.MarketOptions.day;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.xvagrid.engine.noise.PathBlock;
import io.xvagrid.engine.noise.PathSampling;
import io.xvagrid.engine.resolve.check.FittedJob;
import io.xvagrid.engine.simulation.Paths;
import io.xvagrid.engine.simulation.Simulator;
import io.xvagrid.kernels.Kernels;
import io.xvagrid.kernels.Workspace;
import io.xvagrid.v1.Job;
import io.xvagrid.v1.RateHistory;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PriceOfRiskTest {
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void simulatedMeanShortRateFollowsTheMovingAverage(boolean weighted) {
        List<Double> rates = new ArrayList<>();
        IntStream.range(0, 18).forEach(month -> rates.add(0.005 + 0.0006 * month));
        Job job = job(rates, "method: PRICE_OF_RISK_METHOD_LOCAL" + (weighted ? "_WEIGHTED" : "") + " horizon: '12Y'");
        ResolvedJob resolved = JobResolver.resolve(JobResolver.fit(job).job());
        // The short rate is linear in the noise, so antithetic paths give its mean without sampling error.
        Workspace workspace = new Workspace(Kernels.scalar(), 64);
        Paths paths = Simulator.of(resolved.model(), resolved.pathSettings())
                .paths(
                        resolved.measures().get(0).measure(),
                        new PathBlock(PathBlock.EXPOSURE, PathSampling.ANTITHETIC, 0, 5000, workspace));
        double[] bond = workspace.take();

        for (int month = 1; month <= 144; month++) {
            double[] thirds = new double[3];
            for (int i = 0; i < 18; i++) {
                thirds[i / 6] += rates.get(month - 1 + i) / 6;
            }
            rates.add(
                    weighted
                            ? (thirds[0] + 2 * thirds[1] + 4 * thirds[2]) / 7
                            : (thirds[0] + thirds[1] + thirds[2]) / 3);
            if (month <= 3 || month % 12 == 0) {
                int day = day(TODAY.plusMonths(month));
                paths.moveTo(day);
                paths.bonds(0).bond(day + 1, bond);
                workspace.log(bond, bond);
                assertThat(-365 * workspace.mean(bond))
                        .as("month " + month)
                        .isCloseTo(rates.get(17 + month), within(2e-6));
            }
        }
    }

    @Test
    void historicalEstimateIsTheGapOverVolatilityAndMaturity() {
        // 24 monthly changes of 1% either way around a mean of 3.5%, after two rates that the window leaves out.
        List<Double> rates = new ArrayList<>(List.of(0.2, 0.2));
        IntStream.rangeClosed(0, 24).forEach(month -> rates.add(month % 2 == 0 ? 0.03 : 0.04));
        Job job = job(rates, "method: PRICE_OF_RISK_METHOD_HISTORICAL window: '2Y'");
        double forward = (0.024 * 3653 - 0.02 * 366) / (3653 - 366);
        double volatility = 0.01 * Math.sqrt(12 * 24 / 23.0);

        FittedJob fitted = JobResolver.fit(job);

        assertThat(parameters(fitted, "marketPriceOfRisk"))
                .singleElement()
                .satisfies(price ->
                        assertThat(price).isCloseTo((0.035 - forward) / (volatility * 20), withinPercentage(1)));
        assertThat(fitted.job()
                        .getSimulation()
                        .getMeasure()
                        .getMarketPriceOfRisk(0)
                        .getValue())
                .isEqualTo(parameters(fitted, "marketPriceOfRisk").get(0));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            0  | 0.01 | method: PRICE_OF_RISK_METHOD_LOCAL | estimate: needs past rates
            6  | 0.01 | method: PRICE_OF_RISK_METHOD_LOCAL | estimate: needs short rates from 2018-09-19
            18 | 0.01 | method: PRICE_OF_RISK_METHOD_HISTORICAL | the volatility of the past short rates is too low
            18 | 0.2  | method: PRICE_OF_RISK_METHOD_LOCAL | estimate: needs a price of risk beyond 100
            18 | 0.01 | method: PRICE_OF_RISK_METHOD_LOCAL_WEIGHTED window: '10M' | estimate.window: cannot be split evenly
            18 | 0.01 | window: '1Y' | estimate.method: is missing
            """)
    void historyThatCannotServeIsRefused(int months, double rate, String estimate, String error) {
        assertThat(errors(job(Collections.nCopies(months, rate), estimate)))
                .singleElement()
                .asString()
                .contains(error);
    }

    /** Takes monthly rates that end today. */
    private static Job job(List<Double> rates, String estimate) {
        Job.Builder job =
                standard("simulation { measure { type: MEASURE_TYPE_REAL_WORLD estimate { " + estimate + " } } }")
                        .toBuilder();
        RateHistory.Builder history =
                job.getMarketBuilder().addHistoriesBuilder().setCurrency("EUR");
        for (int i = 0; i < rates.size(); i++) {
            history.addShortRatesBuilder()
                    .setAt(TODAY.minusMonths(rates.size() - 1 - i).toString())
                    .setValue(rates.get(i));
        }
        return job.build();
    }
}
