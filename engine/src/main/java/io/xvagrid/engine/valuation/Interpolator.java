package io.xvagrid.engine.valuation;

import io.xvagrid.engine.model.Bonds;
import io.xvagrid.engine.model.GaussianBonds;
import io.xvagrid.kernels.Kernels;
import io.xvagrid.kernels.Workspace;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Spares exact pricing on every path where a value is a smooth function of one factor: it prices at Chebyshev nodes over
 * the range of the block's paths, and interpolates. Where that would not pay, or not meet its bound, it prices exactly.
 */
public final class Interpolator {
    /** Asks for exact pricing. */
    static final int EXACT = Integer.MAX_VALUE;

    static final int FEWEST_NODES = 16;

    private static final int MOST_NODES = 256;
    /** The bound on the coefficients left out, as a share of notional. */
    private static final double TOLERANCE = 1e-11;
    /** A kink smoothed over s has coefficients that fall as exp(-(k s / range)^2 / 2): by this k s / range they are gone. */
    private static final double KINK_REACH = 6;
    /** A value that depends on the day's bonds alone. */
    @FunctionalInterface
    public interface Pricing {
        void add(Bonds bonds, double[] out);

        default void add(ChebyshevNodes nodes, double[] out) {
            add(nodes.bonds(), out);
        }
    }

    private final Kernels kernels;
    private final BondTerms terms = new BondTerms();
    private final Map<Integer, ChebyshevNodes> nodesByCount = new HashMap<>();
    private final double[] coefficients = new double[MOST_NODES];
    private @Nullable Bonds bonds;
    private @Nullable GaussianBonds oneFactor;
    private double centre;
    private double halfRange;

    Interpolator(Kernels kernels) {
        this.kernels = kernels;
    }

    @SuppressWarnings("ReferenceEquality") // Paths hand out one object a day.
    void use(Bonds today) {
        if (today == bonds) {
            return;
        }
        bonds = today;
        nodesByCount.values().forEach(ChebyshevNodes::forget);
        oneFactor = null;
        if (today instanceof GaussianBonds gaussian && gaussian.factors().length == 1) {
            double[] x = gaussian.factors()[0];
            centre = today.workspace().mean(x);
            halfRange = kernels.largestDistance(x, centre, today.workspace().size());
            oneFactor = halfRange > 1e-12 ? gaussian : null;
        }
    }

    /** The nodes for an option whose kink is smoothed over this much of the factor. The bound alone could miss a narrow one. */
    public int nodesForKink(double width) {
        double needed = FEWEST_NODES + KINK_REACH * halfRange / width;
        return oneFactor != null && needed <= MOST_NODES
                ? 2 * Integer.highestOneBit((int) Math.ceil(needed) - 1)
                : EXACT;
    }

    /** Adds a value on every path, starting from a power of two of nodes and doubling it until the bound is met. */
    public void add(Pricing pricing, int firstNodes, double notional, double[] out) {
        Bonds paths = Objects.requireNonNull(bonds);
        int size = paths.workspace().size();
        for (int nodes = firstNodes; oneFactor != null && nodes <= Math.min(MOST_NODES, size / 4); nodes *= 2) {
            int count = fit(pricing, nodes(oneFactor, nodes), TOLERANCE * notional);
            if (count <= nodes - 2) {
                kernels.addChebyshev(
                        coefficients,
                        count,
                        1 / halfRange,
                        -centre / halfRange,
                        oneFactor.factors()[0],
                        size,
                        out);
                return;
            }
        }
        pricing.add(paths, out);
    }

    /** Sets the coefficients, and returns how many of them matter. */
    private int fit(Pricing pricing, ChebyshevNodes atNodes, double tolerance) {
        Workspace workspace = atNodes.bonds().workspace();
        int nodes = workspace.size();
        double[] values = workspace.filled(0);
        pricing.add(atNodes, values);
        atNodes.toCoefficients(values, coefficients);
        workspace.give(values);
        int count = nodes;
        for (double dropped = Math.abs(coefficients[count - 1]); count > 1 && dropped <= tolerance; count--) {
            dropped += Math.abs(coefficients[count - 2]);
        }
        return count;
    }

    private ChebyshevNodes nodes(GaussianBonds paths, int count) {
        ChebyshevNodes nodes =
                nodesByCount.computeIfAbsent(count, size -> new ChebyshevNodes(new Workspace(kernels, size), terms));
        if (!nodes.isPlaced()) {
            nodes.place(paths.curve(), centre, halfRange);
        }
        return nodes;
    }
}
