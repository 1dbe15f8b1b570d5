package io.xvagrid.engine.adjoint;

import io.xvagrid.engine.market.Days;
import io.xvagrid.engine.model.GaussianBonds;
import io.xvagrid.engine.model.Matrices;
import io.xvagrid.engine.statistics.Replicates;
import io.xvagrid.kernels.Workspace;
import java.util.Objects;
import java.util.stream.DoubleStream;

/**
 * Replaces weights by their mean given the day's factors: the mean in each of a dozen bins of the rates' level, plus a common
 * slope on each factor. Each group of replicates is fitted apart, so that standard errors count this noise. A path's own weight
 * is left out of its mean, which therefore says nothing of that path's future.
 */
final class Projection {
    /** The standard normal's quantiles at twelfths. */
    private static final double[] CUTS = {
        -1.383, -0.9674, -0.6745, -0.4307, -0.2104, 0, 0.2104, 0.4307, 0.6745, 0.9674, 1.383
    };

    private static final int BINS = CUTS.length + 1;

    /** With fewer paths, a group has too few in each bin, and the slopes must do. */
    private static final int LEAST_BINNED = 512;

    private static final int LONG_BOND_DAYS = 10 * Days.PER_YEAR;

    private final Workspace workspace;
    private final double[] mass;
    private final int[] cells;
    private final double[] cellMass = new double[Replicates.GROUPS * BINS];

    /** By factor: each path's distance from its bin's mean, and each group's sum of their squares. */
    private final double[][] distances;

    private final double[][] squares;

    /** Takes each path's mass: its deflator, or zero where it does not count. */
    Projection(GaussianBonds bonds, double[] mass) {
        this.mass = mass;
        workspace = bonds.workspace();
        distances = standardised(bonds);
        cells = new int[workspace.size()];
        for (int path = 0; path < cells.length; path++) {
            int bin = 0;
            for (int cut = 0; cells.length >= LEAST_BINNED && cut < CUTS.length; cut++) {
                bin += (int) (Double.doubleToRawLongBits(CUTS[cut] - distances[0][path]) >>> 63);
            }
            cells[path] = Replicates.groupOf(path) * BINS + bin;
            cellMass[cells[path]] += mass[path];
        }
        squares = new double[distances.length][Replicates.GROUPS];
        for (int factor = 0; factor < distances.length; factor++) {
            double[] distance = distances[factor];
            double[] sums = byCell(distance);
            for (int path = 0; path < cells.length; path++) {
                distance[path] = mass[path] > 0 ? distance[path] - sums[cells[path]] / cellMass[cells[path]] : 0;
                squares[factor][Replicates.groupOf(path)] += mass[path] * distance[path] * distance[path];
            }
        }
    }

    /** A path that is alone in its bin keeps its weight. */
    PathWeights of(PathWeights weights) {
        PathWeights projected = new PathWeights(workspace);
        for (int figure = 0; figure < Adjustment.COUNT; figure++) {
            double[] weight = weights.find(figure);
            if (weight != null) {
                double[] mean = projected.of(figure);
                double[] sums = byCell(weight);
                for (int path = 0; path < cells.length; path++) {
                    double others = cellMass[cells[path]] - mass[path];
                    mean[path] = others > 1e-9 * mass[path]
                            ? (sums[cells[path]] - mass[path] * weight[path]) / others
                            : weight[path];
                }
                for (int factor = 0; factor < distances.length; factor++) {
                    addSlope(distances[factor], squares[factor], weight, mean);
                }
            }
        }
        return projected;
    }

    void release() {
        workspace.give(distances);
    }

    private void addSlope(double[] distance, double[] square, double[] weight, double[] mean) {
        double[] sums = new double[Replicates.GROUPS];
        for (int path = 0; path < cells.length; path++) {
            sums[Replicates.groupOf(path)] += mass[path] * distance[path] * weight[path];
        }
        double[] scales =
                DoubleStream.of(square).map(sum -> sum > 1e-12 ? 1 / sum : 0).toArray();
        for (int path = 0; path < cells.length; path++) {
            int group = Replicates.groupOf(path);
            mean[path] += distance[path] * (sums[group] - mass[path] * distance[path] * weight[path]) * scales[group];
        }
    }

    private double[] byCell(double[] vector) {
        double[] sums = new double[cellMass.length];
        for (int path = 0; path < cells.length; path++) {
            sums[cells[path]] += mass[path] * vector[path];
        }
        return sums;
    }

    /** Uncorrelated combinations of the factors with unit variance, the first along a long bond; zero where there is no spread. */
    private double[][] standardised(GaussianBonds bonds) {
        double[] level = bonds.curve().rates().durations(LONG_BOND_DAYS);
        double[][] rows = level.length == 1 ? new double[][] {level} : new double[][] {level, {0, 1}};
        double[][] root = Matrices.cholesky(Matrices.timesTransposePlus(
                Matrices.times(rows, bonds.curve().factorCovariance()), rows, new double[rows.length][rows.length]));
        double[][] variables = workspace.take(rows.length);
        for (int i = 0; i < rows.length; i++) {
            workspace.combine(
                    -Matrices.dot(rows[i], Objects.requireNonNull(bonds.mean())),
                    rows[i],
                    bonds.factors(),
                    variables[i]);
            if (i > 0) {
                workspace.add(-root[i][0], variables[0], variables[i]);
            }
            workspace.affine(root[i][i] > 0 ? 1 / root[i][i] : 0, variables[i], 0, variables[i]);
        }
        return variables;
    }
}
