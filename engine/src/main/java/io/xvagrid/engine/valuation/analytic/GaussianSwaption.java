package io.xvagrid.engine.valuation.analytic;

import io.xvagrid.engine.model.FactorLaw;
import io.xvagrid.engine.model.GaussianBonds;
import io.xvagrid.engine.model.GaussianRates;
import io.xvagrid.engine.model.Matrices;
import io.xvagrid.engine.trade.ExerciseRight;
import io.xvagrid.engine.valuation.Interpolator;
import io.xvagrid.engine.valuation.SimulatedMarket;
import io.xvagrid.engine.valuation.Valuer;
import io.xvagrid.engine.valuation.contingent.ExerciseRegion;
import io.xvagrid.kernels.Workspace;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;

/**
 * A European swaption in the Gaussian model, as its holder sees it. The swap is a sum of exponentials of the factors, and
 * each has a closed-form mean over the exercise region: Jamshidian's formula, for any amortisation. A par-yield amount is
 * no such sum, so it is integrated by Gauss's rules. Immutable.
 */
public final class GaussianSwaption {
    private static final double NO_DEVIATION = 1e-14;
    private static final double REACH = 7.5;
    private static final GaussIntegrator ALONG = new GaussIntegratorFactory().legendre(48);
    /** The three-point Gauss-Hermite rule, across the boundary's normal, where the payoff hardly bends. */
    private static final double[][] ACROSS = {{-Math.sqrt(3), 1.0 / 6}, {0, 2.0 / 3}, {Math.sqrt(3), 1.0 / 6}};

    private final GaussianRates rates;
    private final ExerciseRight.Exercise exercise;
    private final double notional;
    private final ExponentialSum swap;
    private final ExerciseRegion region;

    public GaussianSwaption(GaussianRates rates, ExerciseRight right, double notional) {
        this.rates = rates;
        this.notional = notional;
        exercise = right.exercises().get(0);
        swap = ExponentialSum.of(
                right.enteredOn(exercise.day()).stream()
                        .map(flow -> flow.asLinear().orElseThrow())
                        .toList(),
                rates.curveOn(exercise.day()));
        FactorLaw fromToday = rates.forwardLaw(0, exercise.day());
        region = ExerciseRegion.of(swap, fromToday.shift(), fromToday.covariance());
    }

    /** Values it before its exercise day. */
    public Valuer start(SimulatedMarket market) {
        Supplier<List<Interpolator.Part>> parts = () -> {
            FactorLaw law = rates.forwardLaw(market.day(), exercise.day());
            int nodes = market.interpolator().nodesForKink(Math.sqrt(law.covariance()[0][0]) / law.decay()[0]);
            return List.of(new Interpolator.Part((bonds, sum) -> add(law, (GaussianBonds) bonds, sum), nodes));
        };
        return out -> market.interpolator().add(this, parts, notional, out);
    }

    /** Adds its value on or before its exercise day. */
    public void add(GaussianBonds bonds, double[] out) {
        add(rates.forwardLaw(bonds.day(), exercise.day()), bonds, out);
    }

    private void add(FactorLaw law, GaussianBonds bonds, double[] out) {
        Workspace workspace = bonds.workspace();
        double[][] means = workspace.take(rates.factors());
        for (int k = 0; k < means.length; k++) {
            workspace.affine(law.decay()[k], bonds.factors()[k], law.shift()[k], means[k]);
        }
        double[] along = Matrices.times(law.covariance(), region.normal());
        double deviation = Math.sqrt(Math.max(0, Matrices.dot(region.normal(), along)));
        double[] forward = workspace.filled(0);
        double[] position = workspace.take();
        if (deviation < NO_DEVIATION) {
            payoff(new GaussianBonds(rates.curveOn(exercise.day()), means, workspace), forward);
            workspace.positivePart(1, forward, 0, forward);
        } else {
            workspace.combine(0, region.normal(), means, position);
            if (exercise.parYield() == null) {
                addTruncatedMeans(workspace, law, means, position, deviation, forward);
            } else {
                for (int i = 0; i < region.bounds().length; i += 2) {
                    integrate(workspace, law, means, position, deviation, i, forward);
                }
            }
        }
        bonds.bond(exercise.day(), position);
        workspace.addProduct(forward, position, out);
        workspace.give(means);
        workspace.give(forward, position);
    }

    /** {@code E[exp(b . x); region] = exp(b . mean + b' C b / 2) P(region)}, with the mean moved by C b in the probability. */
    private void addTruncatedMeans(
            Workspace workspace, FactorLaw law, double[][] means, double[] position, double deviation, double[] out) {
        double[] value = workspace.take();
        double[] probability = workspace.take();
        double[] bounds = region.bounds();
        for (ExponentialSum.Term term : swap.terms()) {
            double[] tilt = Matrices.times(law.covariance(), term.slopes());
            double moved = Matrices.dot(region.normal(), tilt);
            workspace.exp(Matrices.dot(term.slopes(), tilt) / 2, term.slopes(), means, value);
            workspace.affine(term.weight(), value, 0, value);
            for (int i = 0; i < bounds.length; i++) {
                // Adds P(above) at a lower end, and takes it off at an upper one.
                if (bounds[i] == Double.NEGATIVE_INFINITY) {
                    workspace.add(1, value, out);
                } else if (bounds[i] != Double.POSITIVE_INFINITY) {
                    workspace.affine(1 / deviation, position, (moved - bounds[i]) / deviation, probability);
                    workspace.normalCdf(probability, probability);
                    workspace.multiply(probability, value, probability);
                    workspace.add(i % 2 == 0 ? 1 : -1, probability, out);
                }
            }
        }
        workspace.give(value, probability);
    }

    private void integrate(
            Workspace workspace,
            FactorLaw law,
            double[][] means,
            double[] position,
            double deviation,
            int interval,
            double[] out) {
        double[] along = Matrices.plus(
                new double[means.length], 1 / deviation, Matrices.times(law.covariance(), region.normal()));
        double[] across = across(law.covariance(), along);
        double[] low = standardised(workspace, region.bounds()[interval], position, deviation);
        double[] width = standardised(workspace, region.bounds()[interval + 1], position, deviation);
        workspace.add(-1, low, width);
        double[][] x = workspace.take(means.length);
        GaussianBonds atExercise = new GaussianBonds(rates.curveOn(exercise.day()), x, workspace);
        double[] u = workspace.take();
        double[] density = workspace.take();
        double[] value = workspace.take();
        for (int node = 0; node < ALONG.getNumberOfPoints(); node++) {
            workspace.addScaled((1 + ALONG.getPoint(node)) / 2, width, low, u);
            workspace.multiply(u, u, density);
            workspace.exp(-0.5, density, 0, density);
            workspace.multiply(density, width, density);
            for (double[] side : means.length == 1 ? new double[][] {{0, 1}} : ACROSS) {
                for (int k = 0; k < x.length; k++) {
                    workspace.affine(along[k], u, across[k] * side[0], x[k]);
                    workspace.add(1, means[k], x[k]);
                }
                payoff(atExercise, value);
                workspace.multiply(value, density, value);
                workspace.add(side[1] * ALONG.getWeight(node) / 2 / Math.sqrt(2 * Math.PI), value, out);
            }
        }
        workspace.give(x);
        workspace.give(low, width, u, density, value);
    }

    /** The direction of the variance that is left beside {@code along}: with two factors there is one. */
    private static double[] across(double[][] covariance, double[] along) {
        double[] across = new double[along.length];
        Arrays.setAll(across, k -> Math.sqrt(Math.max(0, covariance[k][k] - along[k] * along[k])));
        if (along.length == 2 && covariance[0][1] < along[0] * along[1]) {
            across[1] = -across[1];
        }
        return across;
    }

    /** A bound in standard deviations from each scenario's mean, held within reach. */
    private static double[] standardised(Workspace workspace, double bound, double[] position, double deviation) {
        double[] distances = workspace.take();
        for (int i = 0; i < workspace.size(); i++) {
            distances[i] = Math.max(-REACH, Math.min(REACH, (bound - position[i]) / deviation));
        }
        return distances;
    }

    private void payoff(GaussianBonds atExercise, double[] out) {
        Arrays.fill(out, 0);
        swap.add(atExercise.workspace(), atExercise.factors(), out);
        if (exercise.parYield() != null) {
            ParYieldAmount.replaceSwapValue(exercise.parYield(), exercise.payDay(), atExercise, out);
        }
    }
}
