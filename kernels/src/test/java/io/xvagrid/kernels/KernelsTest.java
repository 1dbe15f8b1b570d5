package io.xvagrid.kernels;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.special.Erf;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class KernelsTest {
    private static final Kernels SCALAR = Kernels.scalar();

    @Test
    void twinsAgreeBeforeAndAfterCompilation() {
        long expected = KernelDigest.of(SCALAR);
        assertThat(Kernels.fastest().name()).startsWith("vector");
        for (int round = 0; round < 300; round++) {
            assertThat(KernelDigest.of(Kernels.fastest())).isEqualTo(expected);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {16, 32, 64})
    void twinsAgreeAtEachWidth(int bytes) throws Exception {
        int widest = Integer.parseInt(Kernels.fastest().name().substring("vector ".length()));
        assertThat(digestIn("--add-modules=jdk.incubator.vector", "-XX:MaxVectorSize=" + bytes))
                .endsWith("vector " + Math.min(widest, 8 * bytes) + " " + KernelDigest.of(SCALAR));
    }

    @Test
    void worksWithoutTheVectorModule() throws Exception {
        assertThat(digestIn("-Xshare:auto", "-XX:+UseSerialGC")).isEqualTo("scalar " + KernelDigest.of(SCALAR));
    }

    @Test
    void functionsMatchTheirReferences() {
        SplittableRandom random = new SplittableRandom(1);
        for (int i = 0; i < 20_000; i++) {
            double x = random.nextDouble(-700, 700);
            double exp = StrictMath.exp(x);
            assertThat(ScalarFunctions.exp(x)).isCloseTo(exp, within(3 * Math.ulp(exp)));
            double y = i % 2 == 0 ? exp : random.nextDouble(0.5, 2);
            assertThat(ScalarFunctions.log(y)).isCloseTo(StrictMath.log(y), within(4 * Math.ulp(StrictMath.log(y))));
            double z = random.nextDouble(-12, 12);
            assertThat(ScalarFunctions.normalCdf(z)).isCloseTo(Erf.erfc(-z / Math.sqrt(2)) / 2, within(2e-15));
            double lower = random.nextDouble(-6.5, 2);
            double p = Erf.erfc(-lower / Math.sqrt(2)) / 2;
            assertThat(ScalarFunctions.normalQuantile(p)).isCloseTo(lower, within(1e-12));
            if (p < 0.075) {
                assertThat(ScalarFunctions.tailQuantile(p)).isCloseTo(lower, within(1e-13));
            }
        }
    }

    @Test
    void noBitsGiveAnInfiniteNormal() {
        // The quantile of 2^-53, from tables of the error function.
        assertThat(ScalarFunctions.normalQuantile(ScalarFunctions.toUniform(0))).isCloseTo(-8.2095361516, within(1e-7));
        assertThat(ScalarFunctions.normalQuantile(ScalarFunctions.toUniform(-1)))
                .isCloseTo(8.2095361516, within(1e-7));
    }

    @Test
    void uniformsAreSplitMix64() {
        double[] out = new double[32];
        SCALAR.uniforms(42, 1, 32, out);
        SplittableRandom reference = new SplittableRandom(42);
        for (double uniform : out) {
            assertThat(uniform).isCloseTo(reference.nextDouble(), within(0x1p-52));
        }
    }

    @Test
    void scramblingKeepsOnePointInEachInterval() {
        int points = 256;
        int[] reversed = IntStream.range(0, points).toArray();
        long[] addends = new SplittableRandom(3).longs(Kernels.LANES).toArray();
        long[] multipliers = new SplittableRandom(4)
                .longs(Kernels.LANES)
                .map(bits -> bits | 1)
                .toArray();
        double[] out = new double[points * Kernels.LANES];
        SCALAR.scrambledUniforms(reversed, addends, multipliers, out.length, out);
        for (int replicate = 0; replicate < Kernels.LANES; replicate++) {
            int lane = replicate;
            assertThat(IntStream.range(0, points).map(i -> (int) (points * out[i * Kernels.LANES + lane])))
                    .containsExactlyInAnyOrderElementsOf(
                            IntStream.range(0, points).boxed().toList());
        }
        assertThat(out).doesNotHaveDuplicates();
    }

    @Test
    void partsAreSummedByLane() {
        double[] x = new double[64];
        x[0] = 3;
        x[32] = -5;
        x[33] = 100;
        double[] weights = new double[64];
        weights[0] = 0.5;
        weights[32] = 0.25;
        double[][] lanes = new double[4][Kernels.LANES];
        SCALAR.addPartsToLanes(x, weights, 33, lanes);
        assertThat(Stream.of(lanes).map(sums -> sums[0])).containsExactly(3.0, 5.0, 1.5, 1.25);
        assertThat(lanes[0][1]).isZero();
    }

    @Test
    void chebyshevSumsAreCosines() {
        double[] x = new SplittableRandom(2).doubles(32, -1, 1).toArray();
        double[] out = new double[32];
        SCALAR.addChebyshev(new double[] {0.5, 0, -2, 0, 0, 3}, 6, 1, 0, x, 32, out);
        for (int i = 0; i < 32; i++) {
            double angle = Math.acos(x[i]);
            assertThat(out[i]).isCloseTo(0.5 - 2 * Math.cos(2 * angle) + 3 * Math.cos(5 * angle), within(1e-13));
        }
    }

    private static String digestIn(String first, String second) throws Exception {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        Process process = new ProcessBuilder(
                        java, first, second, "-cp", System.getProperty("java.class.path"), KernelDigest.class.getName())
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        return new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8).strip();
    }

    @Test
    void aVectorCannotBeGivenBackTwice() {
        Workspace workspace = new Workspace(Kernels.scalar(), 4);
        double[] vector = workspace.take();
        workspace.give(vector);
        assertThatThrownBy(() -> workspace.give(vector)).isInstanceOf(IllegalStateException.class);
        assertThat(workspace.take()).isSameAs(vector);
        assertThat(workspace.take()).isNotSameAs(vector);
        workspace.give(vector);
    }

    @Test
    void pairedNormalsAreBoxAndMullers() {
        double[] out = new double[4096];
        SCALAR.normals(42, 0, out.length, out);
        for (int row = 0; row < out.length; row += 64) {
            for (int i = row; i < row + 32; i++) {
                long bits = ScalarFunctions.mix(42 + i * Coefficients.GOLDEN_GAMMA);
                double radius = Math.sqrt(-2 * Math.log(((bits >>> 26) + 0.5) * 0x1p-38));
                double angle = 2 * Math.PI * (((bits & ((1 << 26) - 1)) + 0.5) * 0x1p-26 - 0.5);
                assertThat(out[i]).isCloseTo(radius * Math.cos(angle), within(1e-8));
                assertThat(out[i + 32]).isCloseTo(radius * Math.sin(angle), within(1e-8));
            }
        }
    }

    /** The reference takes a second exponential where the kernel takes a series. */
    @ParameterizedTest
    @ValueSource(doubles = {1e-6, 0.03, 0.4, 3})
    void aCorrectedStepAveragesTheDriftOverItsEulerStep(double rate) {
        double accrual = 0.5, offset = 0.99, years = 0.4, loading = 0.3, shock = 0.8;
        DoubleUnaryOperator weight = y -> accrual * y / (accrual * y + offset);
        DoubleUnaryOperator stepped =
                w -> rate * Math.exp(loading * (shock + years * w * loading) - years * loading * loading / 2);
        double euler = stepped.applyAsDouble(weight.applyAsDouble(rate));
        double mean = (weight.applyAsDouble(rate) + weight.applyAsDouble(euler)) / 2;
        ForwardStep step = new ForwardStep(accrual, offset, years, new double[] {loading});
        Workspace workspace = new Workspace(Kernels.fastest(), 1);
        double[] out = workspace.take();

        double[][] drivers = {workspace.filled(shock)};
        workspace.kernels().stepForward(step, workspace.filled(rate), drivers, 1, out);
        assertThat(out[0]).isCloseTo(euler, within(1e-14 * rate));
        assertThat(drivers[0][0]).isCloseTo(shock + years * weight.applyAsDouble(rate) * loading, within(1e-15));

        drivers[0][0] = shock;
        workspace.kernels().stepForwardCorrected(step, workspace.filled(rate), drivers, 1, out);
        assertThat(out[0]).isCloseTo(stepped.applyAsDouble(mean), within(1e-9 * rate));
        assertThat(drivers[0][0]).isCloseTo(shock + years * mean * loading, within(1e-15));
    }
}
