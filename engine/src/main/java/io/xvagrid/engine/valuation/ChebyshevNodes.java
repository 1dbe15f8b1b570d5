package io.xvagrid.engine.valuation;

import io.xvagrid.engine.market.TermNumbers;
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
 * A grid of a few states in a {@link StateBox}, with the bonds there on the current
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

    /** A value with under one in so many of the unpriced terms prices only its own. */
    private static final int FEW_TERMS_SHARE = 16;

    private static final Map<Integer, Basis> BASES = new ConcurrentHashMap<>();

    private final Basis along;
    private final Basis across;
    private final Workspace workspace;
    private final TermNumbers terms;

    /** By axis, and by factor. Nodes run along the first axis first. */
    private final double[][] places;

    private final double[][] factors;
    private @Nullable GaussianBonds bonds;
    private double[][] prices = new double[0][];
    /** By term, the count of days on which it was last priced. */
    private int[] pricedOn = new int[0];

    private int days;
    /** All the terms before this one have been priced on the day. */
    private int pricedToday;

    /** Takes the number of nodes along each axis: 1 along the second if there is none. */
    ChebyshevNodes(Kernels kernels, int first, int second, TermNumbers terms) {
        this.terms = terms;
        workspace = new Workspace(kernels, first * second);
        along = BASES.computeIfAbsent(first, Basis::of);
        across = BASES.computeIfAbsent(second, Basis::of);
        factors = workspace.take(second == 1 ? 1 : 2);
        places = workspace.take(2);
        for (int node = 0; node < workspace.size(); node++) {
            places[0][node] = along.places()[node % first];
            places[1][node] = across.places()[node / first];
        }
    }

    /** The day has ended. */
    void forget() {
        bonds = null;
    }

    /** Spreads the nodes over the day's box, unless they are there already. */
    ChebyshevNodes on(StateBox box) {
        if (bonds == null) {
            box.factorsAt(places, workspace, factors);
            bonds = new GaussianBonds(box.curve(), factors, workspace);
            days++;
            pricedToday = 0;
        }
        return this;
    }

    GaussianBonds bonds() {
        return Objects.requireNonNull(bonds);
    }

    /**
     * The Chebyshev series through a value at the nodes, by degree along the second axis and then the first, without the last
     * coefficients that add up to no more than the tolerance. Null unless the two highest degrees along each axis are among those.
     */
    double @Nullable [][] series(Interpolator.Pricing pricing, double tolerance) {
        double[] values = workspace.filled(0);
        pricing.add(this, values);
        double[][] series = transform(values);
        workspace.give(values);
        int first = along.numbers().length;
        int rows = 0;
        for (int j = 0; j < series.length; j++) {
            int count = first;
            for (double dropped = 0; count > 0; count--) {
                dropped += Math.abs(series[j][count - 1]);
                if (!(dropped <= tolerance / series.length)) {
                    break;
                }
            }
            if (count > first - 2 || (count > 0 && j > 0 && j >= series.length - 2)) {
                return null;
            }
            series[j] = Arrays.copyOf(series[j], count);
            rows = count > 0 ? j + 1 : rows;
        }
        return Arrays.copyOf(series, rows);
    }

    /** The cosine transform along each axis in turn. */
    private double[][] transform(double[] values) {
        Kernels kernels = workspace.kernels();
        int first = along.numbers().length;
        double[][] rows = new double[across.numbers().length][Kernels.padded(first)];
        for (int j = 0; j < rows.length; j++) {
            kernels.addRows(
                    j == 0 ? values : Arrays.copyOfRange(values, j * first, (j + 1) * first),
                    along.numbers(),
                    0,
                    along.weights(),
                    first,
                    rows[j]);
        }
        if (rows.length == 1) {
            return rows;
        }
        double[][] series = new double[rows.length][Kernels.padded(first)];
        double[] weights = new double[rows.length];
        for (int degree = 0; degree < rows.length; degree++) {
            for (int j = 0; j < rows.length; j++) {
                weights[j] = across.weights()[j][degree];
            }
            kernels.addRows(weights, across.numbers(), 0, rows, first, series[degree]);
        }
        return series;
    }

    TermNumbers terms() {
        return terms;
    }

    /** Adds the weighted terms of these numbers, from a place on. Each must start after the day. */
    void add(double[] weights, int[] numbers, int first, double[] out) {
        if (prices.length < terms.size()) {
            prices = Arrays.copyOf(prices, 2 * terms.size());
            pricedOn = Arrays.copyOf(pricedOn, prices.length);
        }
        // On an exercise day one swap may be all that is valued, while on a grid date nearly every term is.
        if (FEW_TERMS_SHARE * numbers.length < terms.size() - pricedToday) {
            for (int i = first; i < numbers.length; i++) {
                price(numbers[i]);
            }
        } else {
            for (; pricedToday < terms.size(); pricedToday++) {
                price(pricedToday);
            }
        }
        workspace.kernels().addRows(weights, numbers, first, prices, workspace.size(), out);
    }

    private void price(int number) {
        if (pricedOn[number] == days) {
            return;
        }
        pricedOn[number] = days;
        AffineCurve curve = bonds().curve();
        int start = terms.start(number);
        int end = terms.end(number);
        int pay = terms.pay(number);
        if (start > curve.day()) {
            if (prices[number] == null) {
                prices[number] = new double[Kernels.padded(workspace.size())];
            }
            double constant = curve.constant(start, end, pay);
            if (factors.length == 1) {
                workspace.exp(curve.slope(0, start, end, pay), factors[0], constant, prices[number]);
            } else {
                workspace.exp(constant, curve.slopes(start, end, pay), factors, prices[number]);
            }
        }
    }
}
