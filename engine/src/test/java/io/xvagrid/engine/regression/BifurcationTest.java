package io.xvagrid.engine.regression;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.xvagrid.kernels.Kernels;
import io.xvagrid.kernels.Workspace;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BifurcationTest {
    private static final int PATHS = 1 << 20;

    @ParameterizedTest
    @ValueSource(ints = {1, 1 << 16, PATHS})
    void theCutsOfANormalLawAreThoseOfALargeSample(int fewestPaths) {
        double[][] sample = {
            DoubleStream.generate(new Random(1)::nextGaussian).limit(PATHS).toArray()
        };
        double[] sampled = Bifurcation.of(sample, PATHS, 16, fewestPaths).risingCuts();
        double[] exact = Bifurcation.ofNormal(PATHS, 16, fewestPaths).risingCuts();
        for (int i = 0; i < sampled.length; i++) {
            assertThat(Math.atan(exact[i])).isCloseTo(Math.atan(sampled[i]), within(0.01));
        }
    }

    @Test
    void eachPathLiesBetweenItsBundlesCuts() {
        Workspace workspace = new Workspace(Kernels.fastest(), 1000);
        double[] variable = workspace.take();
        workspace.kernels().normals(3, 0, workspace.size(), variable);
        Bifurcation partition = Bifurcation.ofNormal(workspace.size(), 16, 56);
        double[] cuts = partition.risingCuts();
        int[] leaves = partition.leaves(new double[][] {variable}, workspace);
        for (int path = 0; path < leaves.length; path++) {
            double value = variable[path];
            assertThat(leaves[path] - 16L)
                    .isEqualTo(DoubleStream.of(cuts).filter(cut -> value > cut).count());
        }
    }
}
