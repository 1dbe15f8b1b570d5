package io.xvagrid.kernels;

import java.util.Arrays;

/** The kernels in plain loops: the definition that the vector twin matches bit for bit. */
final class ScalarKernels implements Kernels {
    static final Kernels INSTANCE = new ScalarKernels();

    private ScalarKernels() {}

    @Override
    public String name() {
        return "scalar";
    }

    /** The angle is a quarter of the one wanted, where short series serve, and is then doubled twice. */
    @Override
    public void normals(long key, long first, int n, double[] out) {
        for (int row = 0; row < n; row += 2 * LANES) {
            for (int i = row; i < row + LANES; i++) {
                long bits = ScalarFunctions.mix(key + (first + i) * Coefficients.GOLDEN_GAMMA);
                double uniform =
                        Double.longBitsToDouble((bits >>> Coefficients.ANGLE_BITS) << (Coefficients.ANGLE_BITS - 12)
                                        | Coefficients.ONE_BITS)
                                - Coefficients.RADIUS_OFFSET;
                double radius = Math.sqrt(-2 * ScalarFunctions.log(uniform));
                double x = (Double.longBitsToDouble(
                                        (bits << (64 - Coefficients.ANGLE_BITS)) >>> 12 | Coefficients.ONE_BITS)
                                - Coefficients.ANGLE_OFFSET)
                        * (Math.PI / 2);
                double square = x * x;
                double sin = Math.fma(
                        Math.fma(Math.fma(square, Coefficients.S5, Coefficients.S4), square, Coefficients.S3),
                        square,
                        Coefficients.S2);
                sin = Math.fma(Math.fma(sin, square, Coefficients.S1), square, 1) * x;
                double cos = Math.fma(
                        Math.fma(Math.fma(square, Coefficients.C5, Coefficients.C4), square, Coefficients.C3),
                        square,
                        Coefficients.C2);
                cos = Math.fma(Math.fma(cos, square, -0.5), square, 1);
                double halfSin = sin * cos;
                double halfCos = Math.fma(sin * sin, -2, 1);
                out[i] = Math.fma(halfSin * halfSin, -8, 1) * radius;
                if (row + LANES < n) {
                    out[i + LANES] = halfSin * halfCos * 4 * radius;
                }
            }
        }
    }

    @Override
    public void uniforms(long key, long first, int n, double[] out) {
        for (int i = 0; i < n; i++) {
            out[i] = ScalarFunctions.toUniform(ScalarFunctions.mix(key + (first + i) * Coefficients.GOLDEN_GAMMA));
        }
    }

    @Override
    public void scrambledUniforms(int[] points, long[] addends, long[] multipliers, int n, double[] out) {
        for (int i = 0; i < n; i++) {
            int lane = i & (LANES - 1);
            out[i] = ScalarFunctions.scrambled(points[i / LANES], (int) addends[lane], (int) multipliers[lane]);
        }
    }

    @Override
    public void normalQuantile(double[] p, int n, double[] out) {
        for (int i = 0; i < n; i++) {
            out[i] = ScalarFunctions.normalQuantile(p[i]);
        }
    }

    @Override
    public void normalCdf(double[] x, int n, double[] out) {
        for (int i = 0; i < n; i++) {
            out[i] = ScalarFunctions.normalCdf(x[i]);
        }
    }

    @Override
    public void exp(double a, double[] x, double b, int n, double[] out) {
        for (int i = 0; i < n; i++) {
            out[i] = ScalarFunctions.exp(Math.fma(x[i], a, b));
        }
    }

    @Override
    public void log(double[] x, int n, double[] out) {
        for (int i = 0; i < n; i++) {
            out[i] = ScalarFunctions.log(x[i]);
        }
    }

    @Override
    public void affine(double a, double[] x, double b, int n, double[] out) {
        for (int i = 0; i < n; i++) {
            out[i] = Math.fma(x[i], a, b);
        }
    }

    @Override
    public void addScaled(double a, double[] x, double[] y, int n, double[] out) {
        for (int i = 0; i < n; i++) {
            out[i] = Math.fma(x[i], a, y[i]);
        }
    }

    @Override
    public void addCombination(double[] weights, double[][] terms, int count, int n, double[] out) {
        for (int k = 0; k < count; k++) {
            addScaled(weights[k], terms[k], out, n, out);
        }
    }

    @Override
    public void combine(double constant, double[] weights, double[][] terms, int count, int n, double[] out) {
        Arrays.fill(out, 0, n, constant);
        addCombination(weights, terms, count, n, out);
    }

    @Override
    public void gram(double[][] columns, int count, int n, double[] sums) {
        int whole = n & -GRAM_LANES;
        for (int j = 0, pair = 0; j < count; j++) {
            for (int k = 0; k <= j; k++) {
                double[] x = columns[j], y = columns[k];
                double s0 = 0, s1 = 0, s2 = 0, s3 = 0, s4 = 0, s5 = 0, s6 = 0, s7 = 0;
                for (int i = 0; i < whole; i += GRAM_LANES) {
                    s0 = Math.fma(x[i], y[i], s0);
                    s1 = Math.fma(x[i + 1], y[i + 1], s1);
                    s2 = Math.fma(x[i + 2], y[i + 2], s2);
                    s3 = Math.fma(x[i + 3], y[i + 3], s3);
                    s4 = Math.fma(x[i + 4], y[i + 4], s4);
                    s5 = Math.fma(x[i + 5], y[i + 5], s5);
                    s6 = Math.fma(x[i + 6], y[i + 6], s6);
                    s7 = Math.fma(x[i + 7], y[i + 7], s7);
                }
                sums[pair++] = withRest(x, y, whole, n, ((s0 + s1) + (s2 + s3)) + ((s4 + s5) + (s6 + s7)));
            }
        }
    }

    /** Adds the products from an element on to a sum. */
    static double withRest(double[] x, double[] y, int from, int n, double sum) {
        double total = sum;
        for (int i = from; i < n; i++) {
            total = Math.fma(x[i], y[i], total);
        }
        return total;
    }

    @Override
    public void addRows(double[] weights, int[] rows, int first, double[][] table, int n, double[] out) {
        for (int i = 0; i < n; i += 8) {
            double s0 = out[i], s1 = out[i + 1], s2 = out[i + 2], s3 = out[i + 3];
            double s4 = out[i + 4], s5 = out[i + 5], s6 = out[i + 6], s7 = out[i + 7];
            for (int k = first; k < rows.length; k++) {
                double[] row = table[rows[k]];
                s0 = Math.fma(row[i], weights[k], s0);
                s1 = Math.fma(row[i + 1], weights[k], s1);
                s2 = Math.fma(row[i + 2], weights[k], s2);
                s3 = Math.fma(row[i + 3], weights[k], s3);
                s4 = Math.fma(row[i + 4], weights[k], s4);
                s5 = Math.fma(row[i + 5], weights[k], s5);
                s6 = Math.fma(row[i + 6], weights[k], s6);
                s7 = Math.fma(row[i + 7], weights[k], s7);
            }
            out[i] = s0;
            out[i + 1] = s1;
            out[i + 2] = s2;
            out[i + 3] = s3;
            out[i + 4] = s4;
            out[i + 5] = s5;
            out[i + 6] = s6;
            out[i + 7] = s7;
        }
    }

    @Override
    public void multiply(double[] x, double[] y, int n, double[] out) {
        for (int i = 0; i < n; i++) {
            out[i] = x[i] * y[i];
        }
    }

    @Override
    public void divide(double[] x, double[] y, int n, double[] out) {
        for (int i = 0; i < n; i++) {
            out[i] = x[i] / y[i];
        }
    }

    @Override
    public void addProduct(double[] x, double[] y, int n, double[] out) {
        for (int i = 0; i < n; i++) {
            out[i] = Math.fma(x[i], y[i], out[i]);
        }
    }

    @Override
    public void positivePart(double a, double[] x, double b, int n, double[] out) {
        for (int i = 0; i < n; i++) {
            out[i] = Math.max(Math.fma(x[i], a, b), 0);
        }
    }

    @Override
    public void select(double[] test, double[] ifPositive, double[] otherwise, int n, double[] out) {
        for (int i = 0; i < n; i++) {
            out[i] = test[i] > 0 ? ifPositive[i] : otherwise[i];
        }
    }

    @Override
    public void addExponential(double weight, double constant, double slope, double[] x, int n, double[] out) {
        for (int i = 0; i < n; i++) {
            out[i] = Math.fma(ScalarFunctions.exp(Math.fma(x[i], slope, constant)), weight, out[i]);
        }
    }

    /** Clenshaw's recurrence, on four elements at once so that their chains overlap. */
    @Override
    public void addChebyshev(double[] c, int count, double scale, double offset, double[] x, int n, double[] out) {
        for (int i = 0; i < n; i += 4) {
            double u0 = Math.fma(x[i], scale, offset);
            double u1 = Math.fma(x[i + 1], scale, offset);
            double u2 = Math.fma(x[i + 2], scale, offset);
            double u3 = Math.fma(x[i + 3], scale, offset);
            double near0 = 0, near1 = 0, near2 = 0, near3 = 0;
            double far0 = 0, far1 = 0, far2 = 0, far3 = 0;
            for (int k = count - 1; k > 0; k--) {
                double next0 = Math.fma(near0, u0 + u0, c[k] - far0);
                double next1 = Math.fma(near1, u1 + u1, c[k] - far1);
                double next2 = Math.fma(near2, u2 + u2, c[k] - far2);
                double next3 = Math.fma(near3, u3 + u3, c[k] - far3);
                far0 = near0;
                far1 = near1;
                far2 = near2;
                far3 = near3;
                near0 = next0;
                near1 = next1;
                near2 = next2;
                near3 = next3;
            }
            out[i] += Math.fma(near0, u0, c[0] - far0);
            out[i + 1] += Math.fma(near1, u1, c[0] - far1);
            out[i + 2] += Math.fma(near2, u2, c[0] - far2);
            out[i + 3] += Math.fma(near3, u3, c[0] - far3);
        }
    }

    /** Searches by sign bits, since a branch would be mispredicted half the time. */
    @Override
    public void piecewiseQuadratic(double[] cuts, double[] c, double[] x, int n, double[] out) {
        for (int i = 0; i < n; i++) {
            int j = 0;
            for (int step = (cuts.length + 1) / 2; step > 0; step /= 2) {
                j += step & (int) (Double.doubleToRawLongBits(cuts[j + step - 1] - x[i] + 0.0) >> 63);
            }
            out[i] = Math.fma(Math.fma(c[3 * j + 2], x[i], c[3 * j + 1]), x[i], c[3 * j]);
        }
    }

    @Override
    public void addToLanes(double[] x, int n, double[] lanes) {
        for (int i = 0; i < n; i++) {
            lanes[i & (LANES - 1)] += x[i];
        }
    }

    @Override
    public void addPartsToLanes(double[] x, double[] weights, int n, double[][] lanes) {
        addPartsToLanes(x, weights, 0, n, lanes);
    }

    /** From an element on. */
    static void addPartsToLanes(double[] x, double[] weights, int from, int n, double[][] lanes) {
        double[] positives = lanes[0], negatives = lanes[1], weightedPositives = lanes[2], weightedNegatives = lanes[3];
        for (int i = from; i < n; i++) {
            int lane = i & (LANES - 1);
            double positive = (x[i] + Math.abs(x[i])) * 0.5;
            double negative = positive - x[i];
            positives[lane] += positive;
            negatives[lane] += negative;
            weightedPositives[lane] += positive * weights[i];
            weightedNegatives[lane] += negative * weights[i];
        }
    }

    @Override
    public double dot(double[] x, double[] y, int n) {
        double[] lanes = new double[LANES];
        addProductToLanes(x, y, n, lanes);
        return total(lanes);
    }

    @Override
    public void addProductToLanes(double[] x, double[] y, int n, double[] lanes) {
        addProductToLanes(x, y, 0, n, lanes);
    }

    /** From an element on. */
    static void addProductToLanes(double[] x, double[] y, int from, int n, double[] lanes) {
        for (int i = from; i < n; i++) {
            lanes[i & (LANES - 1)] = Math.fma(x[i], y[i], lanes[i & (LANES - 1)]);
        }
    }

    static double total(double[] lanes) {
        double sum = 0;
        for (double lane : lanes) {
            sum += lane;
        }
        return sum;
    }

    @Override
    public double largestDistance(double[] x, double centre, int n) {
        double largest = 0;
        for (int i = 0; i < n; i++) {
            largest = Math.max(largest, Math.abs(x[i] - centre));
        }
        return largest;
    }

    @Override
    public void stepForward(ForwardStep step, double[] start, double[][] drivers, int n, double[] out) {
        double[] loadings = step.loadings();
        double slope = -step.offset() * step.years();
        double convexity = step.convexity();
        for (int i = 0; i < n; i++) {
            addDrift(slope / Math.fma(start[i], step.accrual(), step.offset()) + step.years(), loadings, drivers, i);
            double exponent = convexity;
            for (int f = 0; f < loadings.length; f++) {
                exponent = Math.fma(drivers[f][i], loadings[f], exponent);
            }
            out[i] = Math.min(start[i] * ScalarFunctions.exp(exponent), ForwardStep.CEILING);
        }
    }

    @Override
    public void stepForwardCorrected(ForwardStep step, double[] start, double[][] drivers, int n, double[] out) {
        predict(step, start, drivers, n, out);
        double slope = -0.5 * step.offset() * step.years();
        double variance = step.variance();
        for (int i = 0; i < n; i++) {
            double before = Math.fma(start[i], step.accrual(), step.offset());
            double after = Math.fma(out[i], step.accrual(), step.offset());
            double scale = slope / (before * after);
            addDrift(Math.fma(before + after, scale, step.years()), step.loadings(), drivers, i);
            double correction = (before - after) * scale * variance;
            out[i] = Math.min(out[i] * Math.fma(Math.fma(correction, 0.5, 1), correction, 1), ForwardStep.CEILING);
        }
    }

    /** The log-Euler step, without a change to the drivers. */
    private static void predict(ForwardStep step, double[] start, double[][] drivers, int n, double[] out) {
        double[] loadings = step.loadings();
        double slope = -step.offset() * step.years() * step.variance();
        double constant = -step.convexity();
        for (int i = 0; i < n; i++) {
            double exponent = slope / Math.fma(start[i], step.accrual(), step.offset()) + constant;
            for (int f = 0; f < loadings.length; f++) {
                exponent = Math.fma(drivers[f][i], loadings[f], exponent);
            }
            out[i] = Math.min(start[i] * ScalarFunctions.exp(exponent), ForwardStep.CEILING);
        }
    }

    private static void addDrift(double weight, double[] loadings, double[][] drivers, int i) {
        for (int f = 0; f < loadings.length; f++) {
            drivers[f][i] = Math.fma(weight, loadings[f], drivers[f][i]);
        }
    }
}
