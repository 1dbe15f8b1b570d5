package io.xvagrid.engine.market;

import java.util.Arrays;
import java.util.SortedMap;
import java.util.function.ToDoubleFunction;

/** Straight lines through points, flat outside them. */
public final class LinearFunction {
    public static final LinearFunction ONE = new LinearFunction(new double[] {0}, new double[] {1});

    private final double[] xs;
    private final double[] ys;

    /** Takes at least one point, with rising xs. */
    public LinearFunction(double[] xs, double[] ys) {
        this.xs = xs.clone();
        this.ys = ys.clone();
    }

    public static LinearFunction ofDays(int[] days, double[] values) {
        return new LinearFunction(Arrays.stream(days).asDoubleStream().toArray(), values);
    }

    public static LinearFunction ofDays(SortedMap<Integer, Double> points) {
        return new LinearFunction(
                points.keySet().stream().mapToDouble(day -> day).toArray(),
                points.values().stream().mapToDouble(value -> value).toArray());
    }

    /** The function through the keys of a map, in whose values it reads a number each. */
    public static <T> LinearFunction of(SortedMap<Double, T> points, ToDoubleFunction<T> value) {
        return new LinearFunction(
                points.keySet().stream().mapToDouble(x -> x).toArray(),
                points.values().stream().mapToDouble(value).toArray());
    }

    public double at(double x) {
        int found = Arrays.binarySearch(xs, x);
        int after = -found - 1;
        if (found >= 0 || after == 0 || after == xs.length) {
            return ys[found >= 0 ? found : Math.min(after, xs.length - 1)];
        }
        return ys[after - 1] + (ys[after] - ys[after - 1]) * (x - xs[after - 1]) / (xs[after] - xs[after - 1]);
    }
}
