package io.xvagrid.engine.regression;

import io.xvagrid.kernels.Workspace;

/**
 * Carries a fit of one normal factor back over a few days on which nothing is paid or decided. The earlier value is then the
 * discounted mean of the later one, so it needs no paths. The two fits also share their errors, which cancel in the change of
 * value over a margin period.
 */
public final class CarriedFit {
    /** The five-point Gauss-Hermite rule for a standard normal. */
    private static final double[] SHOCKS = {
        -2.8569700138728056, -1.355626179974266, 0, 1.355626179974266, 2.8569700138728056
    };

    private static final double[] WEIGHTS = {
        0.011257411327720691, 0.2220759220056126, 8.0 / 15, 0.2220759220056126, 0.011257411327720691
    };

    /** The outer points of the three-point Gauss-Legendre rule, as a share of a piece's width from its middle. */
    private static final double SPACING = Math.sqrt(0.6) / 2;

    /** The width, in standard deviations, over which a piece without an end is fitted. */
    private static final double TAIL_WIDTH = 1.5;

    private CarriedFit() {}

    /** Takes the law of the factor on the later day, seen from the earlier. The fit that it returns has no hedges. */
    public static Fit back(Fit later, TrainingDate.NormalStep law, Workspace any) {
        if (!(later instanceof PiecewiseFit pieces)) {
            // The factor had no spread, so the later fit is a constant.
            return new DiscountedFit(later, law.logBond());
        }
        double[] cuts = pieces.cuts();
        Workspace workspace = any.ofSize(3 * (cuts.length + 1));
        double[] nodes = workspace.filled(0);
        for (int piece = 0; piece <= cuts.length; piece++) {
            placeNodes(
                    piece == 0 ? Double.NEGATIVE_INFINITY : cuts[piece - 1],
                    piece == cuts.length ? Double.POSITIVE_INFINITY : cuts[piece],
                    3 * piece,
                    nodes);
        }
        double[] values = discountedMeans(pieces, law, nodes, workspace);
        double[] quadratics = new double[workspace.size()];
        for (int first = 0; first < quadratics.length; first += 3) {
            interpolate(nodes, values, first, quadratics);
        }
        workspace.give(nodes, values);
        return new PiecewiseFit(pieces.offset(), pieces.weights(), cuts, new double[][] {quadratics});
    }

    /** The nodes of an empty piece stay at zero. */
    private static void placeNodes(double from, double to, int first, double[] nodes) {
        if (from < to) {
            double low = Double.isFinite(from)
                    ? from
                    : Math.min(to, TAIL_WIDTH) - (Double.isFinite(to) ? 1 : 2) * TAIL_WIDTH;
            double high = Double.isFinite(to) ? to : Math.max(from, 0) + TAIL_WIDTH;
            for (int k = 0; k < 3; k++) {
                nodes[first + k] = (low + high) / 2 + (k - 1) * SPACING * (high - low);
            }
        }
    }

    /** At values of the fit's variable. */
    private static double[] discountedMeans(
            PiecewiseFit later, TrainingDate.NormalStep law, double[] nodes, Workspace workspace) {
        double[] factor = workspace.take();
        workspace.affine(1 / later.weights()[0], nodes, -later.offset() / later.weights()[0], factor);
        double deviation = Math.sqrt(Math.max(0, law.covariance()[0][0]));
        double[][] moved = workspace.take(1);
        double[] value = workspace.take();
        double[] mean = workspace.filled(0);
        for (int k = 0; k < SHOCKS.length; k++) {
            workspace.affine(law.decay()[0], factor, law.shift()[0] + deviation * SHOCKS[k], moved[0]);
            later.expectation(workspace, moved, value);
            workspace.add(WEIGHTS[k], value, mean);
        }
        workspace.exp(law.logBond()[1], factor, law.logBond()[0], value);
        workspace.multiply(mean, value, mean);
        workspace.give(factor, moved[0], value);
        return mean;
    }

    /** The quadratic through three evenly spaced nodes, in rising powers. */
    private static void interpolate(double[] nodes, double[] values, int first, double[] quadratics) {
        double middle = nodes[first + 1];
        double step = nodes[first + 2] - middle;
        if (step > 0) {
            double slope = (values[first + 2] - values[first]) / (2 * step);
            double bend = (values[first + 2] - 2 * values[first + 1] + values[first]) / (2 * step * step);
            PiecewiseFit.setPiece(quadratics, first / 3, middle, values[first + 1], slope, bend);
        }
    }
}
