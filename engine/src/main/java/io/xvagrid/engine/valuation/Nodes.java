package io.xvagrid.engine.valuation;

import io.xvagrid.engine.model.AffineCurve;
import io.xvagrid.engine.model.GaussianBonds;
import io.xvagrid.kernels.Workspace;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** One number of Chebyshev nodes of a one-factor model, with the bonds there on the current day. */
final class Nodes {
    private final Workspace workspace;
    private final BondTerms terms;
    private final double[] factor;
    private @Nullable GaussianBonds bonds;
    private double[][] prices = new double[0][];
    private int pricedToday;

    Nodes(Workspace workspace, BondTerms terms) {
        this.workspace = workspace;
        this.terms = terms;
        factor = workspace.take();
    }

    boolean isPlaced() {
        return bonds != null;
    }

    /** The day has ended. */
    void forget() {
        bonds = null;
    }

    /** Takes the factor at each node. */
    void place(AffineCurve curve, IntToDoubleFunction factorAt) {
        for (int i = 0; i < workspace.size(); i++) {
            factor[i] = factorAt.applyAsDouble(i);
        }
        bonds = new GaussianBonds(curve, new double[][] {factor}, workspace);
        pricedToday = 0;
    }

    GaussianBonds bonds() {
        return Objects.requireNonNull(bonds);
    }

    BondTerms terms() {
        return terms;
    }

    /** Adds the weighted terms of these numbers, from a place on. Each must start after the day. */
    void add(double[] weights, int[] numbers, int first, double[] out) {
        if (pricedToday < terms.size()) {
            priceTheRest();
        }
        workspace.kernels().addRows(weights, numbers, first, prices, workspace.size(), out);
    }

    private void priceTheRest() {
        if (prices.length < terms.size()) {
            prices = Arrays.copyOf(prices, 2 * terms.size());
        }
        AffineCurve curve = bonds().curve();
        for (; pricedToday < terms.size(); pricedToday++) {
            BondTerms.Term term = terms.get(pricedToday);
            if (term.start() > curve.day()) {
                if (prices[pricedToday] == null) {
                    prices[pricedToday] = workspace.take();
                }
                workspace.exp(
                        curve.slope(0, term.start(), term.end(), term.pay()),
                        factor,
                        curve.constant(term.start(), term.end(), term.pay()),
                        prices[pricedToday]);
            }
        }
    }
}
