package io.xvagrid.engine.regression;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.xvagrid.kernels.Kernels;
import io.xvagrid.kernels.Workspace;
import java.util.Arrays;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CarriedFitTest {
    private static final NormalDistribution NORMAL = new NormalDistribution(null, 0, 1);
    private static final double SPREAD = 0.02;
    private static final double MEAN = 0.005;
    private static final double DECAY = 0.99;
    private static final double SHIFT = 2e-4;
    private static final double[] LOG_BOND = {-0.001, -0.04};

    private final Workspace workspace = new Workspace(Kernels.scalar(), 1);

    /** Bachelier's formula for a call struck at the mean. */
    private static double call(double factor, double deviation) {
        double distance = (factor - MEAN) / deviation;
        return (factor - MEAN) * NORMAL.cumulativeProbability(distance) + deviation * NORMAL.density(distance);
    }

    /** A call's own Taylor polynomial in the middle of each piece. */
    private static Fit fitOfCall(double[] cuts, double deviation) {
        double[] quadratics = new double[3 * cuts.length + 3];
        for (int piece = 0; piece <= cuts.length; piece++) {
            double centre = piece == 0
                    ? cuts[0] - 0.5
                    : piece == cuts.length ? cuts[piece - 1] + 0.5 : (cuts[piece - 1] + cuts[piece]) / 2;
            double distance = centre * SPREAD / deviation;
            double slope = SPREAD * NORMAL.cumulativeProbability(distance);
            double bend = SPREAD * SPREAD * NORMAL.density(distance) / deviation / 2;
            quadratics[3 * piece] = call(MEAN + centre * SPREAD, deviation) - slope * centre + bend * centre * centre;
            quadratics[3 * piece + 1] = slope - 2 * bend * centre;
            quadratics[3 * piece + 2] = bend;
        }
        return new PiecewiseFit(-MEAN / SPREAD, new double[] {1 / SPREAD}, cuts, new double[][] {quadratics});
    }

    private static TrainingDate.NormalStep law(double deviation) {
        return new TrainingDate.NormalStep(
                new double[] {DECAY}, new double[] {SHIFT}, new double[][] {{deviation * deviation}}, LOG_BOND);
    }

    private double valueAt(Fit fit, double factor) {
        double[] value = workspace.take();
        fit.expectation(workspace, new double[][] {workspace.filled(factor)}, value);
        return value[0];
    }

    @ParameterizedTest
    @CsvSource({"0.01, 0", "0.01, 0.002", "0.005, 0.002", "0.005, 0.004"})
    void aCallIsCarriedToBacheliersValueAsWellAsItWasFitted(double left, double step) {
        Fit later = fitOfCall(Bifurcation.ofNormal(1 << 20, 16, 1).risingCuts(), left);
        Fit earlier = CarriedFit.back(later, law(step), workspace);
        double fitError = 0;
        double carriedError = 0;
        for (int i = -300; i <= 300; i++) {
            double factor = MEAN + i * SPREAD / 100;
            double exact =
                    Math.exp(LOG_BOND[0] + LOG_BOND[1] * factor) * call(DECAY * factor + SHIFT, Math.hypot(left, step));
            fitError = Math.max(fitError, Math.abs(valueAt(later, factor) - call(factor, left)));
            carriedError = Math.max(carriedError, Math.abs(valueAt(earlier, factor) - exact));
        }
        assertThat(fitError).isLessThan(2e-5);
        assertThat(carriedError).isLessThan(1.5 * fitError);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 200, 600, 2048})
    void aQuadraticKeepsItsMomentsHoweverFewPiecesAreInUse(int fewestPaths) {
        double[] cuts = Bifurcation.ofNormal(2048, 16, fewestPaths).risingCuts();
        double[] quadratics = new double[48];
        Arrays.setAll(quadratics, i -> new double[] {0.3, -0.2, 0.1}[i % 3]);
        Fit later = new PiecewiseFit(0, new double[] {-1 / SPREAD}, cuts, new double[][] {quadratics});
        Fit earlier = CarriedFit.back(later, law(0.003), workspace);
        for (double factor : new double[] {-0.05, -0.011, 0, 0.003, 0.06}) {
            double mean = -(DECAY * factor + SHIFT) / SPREAD;
            double forward = 0.3 - 0.2 * mean + 0.1 * (mean * mean + Math.pow(0.003 / SPREAD, 2));
            // The bond makes it a cubic, by a little.
            assertThat(valueAt(earlier, factor))
                    .isCloseTo(forward * Math.exp(LOG_BOND[0] + LOG_BOND[1] * factor), within(2e-3));
        }
    }
}
