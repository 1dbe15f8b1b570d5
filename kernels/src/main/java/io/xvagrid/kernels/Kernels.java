package io.xvagrid.kernels;

/**
 * The hot loops: arrays in, arrays out, over the first {@code n} elements.
 *
 * <p>Every implementation gives the same bits. So they use only correctly rounded operations, fused where written, and
 * add in an order that the element numbers fix. Vector twins work on whole vectors: arrays must have room for {@link
 * #padded} elements, and what lies past {@code n} in an output is undefined. An output may also be an input.
 * Implementations hold no state.
 */
public interface Kernels {
    /** Sums run in this many lanes: element i goes to lane i % 32. */
    int LANES = 32;

    /** Those of {@link #gram}. */
    int GRAM_LANES = 8;

    /** The length of an array that holds n elements. */
    static int padded(int n) {
        return (n + LANES - 1) & -LANES;
    }

    /** Plain Java, which starts fastest. */
    static Kernels scalar() {
        return ScalarKernels.INSTANCE;
    }

    /** The Vector API twin where this JVM has the module, else the scalar one. */
    static Kernels fastest() {
        return Platform.fastest();
    }

    /** Such as "scalar" or "vector 512". */
    String name();

    /**
     * Pseudo-random standard normals, by Box and Muller's method. Element i is a pure function of key and first + i, and shares
     * its random bits with the one 32 away in the same 64.
     *
     * @param first a multiple of 64
     */
    void normals(long key, long first, int n, double[] out);

    /** Pseudo-random numbers strictly between 0 and 1: element i is a pure function of key and first + i. */
    void uniforms(long key, long first, int n, double[] out);

    /**
     * Owen-scrambled numbers strictly between 0 and 1: element i is point i / 32 under the scrambling of lane i % 32.
     *
     * @param points binary fractions with their bits reversed
     * @param addends random bits, for each lane
     * @param multipliers odd and random, for each lane
     */
    void scrambledUniforms(int[] points, long[] addends, long[] multipliers, int n, double[] out);

    /** The standard normal quantile of probabilities from 2^-53 to below 1. */
    void normalQuantile(double[] p, int n, double[] out);

    /** The standard normal distribution function, within 1e-15. */
    void normalCdf(double[] x, int n, double[] out);

    /** {@code out = exp(a x + b)}, with the exponent held within plus or minus 700. */
    void exp(double a, double[] x, double b, int n, double[] out);

    /** The logarithm of positive normal numbers. */
    void log(double[] x, int n, double[] out);

    /** {@code out = a x + b}. */
    void affine(double a, double[] x, double b, int n, double[] out);

    /** {@code out = a x + y}. */
    void addScaled(double a, double[] x, double[] y, int n, double[] out);

    /** {@code out += weights[0] terms[0] + ...}, over the first count terms in order. */
    void addCombination(double[] weights, double[][] terms, int count, int n, double[] out);

    /** {@code out = constant + weights[0] terms[0] + ...}, over the first count terms in order. The output is no term. */
    void combine(double constant, double[] weights, double[][] terms, int count, int n, double[] out);

    /**
     * The sums of products of the first count columns with each other, by rows of the lower triangle. Each is summed in eight
     * lanes, which suits short columns better than {@link #dot} does.
     *
     * @param sums of {@link #gramLength}; what lies past the triangle is undefined
     */
    void gram(double[][] columns, int count, int n, double[] sums);

    /** The triangle, and room to work in. */
    static int gramLength(int count) {
        return count * (count + 1) / 2 + 4 * GRAM_LANES;
    }

    /** {@code out += weights[k] table[rows[k]]} for each k from the first on, in order. For many short vectors. */
    void addRows(double[] weights, int[] rows, int first, double[][] table, int n, double[] out);

    /** {@code out = x y}. */
    void multiply(double[] x, double[] y, int n, double[] out);

    /** {@code out = x / y}. */
    void divide(double[] x, double[] y, int n, double[] out);

    /** {@code out += x y}. */
    void addProduct(double[] x, double[] y, int n, double[] out);

    /** {@code out = max(a x + b, 0)}. */
    void positivePart(double a, double[] x, double b, int n, double[] out);

    /** {@code out = test > 0 ? ifPositive : otherwise}. */
    void select(double[] test, double[] ifPositive, double[] otherwise, int n, double[] out);

    /** {@code out += weight exp(constant + slope x)}. */
    void addExponential(double weight, double constant, double slope, double[] x, int n, double[] out);

    /** {@code out += sum c[k] T_k(scale x + offset)}, over the first count Chebyshev polynomials. */
    void addChebyshev(double[] c, int count, double scale, double offset, double[] x, int n, double[] out);

    /**
     * {@code out = (c[3 j + 2] x + c[3 j + 1]) x + c[3 j]}, where j counts the cuts that x is above.
     *
     * @param cuts rising, and one fewer than a power of two
     */
    void piecewiseQuadratic(double[] cuts, double[] c, double[] x, int n, double[] out);

    /** {@code lanes[i % 32] += x[i]}. */
    void addToLanes(double[] x, int n, double[] lanes);

    /** {@code lanes[i % 32] += x[i] y[i]}. */
    void addProductToLanes(double[] x, double[] y, int n, double[] lanes);

    /**
     * {@link #addToLanes} of four vectors in one pass: {@code max(x, 0)}, {@code max(-x, 0)}, and both times the weights.
     *
     * @param lanes one array for each, in that order
     */
    void addPartsToLanes(double[] x, double[] weights, int n, double[][] lanes);

    /** The sum of {@code x[i] y[i]} over the first n elements: lane by lane, then across the lanes in order. */
    double dot(double[] x, double[] y, int n);

    /** The largest {@code |x - centre|}, or NaN if there is one. */
    double largestDistance(double[] x, double centre, int n);

    /**
     * One log-Euler step of one shifted forward rate y of a market model. With {@code w = accrual y / (accrual y + offset)} at
     * the start, it adds {@code years w loadings[f]} to each of the {@code drivers}, which so gather the drift from forward to
     * forward, and then sets {@code out = start exp(loadings . drivers - years |loadings|^2 / 2)}, up to {@link
     * ForwardStep#CEILING}. The output must not be {@code start}.
     */
    void stepForward(ForwardStep step, double[] start, double[][] drivers, int n, double[] out);

    /**
     * The same with w averaged over the start and that step's end, which makes it a predictor and a corrector. The correction s
     * to the logarithm is small, so the prediction is multiplied by {@code 1 + s + s^2 / 2}.
     */
    void stepForwardCorrected(ForwardStep step, double[] start, double[][] drivers, int n, double[] out);
}
