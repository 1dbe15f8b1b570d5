package io.xvagrid.engine.regression;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.xvagrid.kernels.Kernels;
import io.xvagrid.kernels.Workspace;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The regression on lognormal stock paths, against the finite-difference column of Longstaff and Schwartz's table 1. */
class AmericanPutTest {
    private static final int PATHS = 16_384;
    private static final double STRIKE = 40;
    private static final double RATE = 0.06;
    private static final double STEP = 1.0 / 50;

    private final Workspace workspace = new Workspace(Kernels.scalar(), PATHS);

    @ParameterizedTest
    @CsvSource({
        "36, 0.2, 4.478, 4.840", "36, 0.4, 7.101, 8.508", "38, 0.2, 3.250, 3.745", "38, 0.4, 6.148, 7.670",
        "40, 0.2, 2.314, 2.885", "40, 0.4, 5.312, 6.920", "42, 0.2, 1.617, 2.212", "42, 0.4, 4.582, 6.248",
        "44, 0.2, 1.110, 1.690", "44, 0.4, 3.948, 5.647"
    })
    void matchesThePublishedPrices(double spot, double volatility, double oneYear, double twoYears) {
        for (int years = 1; years <= 2; years++) {
            List<Fit> fits = BackwardInduction.train(
                    workspace, new Lsm(BasisFamily.LOCAL, 2, 16), paths(spot, volatility, years, 1), true);
            SummaryStatistics price = price(fits, paths(spot, volatility, years, 2));

            double stdErr = price.getStandardDeviation() / Math.sqrt(PATHS);
            assertThat(stdErr).isLessThan(0.01);
            assertThat(price.getMean()).isCloseTo(years == 1 ? oneYear : twoYears, within(3 * stdErr + 0.006));
        }
    }

    /** Exercises by the fitted rule, and takes the fitted stock hedge's gains off as a control variate. */
    private SummaryStatistics price(List<Fit> fits, List<TrainingDate> dates) {
        double[] sum = new double[PATHS];
        boolean[] exercised = new boolean[PATHS];
        for (int k = 0; k < dates.size(); k++) {
            TrainingDate date = dates.get(k);
            double[] holding = workspace.filled(0);
            double[] ratio = holding;
            if (k < fits.size()) {
                fits.get(k).expectation(workspace, date.regressors(), holding);
                ratio = fits.get(k).hedgeRatios(workspace, date.regressors())[0];
            }
            double discount = Math.exp(-RATE * STEP * k);
            for (int i = 0; i < PATHS; i++) {
                if (!exercised[i] && k > 0 && date.payoff()[i] > Math.max(0, holding[i])) {
                    exercised[i] = true;
                    sum[i] += discount * date.payoff()[i];
                } else if (!exercised[i] && k < fits.size()) {
                    sum[i] -= discount * ratio[i] * date.step().gains()[0][i];
                }
            }
        }
        SummaryStatistics price = new SummaryStatistics();
        DoubleStream.of(sum).forEach(price::addValue);
        return price;
    }

    private List<TrainingDate> paths(double spot, double volatility, int years, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double[] discount = workspace.filled(Math.exp(-RATE * STEP));
        double[] stock = workspace.filled(spot);
        List<TrainingDate> dates = new ArrayList<>();
        for (int k = 0; k <= 50 * years; k++) {
            double[] payoff = new double[PATHS];
            double[] next = new double[PATHS];
            double[] gain = new double[PATHS];
            for (int i = 0; i < PATHS; i++) {
                payoff[i] = STRIKE - stock[i];
                next[i] = stock[i]
                        * Math.exp((RATE - volatility * volatility / 2) * STEP
                                + volatility * Math.sqrt(STEP) * random.nextGaussian());
                gain[i] = next[i] * discount[i] - stock[i];
            }
            TrainingDate.Step step =
                    k < 50 * years ? new TrainingDate.Step(discount, new double[][] {gain}, null) : null;
            dates.add(new TrainingDate(
                    new double[][] {stock}, new double[] {1}, 1e-3, false, k == 0 ? null : payoff, step));
            stock = next;
        }
        return dates;
    }
}
