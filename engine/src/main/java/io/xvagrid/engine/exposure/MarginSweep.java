package io.xvagrid.engine.exposure;

import io.xvagrid.engine.adjustment.InitialMarginTerms;
import io.xvagrid.engine.valuation.portfolio.CurrencySum;
import io.xvagrid.engine.valuation.portfolio.StateGradient;
import io.xvagrid.kernels.Workspace;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One netting set's initial margin over one pass of a block. It values the set as a by-product. */
final class MarginSweep {
    private final MeasurePass pass;
    private final PricedSet set;
    private final Workspace workspace;
    private final InitialMarginTerms terms;
    private final StateGradient gradient;
    private final double[] value;
    private final double[] margin;
    private final Deque<double[]> called = new ArrayDeque<>();
    private boolean prepared;

    MarginSweep(MeasurePass pass, PricedSet set, CurrencySum sum) {
        this.pass = pass;
        this.set = set;
        workspace = pass.workspace();
        terms = Objects.requireNonNull(set.terms().initialMargin());
        gradient = new StateGradient(pass.spec().gaussian(), sum, terms.horizonDays());
        value = workspace.take();
        margin = workspace.filled(set.openingMargin().value());
    }

    /** Works out the day's margins of several sets, which share their moves of the state. */
    static void measure(List<MarginSweep> sweeps) {
        StateGradient.prepare(sweeps.stream().map(sweep -> sweep.gradient).toList());
        sweeps.forEach(MarginSweep::finish);
    }

    /** The day has ended. */
    void forget() {
        prepared = false;
    }

    /** The set's value in a vector taken from the workspace, or null if the day's margin was not measured. */
    double @Nullable [] value() {
        return prepared ? workspace.copyOf(value) : null;
    }

    /** Calls the day's margin for the next date. */
    void call() {
        called.add(workspace.copyOf(margin));
    }

    /** Tallies the margin of the date itself, and returns that which is held on it. The caller owns the vector. */
    double[] observe(int owner, int date, double[] deflator) {
        if (prepared) {
            pass.addBoth(Series.INITIAL_MARGIN, Series.DISCOUNTED_INITIAL_MARGIN, owner, date, margin, deflator);
        }
        return called.remove();
    }

    private void finish() {
        gradient.finish(value, margin);
        double scale = set.marginScale() * terms.deviations();
        double[] growth = pass.priceGrowth(
                Objects.requireNonNull(set.terms().collateral()).currency());
        if (growth == null) {
            workspace.positivePart(scale, margin, -terms.threshold(), margin);
        } else {
            workspace.affine(scale, margin, 0, margin);
            workspace.add(-terms.threshold(), growth, margin);
            workspace.positivePart(1, margin, 0, margin);
            workspace.give(growth);
        }
        prepared = true;
    }
}
