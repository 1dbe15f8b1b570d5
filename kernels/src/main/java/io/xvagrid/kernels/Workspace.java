package io.xvagrid.kernels;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Set;
import java.util.WeakHashMap;

/**
 * The kernels for vectors of one length, with a pool of such vectors so that loops need not allocate. Each operation is
 * the one of the same name in {@link Kernels}. Not thread-safe.
 */
public final class Workspace {
    private static final boolean CHECKED = Workspace.class.desiredAssertionStatus();

    private final Kernels kernels;
    private final int size;
    private final ArrayDeque<double[]> free = new ArrayDeque<>();
    /** Weak, so that a vector that is neither held nor given back is still collected. */
    private final Set<double[]> made = Collections.newSetFromMap(new WeakHashMap<>());
    /** Kept only while assertions are on. */
    private final Set<double[]> isFree = Collections.newSetFromMap(new IdentityHashMap<>());

    private final ArrayDeque<int[]> freeIndices = new ArrayDeque<>();
    private final Map<Integer, Workspace> others = new HashMap<>();

    public Workspace(Kernels kernels, int size) {
        this.kernels = kernels;
        this.size = size;
    }

    public Kernels kernels() {
        return kernels;
    }

    public int size() {
        return size;
    }

    /** A workspace for vectors of another length, with a pool that lasts as long as this one's. */
    public Workspace ofSize(int otherSize) {
        return otherSize == size ? this : others.computeIfAbsent(otherSize, key -> new Workspace(kernels, key));
    }

    /** A vector of undefined content. Giving it back is optional. */
    public double[] take() {
        if (free.isEmpty()) {
            double[] vector = new double[Kernels.padded(size)];
            made.add(vector);
            return vector;
        }
        double[] vector = free.pop();
        if (CHECKED) {
            isFree.remove(vector);
        }
        return vector;
    }

    public double[][] take(int count) {
        double[][] vectors = new double[count][];
        for (int i = 0; i < count; i++) {
            vectors[i] = take();
        }
        return vectors;
    }

    public double[] filled(double value) {
        double[] vector = take();
        Arrays.fill(vector, value);
        return vector;
    }

    public double[] copyOf(double[] source) {
        double[] vector = take();
        copy(source, vector);
        return vector;
    }

    /** Returns a vector to the pool. It must not be there already, or two later callers would both be handed it. */
    public void give(double[] vector) {
        if (CHECKED && !isFree.add(vector)) {
            throw new IllegalStateException("a vector was given back twice");
        }
        free.push(vector);
    }

    public void give(double[]... vectors) {
        for (double[] vector : vectors) {
            give(vector);
        }
    }

    /** One whole number of undefined value for each element. Giving it back is optional. */
    public int[] takeIndices() {
        return freeIndices.isEmpty() ? new int[size] : freeIndices.pop();
    }

    public void giveIndices(int[] indices) {
        freeIndices.push(indices);
    }

    /** Returns to the pool every vector that was ever taken from it. Nobody may use one of them afterwards. */
    public void reclaim() {
        free.clear();
        isFree.clear();
        made.forEach(this::give);
    }

    public void copy(double[] x, double[] out) {
        System.arraycopy(x, 0, out, 0, size);
    }

    public void affine(double a, double[] x, double b, double[] out) {
        kernels.affine(a, x, b, size, out);
    }

    /** {@code out += a x}. */
    public void add(double a, double[] x, double[] out) {
        kernels.addScaled(a, x, out, size, out);
    }

    public void addScaled(double a, double[] x, double[] y, double[] out) {
        kernels.addScaled(a, x, y, size, out);
    }

    /** {@code out = constant + weights[0] terms[0] + ...}. The output is no term. */
    public void combine(double constant, double[] weights, double[][] terms, double[] out) {
        if (weights.length == 1) {
            affine(weights[0], terms[0], constant, out);
        } else {
            kernels.combine(constant, weights, terms, weights.length, size, out);
        }
    }

    public void multiply(double[] x, double[] y, double[] out) {
        kernels.multiply(x, y, size, out);
    }

    public void divide(double[] x, double[] y, double[] out) {
        kernels.divide(x, y, size, out);
    }

    public void addProduct(double[] x, double[] y, double[] out) {
        kernels.addProduct(x, y, size, out);
    }

    public void positivePart(double a, double[] x, double b, double[] out) {
        kernels.positivePart(a, x, b, size, out);
    }

    public void select(double[] test, double[] ifPositive, double[] otherwise, double[] out) {
        kernels.select(test, ifPositive, otherwise, size, out);
    }

    public void exp(double[] x, double[] out) {
        exp(1, x, 0, out);
    }

    public void exp(double a, double[] x, double b, double[] out) {
        kernels.exp(a, x, b, size, out);
    }

    /** The exponential of what {@link #combine} gives. */
    public void exp(double constant, double[] weights, double[][] terms, double[] out) {
        if (weights.length == 1) {
            exp(weights[0], terms[0], constant, out);
        } else {
            combine(constant, weights, terms, out);
            exp(out, out);
        }
    }

    public void log(double[] x, double[] out) {
        kernels.log(x, size, out);
    }

    public void normalCdf(double[] x, double[] out) {
        kernels.normalCdf(x, size, out);
    }

    public double dot(double[] x, double[] y) {
        return kernels.dot(x, y, size);
    }

    /** The sums of the elements in each of the 32 lanes. */
    public double[] laneSums(double[] x) {
        double[] lanes = new double[Kernels.LANES];
        kernels.addToLanes(x, size, lanes);
        return lanes;
    }

    public double mean(double[] x) {
        double sum = 0;
        for (double lane : laneSums(x)) {
            sum += lane;
        }
        return sum / size;
    }
}
