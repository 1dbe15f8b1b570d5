package io.xvagrid.engine.valuation;

import io.xvagrid.engine.model.AffineCurve;
import io.xvagrid.engine.model.GaussianBonds;
import io.xvagrid.kernels.Kernels;
import io.xvagrid.kernels.Workspace;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A few values of a one-factor model's state, spread over the range of a block's paths, with the bonds there on the current
 * day. A value that is priced at these nodes is interpolated to every path.
 */
final class ChebyshevNodes {
    /** The Chebyshev polynomials at each node, as the cosine transform weighs them; and the nodes' numbers and places. */
    @SuppressWarnings("ArrayRecordComponent") // Carries numbers; never compared.
    private record Basis(double[][] weights, int[] numbers, double[] places) {
        static Basis of(int count) {
            double[] cosines = IntStream.range(0, 4 * count)
                    .mapToDouble(i -> StrictMath.cos(i * Math.PI / (2 * count)))
                    .toArray();
            Basis basis = new Basis(
                    new double[count][Kernels.padded(count)],
                    IntStream.range(0, count).toArray(),
                    new double[Kernels.padded(count)]);
            for (int node = 0; node < count; node++) {
                basis.places[node] = cosines[2 * node + 1];
                for (int k = 0; k < count; k++) {
                    basis.weights[node][k] = cosines[k * (2 * node + 1) % cosines.length] * (k == 0 ? 1 : 2) / count;
                }
            }
            return basis;
        }
    }

    private static final Map<Integer, Basis> BASES = new ConcurrentHashMap<>();

    private final Basis basis;
    private final Workspace workspace;
    private final BondTerms terms;
    private final double[] factor;
    private @Nullable GaussianBonds bonds;
    private double[][] prices = new double[0][];
    private int pricedToday;

    ChebyshevNodes(Workspace workspace, BondTerms terms) {
        this.workspace = workspace;
        this.terms = terms;
        factor = workspace.take();
        basis = BASES.computeIfAbsent(workspace.size(), Basis::of);
    }

    boolean isPlaced() {
        return bonds != null;
    }

    /** The day has ended. */
    void forget() {
        bonds = null;
    }

    /** Spreads the nodes over a range of the factor. */
    void place(AffineCurve curve, double centre, double halfRange) {
        workspace.affine(halfRange, basis.places(), centre, factor);
        bonds = new GaussianBonds(curve, new double[][] {factor}, workspace);
        pricedToday = 0;
    }

    GaussianBonds bonds() {
        return Objects.requireNonNull(bonds);
    }

    /** Of the Chebyshev series that takes these values at the nodes. */
    void toCoefficients(double[] values, double[] out) {
        Arrays.fill(out, 0, workspace.size(), 0);
        workspace.kernels().addRows(values, basis.numbers(), 0, basis.weights(), workspace.size(), out);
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
