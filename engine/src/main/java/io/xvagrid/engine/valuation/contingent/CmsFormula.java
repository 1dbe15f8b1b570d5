package io.xvagrid.engine.valuation.contingent;

import io.xvagrid.engine.model.FactorLaw;
import io.xvagrid.engine.model.GaussianBonds;
import io.xvagrid.engine.model.GaussianRates;
import io.xvagrid.engine.model.Matrices;
import io.xvagrid.engine.trade.CmsFlow;
import io.xvagrid.kernels.Workspace;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The swap rate is a polynomial p of factors that are normal under the payment day's measure, so its mean q is a polynomial of
 * their mean. Above a boundary h standard deviations away, its mean is
 * {@code q N(-h) + n(h) sum over j > 0 of He(j - 1, h) D^j q / j!}, where He are Hermite's polynomials and D differentiates
 * along a move of one standard deviation towards that boundary.
 */
final class CmsFormula implements Formula {
    private static final double LEAST_DEVIATION = 1e-10;
    private static final double ROOT_TWO_PI = Math.sqrt(2 * Math.PI);

    /** What follows from the model alone. */
    private record Fitted(GaussianRates rates, RateSurface surface, List<ExerciseRegion> regions) {}

    private final CmsFlow flow;
    /** Made on first use. A race only repeats the work. */
    private volatile @Nullable Fitted fitted;

    CmsFormula(CmsFlow flow) {
        this.flow = flow;
    }

    @Override
    public void add(MarketView market, double[] out) {
        double[] amount = market.workspace().filled(flow.constant());
        if (market.day() >= flow.rate().fixingDay()) {
            addKnownAmount(market, amount);
        } else {
            addExpectedAmount(market.gaussian(), amount);
        }
        market.addDiscounted(amount, flow.payDay(), out);
    }

    private void addKnownAmount(MarketView market, double[] amount) {
        double[] rate = market.workspace().take();
        market.read(flow.rate(), rate);
        market.workspace().add(flow.weight(), rate, amount);
        flow.calls().forEach(call -> addIntrinsic(market.workspace(), call, rate, amount));
        market.workspace().give(rate);
    }

    private static void addIntrinsic(Workspace workspace, CmsFlow.Call call, double[] rate, double[] amount) {
        double[] excess = workspace.take();
        workspace.positivePart(1, rate, -call.strike(), excess);
        workspace.add(call.weight(), excess, amount);
        workspace.give(excess);
    }

    private void addExpectedAmount(GaussianBonds bonds, double[] amount) {
        Workspace workspace = bonds.workspace();
        Fitted fit = fit(bonds);
        FactorLaw law = new PaymentMeasure(fit.rates(), flow.payDay())
                .law(bonds.day(), flow.rate().fixingDay());
        double[][] toBox = fit.surface().toBox();
        double[][] means = workspace.take(toBox.length);
        for (int k = 0; k < means.length; k++) {
            double[] slopes = toBox[k].clone();
            Arrays.setAll(slopes, l -> slopes[l] * law.decay()[l]);
            double constant = Matrices.dot(
                    toBox[k], Matrices.plus(law.shift(), -1, fit.surface().centre()));
            workspace.combine(constant, slopes, bonds.factors(), means[k]);
        }
        double[][] covariance = Matrices.timesTransposePlus(
                Matrices.times(toBox, law.covariance()), toBox, new double[toBox.length][toBox.length]);
        Polynomial mean = fit.surface().rate().smoothed(covariance);
        double[][] monomials = mean.monomials(workspace, means);
        double[] rate = mean.evaluate(workspace, 1, monomials);
        workspace.add(flow.weight(), rate, amount);
        Expectation expectation = new Expectation(workspace, mean, covariance, means, monomials, rate);
        for (int i = 0; i < flow.calls().size(); i++) {
            expectation.addCall(flow.calls().get(i), fit.regions().get(i), amount);
        }
        workspace.give(means);
        workspace.give(monomials);
        workspace.give(rate);
    }

    /**
     * The law of the box's variables on each path.
     *
     * @param rate the values of the polynomial {@code mean} at the {@code means}
     */
    @SuppressWarnings("ArrayRecordComponent") // Carries numbers; never compared.
    private record Expectation(
            Workspace workspace,
            Polynomial mean,
            double[][] covariance,
            double[][] means,
            double[][] monomials,
            double[] rate) {
        void addCall(CmsFlow.Call call, ExerciseRegion region, double[] amount) {
            double[] along = Matrices.times(covariance, region.normal());
            double deviation = Math.sqrt(Math.max(0, Matrices.dot(region.normal(), along)));
            if (deviation < LEAST_DEVIATION) {
                addIntrinsic(workspace, call, rate, amount);
                return;
            }
            double[] move = Matrices.plus(new double[along.length], 1 / deviation, along);
            double[] excess = workspace.take();
            double[] distance = workspace.take();
            workspace.affine(1, rate, -call.strike(), excess);
            for (int i = 0; i < region.bounds().length; i++) {
                // Adds what lies above a lower end, and takes off what lies above an upper one.
                double weight = i % 2 == 0 ? call.weight() : -call.weight();
                double bound = region.bounds()[i];
                if (bound == Double.NEGATIVE_INFINITY) {
                    workspace.add(weight, excess, amount);
                } else if (bound != Double.POSITIVE_INFINITY) {
                    workspace.combine(0, region.normal(), means, distance);
                    workspace.affine(-1 / deviation, distance, bound / deviation, distance);
                    addAbove(weight, excess, distance, move, amount);
                }
            }
            workspace.give(excess, distance);
        }

        private void addAbove(double weight, double[] excess, double[] distance, double[] move, double[] amount) {
            double[] sum = workspace.take();
            workspace.affine(-1, distance, 0, sum);
            workspace.normalCdf(sum, sum);
            workspace.multiply(sum, excess, sum);
            // Each holds the density times a Hermite polynomial: He(j) = h He(j - 1) - (j - 1) He(j - 2).
            double[] hermite = workspace.take();
            double[] before = workspace.filled(0);
            workspace.multiply(distance, distance, hermite);
            workspace.exp(-0.5, hermite, 0, hermite);
            Polynomial derivative = mean;
            double scale = 1 / ROOT_TWO_PI;
            for (int j = 1; j <= mean.degree(); j++) {
                derivative = derivative.along(move);
                scale /= j;
                double[] term = derivative.evaluate(workspace, scale, monomials);
                workspace.addProduct(term, hermite, sum);
                workspace.affine(1 - j, before, 0, term);
                workspace.addProduct(distance, hermite, term);
                workspace.give(before);
                before = hermite;
                hermite = term;
            }
            workspace.add(weight, sum, amount);
            workspace.give(sum, hermite, before);
        }
    }

    @SuppressWarnings("ReferenceEquality") // A model has one such object for each currency.
    private Fitted fit(GaussianBonds bonds) {
        GaussianRates rates = bonds.curve().rates();
        Fitted known = fitted;
        if (known == null || known.rates() != rates) {
            RateSurface surface =
                    RateSurface.of(flow.rate(), rates, bonds.workspace().kernels());
            // With this covariance, the search for a boundary covers the box and no more.
            double[][] searched = new double[rates.factors()][rates.factors()];
            for (int k = 0; k < searched.length; k++) {
                searched[k][k] = 1 / (ExerciseRegion.REACH * ExerciseRegion.REACH);
            }
            known = new Fitted(
                    rates,
                    surface,
                    flow.calls().stream()
                            .map(call -> ExerciseRegion.of(
                                    surface.rate().minus(call.strike()), new double[searched.length], searched))
                            .toList());
            fitted = known;
        }
        return known;
    }
}
