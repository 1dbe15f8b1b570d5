package io.xvagrid.engine.noise;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.xvagrid.engine.market.InterpolatedCurve;
import io.xvagrid.engine.market.StepFunction;
import io.xvagrid.engine.model.GaussianModel;
import io.xvagrid.engine.model.GaussianParameters;
import io.xvagrid.engine.model.Matrices;
import io.xvagrid.kernels.Kernels;
import io.xvagrid.kernels.Workspace;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The reporting currency is drawn first and the rest given it. Together they must still have the model's covariance. */
class ForeignNoiseTest {
    private static final int PATHS = 65_536;

    @ParameterizedTest
    @CsvSource({"0.03, 0.01, 0.05", "1.5, 0.01, 0", "0, 0, 0.8"})
    void theWholeStateHasTheModelsCovariance(double ownReversion, double firstVolatility, double foreignReversion) {
        GaussianModel model = new GaussianModel(new GaussianParameters(
                List.of(
                        rates(ownReversion, new StepFunction(new int[] {400}, new double[] {firstVolatility, 0.02})),
                        rates(foreignReversion, StepFunction.constant(0.015))),
                List.of(new GaussianParameters.ExchangeRate(
                        0.8, new StepFunction(new int[] {700}, new double[] {0.2, 0.1}))),
                List.of(List.of(1.0, 0.9, 0.5), List.of(0.9, 1.0, 0.3), List.of(0.5, 0.3, 1.0))));
        ForeignRules rules = new ForeignRules(model, new PathSettings(1, PathSampling.SOBOL, List.of(365, 730, 1095)));
        Workspace workspace = new Workspace(Kernels.scalar(), PATHS);
        PathBlock block = new PathBlock(PathBlock.EXPOSURE, PathSampling.SOBOL, 0, 2000, workspace);
        Bridge own = rules.own().bridge(block, false);
        ForeignNoise foreign = new ForeignNoise(rules, own, block);
        int[] order = IntStream.concat(
                        IntStream.of(model.layout().foreign()),
                        IntStream.of(model.layout().own()))
                .toArray();

        for (int day : new int[] {17, 365, 431, 1000, 1999}) {
            double[][] state = workspace.take(order.length);
            for (int component = 0; component < 3; component++) {
                foreign.componentOn(day, component, 0, state[component]);
            }
            System.arraycopy(own.stateOn(day), 0, state, 3, 2);
            double[][] expected = Matrices.part(model.process().covarianceOn(day), order, order);
            for (int i = 0; i < order.length; i++) {
                for (int j = 0; j <= i; j++) {
                    // Four standard errors of a sample variance.
                    double tolerance = 4 * Math.sqrt(2 * expected[i][i] * expected[j][j] / PATHS);
                    assertThat(workspace.dot(state[i], state[j]) / PATHS)
                            .as("%d: %d, %d", day, i, j)
                            .isCloseTo(expected[i][j], within(tolerance));
                }
            }
        }
    }

    private static GaussianParameters.Rates rates(double reversion, StepFunction volatility) {
        return new GaussianParameters.Rates(
                InterpolatedCurve.flat(0.02), List.of(new GaussianParameters.Factor(reversion, volatility)));
    }
}
