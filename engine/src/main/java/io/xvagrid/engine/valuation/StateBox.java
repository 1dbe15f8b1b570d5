package io.xvagrid.engine.valuation;

import io.xvagrid.engine.market.Days;
import io.xvagrid.engine.model.AffineCurve;
import io.xvagrid.engine.model.Bonds;
import io.xvagrid.engine.model.GaussianBonds;
import io.xvagrid.engine.model.Matrices;
import io.xvagrid.kernels.Workspace;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The box of a Gaussian model's factors that holds a block's paths on one day, and where each path lies in it. With two
 * factors, the first axis is the one that moves long bonds, so values hardly bend along the second.
 *
 * <p>Where the paths follow the model from today, the box is one of a fixed series around their mean. Nearly every block then
 * has the same box, and they can share what was interpolated on it.
 */
final class StateBox {
    /** In standard deviations. It holds 2,048 paths on 99 days in 100. */
    private static final double FIRST_REACH = 4.5;

    private static final double WIDENING = 4.0 / 3;
    private static final double LEAST_DEVIATION = 1e-12;
    private static final int LONG_BOND_DAYS = 10 * Days.PER_YEAR;

    private final GaussianBonds paths;
    private final Workspace workspace;
    private final double[] centre;

    /** By axis: the way from the centre to the box's side, and each path's place along it, from -1 to 1. */
    private final double[][] axes;

    private final double[][] places;
    private final List<double[]> secondPolynomials = new ArrayList<>();
    private int number;

    private StateBox(GaussianBonds paths, double[] centre, double[][] axes, double[][] toPlaces) {
        this.paths = paths;
        this.centre = centre;
        this.axes = axes;
        workspace = paths.workspace();
        places = workspace.take(axes.length);
        for (int axis = 0; axis < axes.length; axis++) {
            workspace.combine(-Matrices.dot(toPlaces[axis], centre), toPlaces[axis], paths.factors(), places[axis]);
            double furthest = workspace.kernels().largestDistance(places[axis], 0, workspace.size());
            double reach = paths.mean() == null ? Math.max(furthest, LEAST_DEVIATION) : FIRST_REACH;
            for (number <<= Short.SIZE; reach < furthest; number++) {
                reach *= WIDENING;
            }
            workspace.affine(1 / reach, places[axis], 0, places[axis]);
            axes[axis] = Matrices.plus(new double[axes.length], reach, axes[axis]);
        }
    }

    /** Null for another model, and where the factors have no spread. */
    static @Nullable StateBox around(Bonds bonds) {
        if (!(bonds instanceof GaussianBonds paths)) {
            return null;
        }
        double[] mean = paths.mean();
        double[] centre = mean != null
                ? mean
                : Stream.of(paths.factors())
                        .mapToDouble(paths.workspace()::mean)
                        .toArray();
        double[][] covariance = paths.curve().factorCovariance();
        double[] level =
                centre.length == 1 ? new double[] {1} : paths.curve().rates().durations(LONG_BOND_DAYS);
        double deviation = Math.sqrt(Matrices.dot(level, Matrices.times(covariance, level)));
        if (!(deviation > LEAST_DEVIATION)) {
            return null;
        }
        double[] first = Matrices.plus(new double[level.length], 1 / deviation, Matrices.times(covariance, level));
        double[] toFirst = Matrices.plus(new double[level.length], 1 / deviation, level);
        if (centre.length == 1) {
            return new StateBox(paths, centre, new double[][] {first}, new double[][] {toFirst});
        }
        // What is left of the covariance moves no long bond. Its floor keeps rounding inside the box.
        double[] across = {level[1], -level[0]};
        double explained = Matrices.dot(first, first);
        double left = Math.max(covariance[0][0] + covariance[1][1] - explained, 1e-10 * explained);
        double[] second = Matrices.plus(new double[2], Math.sqrt(left / Matrices.dot(across, across)), across);
        double[] toSecond =
                Matrices.plus(new double[2], 1 / left, Matrices.plus(second, -Matrices.dot(second, first), toFirst));
        return new StateBox(paths, centre, new double[][] {first, second}, new double[][] {toFirst, toSecond});
    }

    /** Whether other blocks' boxes on this day are the same if they have the same {@link #number}. */
    boolean isShared() {
        return paths.mean() != null;
    }

    int number() {
        return number;
    }

    int dimensions() {
        return axes.length;
    }

    AffineCurve curve() {
        return paths.curve();
    }

    /** With one factor, half of its range. */
    double halfRange() {
        return axes[0][0];
    }

    /** Writes the factors at some places along each axis. */
    void factorsAt(double[][] somePlaces, Workspace nodes, double[][] out) {
        double[] weights = new double[axes.length];
        for (int factor = 0; factor < out.length; factor++) {
            for (int axis = 0; axis < axes.length; axis++) {
                weights[axis] = axes[axis][factor];
            }
            nodes.combine(centre[factor], weights, somePlaces, out[factor]);
        }
    }

    /** Adds {@code sum c[j][i] T_i(u) T_j(v)} on each path, whose places are u and v. */
    void addSeries(double[][] c, double[] out) {
        for (int j = 0; j < c.length; j++) {
            if (c[j].length > 0) {
                double[] row = j == 0 ? out : workspace.filled(0);
                workspace.kernels().addChebyshev(c[j], c[j].length, 1, 0, places[0], workspace.size(), row);
                if (j > 0) {
                    workspace.addProduct(row, secondPolynomial(j), out);
                    workspace.give(row);
                }
            }
        }
    }

    void release() {
        workspace.give(places);
        secondPolynomials.forEach(workspace::give);
    }

    private double[] secondPolynomial(int degree) {
        while (secondPolynomials.size() < degree) {
            double[] only = new double[secondPolynomials.size() + 2];
            only[only.length - 1] = 1;
            double[] polynomial = workspace.filled(0);
            workspace.kernels().addChebyshev(only, only.length, 1, 0, places[1], workspace.size(), polynomial);
            secondPolynomials.add(polynomial);
        }
        return secondPolynomials.get(degree - 1);
    }
}
