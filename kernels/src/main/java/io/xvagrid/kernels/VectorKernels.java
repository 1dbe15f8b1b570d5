package io.xvagrid.kernels;

import static io.xvagrid.kernels.Lanes.WIDTH;
import static io.xvagrid.kernels.Lanes.all;
import static io.xvagrid.kernels.Lanes.load;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorOperators;

/** The kernels on the Vector API, at the processor's preferred width. */
final class VectorKernels implements Kernels {
    private static final Kernels INSTANCE = new VectorKernels();

    /** The processor prefetches only so many arrays at once. */
    private static final int TERMS_PER_PASS = 8;

    private VectorKernels() {}

    /** Returns the interface type, so that callers load this class only when they call it. */
    static Kernels instance() {
        return INSTANCE;
    }

    @Override
    public String name() {
        return "vector " + WIDTH * Double.SIZE;
    }

    @Override
    public void normals(long key, long first, int n, double[] out) {
        VectorDraws.normals(key, first, n, out);
    }

    @Override
    public void uniforms(long key, long first, int n, double[] out) {
        VectorDraws.uniforms(key, first, n, out);
    }

    @Override
    public void scrambledUniforms(int[] points, long[] addends, long[] multipliers, int n, double[] out) {
        VectorDraws.scrambledUniforms(points, addends, multipliers, n, out);
    }

    @Override
    public void normalQuantile(double[] p, int n, double[] out) {
        VectorDraws.normalQuantile(p, n, out);
    }

    @Override
    public void normalCdf(double[] x, int n, double[] out) {
        VectorFunctions.normalCdf(x, n, out);
    }

    @Override
    public void exp(double a, double[] x, double b, int n, double[] out) {
        VectorFunctions.exp(a, x, b, n, out);
    }

    @Override
    public void log(double[] x, int n, double[] out) {
        VectorFunctions.log(x, n, out);
    }

    @Override
    public void addExponential(double weight, double constant, double slope, double[] x, int n, double[] out) {
        VectorFunctions.addExponential(weight, constant, slope, x, n, out);
    }

    @Override
    public void affine(double a, double[] x, double b, int n, double[] out) {
        for (int i = 0; i < n; i += WIDTH) {
            load(x, i).fma(all(a), all(b)).intoArray(out, i);
        }
    }

    @Override
    public void addScaled(double a, double[] x, double[] y, int n, double[] out) {
        for (int i = 0; i < n; i += WIDTH) {
            load(x, i).fma(all(a), load(y, i)).intoArray(out, i);
        }
    }

    @Override
    public void addCombination(double[] weights, double[][] terms, int count, int n, double[] out) {
        for (int first = 0; first < count; first += TERMS_PER_PASS) {
            addTerms(weights, terms, first, Math.min(count, first + TERMS_PER_PASS), n, out);
        }
    }

    @Override
    public void combine(double constant, double[] weights, double[][] terms, int count, int n, double[] out) {
        setTerms(constant, weights, terms, Math.min(count, TERMS_PER_PASS), n, out);
        for (int first = TERMS_PER_PASS; first < count; first += TERMS_PER_PASS) {
            addTerms(weights, terms, first, Math.min(count, first + TERMS_PER_PASS), n, out);
        }
    }

    /** The sums stay in registers, which spares loading and storing them for each term. */
    private static void addTerms(double[] weights, double[][] terms, int first, int end, int n, double[] out) {
        for (int i = 0; i < n; i += 4 * WIDTH) {
            DoubleVector s0 = load(out, i),
                    s1 = load(out, i + WIDTH),
                    s2 = load(out, i + 2 * WIDTH),
                    s3 = load(out, i + 3 * WIDTH);
            for (int k = first; k < end; k++) {
                double[] term = terms[k];
                DoubleVector weight = all(weights[k]);
                s3 = load(term, i + 3 * WIDTH).fma(weight, s3);
                s0 = load(term, i).fma(weight, s0);
                s1 = load(term, i + WIDTH).fma(weight, s1);
                s2 = load(term, i + 2 * WIDTH).fma(weight, s2);
            }
            s0.intoArray(out, i);
            s1.intoArray(out, i + WIDTH);
            s2.intoArray(out, i + 2 * WIDTH);
            s3.intoArray(out, i + 3 * WIDTH);
        }
    }

    private static void setTerms(double constant, double[] weights, double[][] terms, int count, int n, double[] out) {
        for (int i = 0; i < n; i += 4 * WIDTH) {
            DoubleVector s0 = all(constant), s1 = all(constant), s2 = all(constant), s3 = all(constant);
            for (int k = 0; k < count; k++) {
                double[] term = terms[k];
                DoubleVector weight = all(weights[k]);
                s3 = load(term, i + 3 * WIDTH).fma(weight, s3);
                s0 = load(term, i).fma(weight, s0);
                s1 = load(term, i + WIDTH).fma(weight, s1);
                s2 = load(term, i + 2 * WIDTH).fma(weight, s2);
            }
            s0.intoArray(out, i);
            s1.intoArray(out, i + WIDTH);
            s2.intoArray(out, i + 2 * WIDTH);
            s3.intoArray(out, i + 3 * WIDTH);
        }
    }

    @Override
    public void gram(double[][] columns, int count, int n, double[] sums) {
        int whole = n & -GRAM_LANES;
        int spare = sums.length - 4 * GRAM_LANES;
        for (int j = 0, pair = 0; j < count; j++) {
            for (int first = 0; first <= j; first += 4) {
                fourProducts(
                        columns[j],
                        columns[first],
                        columns[Math.min(j, first + 1)],
                        columns[Math.min(j, first + 2)],
                        columns[Math.min(j, first + 3)],
                        whole,
                        sums);
                for (int k = first, at = spare; k <= j && k < first + 4; k++, at += GRAM_LANES) {
                    double sum = ((sums[at] + sums[at + 1]) + (sums[at + 2] + sums[at + 3]))
                            + ((sums[at + 4] + sums[at + 5]) + (sums[at + 6] + sums[at + 7]));
                    sums[pair++] = ScalarKernels.withRest(columns[j], columns[k], whole, n, sum);
                }
            }
        }
    }

    /** Four sums at once, so that their chains overlap. Their lanes go to the end of the output. */
    private static void fourProducts(
            double[] x, double[] y0, double[] y1, double[] y2, double[] y3, int n, double[] lanes) {
        for (int lane = 0; lane < GRAM_LANES; lane += WIDTH) {
            DoubleVector s0 = all(0), s1 = all(0), s2 = all(0), s3 = all(0);
            for (int i = lane; i < n; i += GRAM_LANES) {
                DoubleVector shared = load(x, i);
                s0 = shared.fma(load(y0, i), s0);
                s1 = shared.fma(load(y1, i), s1);
                s2 = shared.fma(load(y2, i), s2);
                s3 = shared.fma(load(y3, i), s3);
            }
            int at = lanes.length - 4 * GRAM_LANES + lane;
            s0.intoArray(lanes, at);
            s1.intoArray(lanes, at + GRAM_LANES);
            s2.intoArray(lanes, at + 2 * GRAM_LANES);
            s3.intoArray(lanes, at + 3 * GRAM_LANES);
        }
    }

    @Override
    public void addRows(double[] weights, int[] rows, int first, double[][] table, int n, double[] out) {
        for (int i = 0; i < n; i += 2 * WIDTH) {
            DoubleVector sum0 = load(out, i), sum1 = load(out, i + WIDTH);
            for (int k = first; k < rows.length; k++) {
                double[] row = table[rows[k]];
                DoubleVector weight = all(weights[k]);
                sum0 = load(row, i).fma(weight, sum0);
                sum1 = load(row, i + WIDTH).fma(weight, sum1);
            }
            sum0.intoArray(out, i);
            sum1.intoArray(out, i + WIDTH);
        }
    }

    @Override
    public void multiply(double[] x, double[] y, int n, double[] out) {
        for (int i = 0; i < n; i += WIDTH) {
            load(x, i).mul(load(y, i)).intoArray(out, i);
        }
    }

    @Override
    public void divide(double[] x, double[] y, int n, double[] out) {
        for (int i = 0; i < n; i += WIDTH) {
            load(x, i).div(load(y, i)).intoArray(out, i);
        }
    }

    @Override
    public void addProduct(double[] x, double[] y, int n, double[] out) {
        for (int i = 0; i < n; i += WIDTH) {
            load(x, i).fma(load(y, i), load(out, i)).intoArray(out, i);
        }
    }

    @Override
    public void positivePart(double a, double[] x, double b, int n, double[] out) {
        for (int i = 0; i < n; i += WIDTH) {
            load(x, i).fma(all(a), all(b)).max(all(0)).intoArray(out, i);
        }
    }

    @Override
    public void select(double[] test, double[] ifPositive, double[] otherwise, int n, double[] out) {
        for (int i = 0; i < n; i += WIDTH) {
            load(otherwise, i)
                    .blend(load(ifPositive, i), load(test, i).compare(VectorOperators.GT, 0.0))
                    .intoArray(out, i);
        }
    }

    /** Clenshaw's recurrence, on four vectors at once so that their chains overlap. */
    @Override
    public void addChebyshev(double[] c, int count, double scale, double offset, double[] x, int n, double[] out) {
        for (int i = 0; i < n; i += 4 * WIDTH) {
            // Doubling and halving are exact.
            DoubleVector twice0 = load(x, i).fma(all(2 * scale), all(2 * offset));
            DoubleVector twice1 = load(x, i + WIDTH).fma(all(2 * scale), all(2 * offset));
            DoubleVector twice2 = load(x, i + 2 * WIDTH).fma(all(2 * scale), all(2 * offset));
            DoubleVector twice3 = load(x, i + 3 * WIDTH).fma(all(2 * scale), all(2 * offset));
            DoubleVector near0 = all(0), near1 = near0, near2 = near0, near3 = near0;
            DoubleVector far0 = near0, far1 = near0, far2 = near0, far3 = near0;
            for (int k = count - 1; k > 0; k--) {
                DoubleVector coefficient = all(c[k]);
                DoubleVector next0 = near0.fma(twice0, coefficient.sub(far0));
                DoubleVector next1 = near1.fma(twice1, coefficient.sub(far1));
                DoubleVector next2 = near2.fma(twice2, coefficient.sub(far2));
                DoubleVector next3 = near3.fma(twice3, coefficient.sub(far3));
                far0 = near0;
                far1 = near1;
                far2 = near2;
                far3 = near3;
                near0 = next0;
                near1 = next1;
                near2 = next2;
                near3 = next3;
            }
            DoubleVector constant = all(c[0]), half = all(0.5);
            load(out, i).add(near0.fma(twice0.mul(half), constant.sub(far0))).intoArray(out, i);
            load(out, i + WIDTH)
                    .add(near1.fma(twice1.mul(half), constant.sub(far1)))
                    .intoArray(out, i + WIDTH);
            load(out, i + 2 * WIDTH)
                    .add(near2.fma(twice2.mul(half), constant.sub(far2)))
                    .intoArray(out, i + 2 * WIDTH);
            load(out, i + 3 * WIDTH)
                    .add(near3.fma(twice3.mul(half), constant.sub(far3)))
                    .intoArray(out, i + 3 * WIDTH);
        }
    }

    /** Works out every piece, which for a few of them is quicker than looking one up. */
    @Override
    public void piecewiseQuadratic(double[] cuts, double[] c, double[] x, int n, double[] out) {
        if (cuts.length >= 4 * WIDTH) {
            Kernels.scalar().piecewiseQuadratic(cuts, c, x, n, out);
            return;
        }
        for (int i = 0; i < n; i += 2 * WIDTH) {
            DoubleVector x0 = load(x, i), x1 = load(x, i + WIDTH);
            DoubleVector value0 = all(c[2]).fma(x0, all(c[1])).fma(x0, all(c[0]));
            DoubleVector value1 = all(c[2]).fma(x1, all(c[1])).fma(x1, all(c[0]));
            for (int j = 1; j <= cuts.length; j++) {
                DoubleVector cut = all(cuts[j - 1]), c0 = all(c[3 * j]), c1 = all(c[3 * j + 1]), c2 = all(c[3 * j + 2]);
                value0 = value0.blend(c2.fma(x0, c1).fma(x0, c0), x0.compare(VectorOperators.GT, cut));
                value1 = value1.blend(c2.fma(x1, c1).fma(x1, c0), x1.compare(VectorOperators.GT, cut));
            }
            value0.intoArray(out, i);
            value1.intoArray(out, i + WIDTH);
        }
    }

    @Override
    public void addToLanes(double[] x, int n, double[] lanes) {
        int whole = n & -LANES;
        for (int lane = 0; lane < LANES; lane += 2 * WIDTH) {
            DoubleVector sum0 = load(lanes, lane), sum1 = load(lanes, lane + WIDTH);
            for (int i = lane; i < whole; i += LANES) {
                sum0 = sum0.add(load(x, i));
                sum1 = sum1.add(load(x, i + WIDTH));
            }
            sum0.intoArray(lanes, lane);
            sum1.intoArray(lanes, lane + WIDTH);
        }
        for (int i = whole; i < n; i++) {
            lanes[i - whole] += x[i];
        }
    }

    @Override
    public void addPartsToLanes(double[] x, double[] weights, int n, double[][] lanes) {
        int whole = n & -LANES;
        for (int lane = 0; lane < LANES; lane += WIDTH) {
            DoubleVector positives = load(lanes[0], lane), negatives = load(lanes[1], lane);
            DoubleVector weightedPositives = load(lanes[2], lane), weightedNegatives = load(lanes[3], lane);
            for (int i = lane; i < whole; i += LANES) {
                DoubleVector value = load(x, i), weight = load(weights, i);
                DoubleVector positive = value.add(value.abs()).mul(0.5);
                DoubleVector negative = positive.sub(value);
                positives = positives.add(positive);
                negatives = negatives.add(negative);
                weightedPositives = weightedPositives.add(positive.mul(weight));
                weightedNegatives = weightedNegatives.add(negative.mul(weight));
            }
            positives.intoArray(lanes[0], lane);
            negatives.intoArray(lanes[1], lane);
            weightedPositives.intoArray(lanes[2], lane);
            weightedNegatives.intoArray(lanes[3], lane);
        }
        ScalarKernels.addPartsToLanes(x, weights, whole, n, lanes);
    }

    @Override
    public double dot(double[] x, double[] y, int n) {
        double[] lanes = new double[LANES];
        addProductToLanes(x, y, n, lanes);
        return ScalarKernels.total(lanes);
    }

    @Override
    public void addProductToLanes(double[] x, double[] y, int n, double[] lanes) {
        int whole = n & -LANES;
        for (int lane = 0; lane < LANES; lane += 4 * WIDTH) {
            DoubleVector s0 = load(lanes, lane),
                    s1 = load(lanes, lane + WIDTH),
                    s2 = load(lanes, lane + 2 * WIDTH),
                    s3 = load(lanes, lane + 3 * WIDTH);
            for (int i = lane; i < whole; i += LANES) {
                s0 = load(x, i).fma(load(y, i), s0);
                s1 = load(x, i + WIDTH).fma(load(y, i + WIDTH), s1);
                s2 = load(x, i + 2 * WIDTH).fma(load(y, i + 2 * WIDTH), s2);
                s3 = load(x, i + 3 * WIDTH).fma(load(y, i + 3 * WIDTH), s3);
            }
            s0.intoArray(lanes, lane);
            s1.intoArray(lanes, lane + WIDTH);
            s2.intoArray(lanes, lane + 2 * WIDTH);
            s3.intoArray(lanes, lane + 3 * WIDTH);
        }
        ScalarKernels.addProductToLanes(x, y, whole, n, lanes);
    }

    /** Compares bit patterns, which order non-negative numbers, with NaN on top, in one instruction. */
    @Override
    public double largestDistance(double[] x, double centre, int n) {
        int whole = n & -WIDTH;
        LongVector bits = all(0).reinterpretAsLongs();
        for (int i = 0; i < whole; i += WIDTH) {
            bits = bits.max(load(x, i).sub(centre).abs().reinterpretAsLongs());
        }
        double largest = Double.longBitsToDouble(bits.reduceLanes(VectorOperators.MAX));
        for (int i = whole; i < n; i++) {
            largest = Math.max(largest, Math.abs(x[i] - centre));
        }
        return largest;
    }

    @Override
    public void stepForward(ForwardStep step, double[] start, double[][] drivers, int n, double[] out) {
        VectorForwards.step(step, start, drivers, false, n, out);
    }

    @Override
    public void stepForwardCorrected(ForwardStep step, double[] start, double[][] drivers, int n, double[] out) {
        VectorForwards.step(step, start, drivers, true, n, out);
    }
}
