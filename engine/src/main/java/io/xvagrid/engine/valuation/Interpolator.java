package io.xvagrid.engine.valuation;

import io.xvagrid.engine.market.TermNumbers;
import io.xvagrid.engine.model.Bonds;
import io.xvagrid.engine.model.Matrices;
import io.xvagrid.kernels.Kernels;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Spares exact pricing on every path where a value is a smooth function of a Gaussian model's factors: it prices at Chebyshev
 * nodes in a box around the paths, and interpolates. Where that would not pay, or not meet its bound, it prices exactly.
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

    /** A part of a value, with the power of two of nodes to try first along the first axis. */
    public record Part(Pricing pricing, int firstNodes) {}

    private final Kernels kernels;
    private final @Nullable Interpolants kept;
    /** Those that the market's books hold, so that each is priced once for all. */
    private final TermNumbers terms = new TermNumbers();

    private final Map<Integer, ChebyshevNodes> nodesByCount = new HashMap<>();
    private @Nullable Bonds bonds;
    private @Nullable StateBox box;

    Interpolator(Kernels kernels, @Nullable Interpolants kept) {
        this.kernels = kernels;
        this.kept = kept;
    }

    @SuppressWarnings("ReferenceEquality") // Paths hand out one object a day.
    void use(Bonds today) {
        if (today == bonds) {
            return;
        }
        bonds = today;
        nodesByCount.values().forEach(ChebyshevNodes::forget);
        if (box != null) {
            box.release();
        }
        box = StateBox.around(today);
    }

    /** The nodes for an option whose kink is smoothed over this much of the factor. The bound alone could miss a narrow one. */
    public int nodesForKink(double width) {
        if (box == null || box.dimensions() > 1) {
            return EXACT;
        }
        double needed = FEWEST_NODES + KINK_REACH * box.halfRange() / width;
        return needed <= MOST_NODES ? 2 * Integer.highestOneBit((int) Math.ceil(needed) - 1) : EXACT;
    }

    /** Adds a value on every path, starting from a power of two of nodes and doubling it until the bound is met. */
    public void add(Pricing pricing, int firstNodes, double notional, double[] out) {
        add(fit(List.of(new Part(pricing, firstNodes)), notional), out);
    }

    /**
     * Adds a sum of parts in the same way, and keeps its interpolant for later blocks.
     *
     * @param owner stands for this value, which must be the same function of the day's bonds in every block
     */
    public void add(Object owner, Supplier<List<Part>> parts, double notional, double[] out) {
        if (kept == null || box == null || !box.isShared()) {
            add(fit(parts.get(), notional), out);
        } else {
            Interpolants.Key key = new Interpolants.Key(owner, box.curve().day(), box.number(), mostNodes());
            add(kept.computeIfAbsent(key, () -> fit(parts.get(), notional)), out);
        }
    }

    private void add(Interpolants.Interpolant value, double[] out) {
        if (box != null) {
            box.addSeries(value.coefficients(), out);
        }
        for (Pricing pricing : value.exact()) {
            pricing.add(Objects.requireNonNull(bonds), out);
        }
    }

    private Interpolants.Interpolant fit(List<Part> parts, double notional) {
        double[][] sum = new double[0][];
        List<Pricing> exact = new ArrayList<>(0);
        for (Part part : parts) {
            double[][] series = box == null ? null : fit(box, part, TOLERANCE * notional);
            if (series == null) {
                exact.add(part.pricing());
            } else {
                sum = plus(sum, series);
            }
        }
        return new Interpolants.Interpolant(sum, List.copyOf(exact));
    }

    /** Null if no grid of nodes that is worth its cost meets the bound. A second axis takes half as many as the first. */
    private double @Nullable [][] fit(StateBox around, Part part, double tolerance) {
        for (int along = part.firstNodes(); along <= MOST_NODES; along *= 2) {
            int across = around.dimensions() == 1 ? 1 : along / 2;
            if (along * across > mostNodes()) {
                break;
            }
            ChebyshevNodes nodes =
                    nodesByCount.computeIfAbsent(along, count -> new ChebyshevNodes(kernels, count, across, terms));
            double[][] series = nodes.on(around).series(part.pricing(), tolerance);
            if (series != null) {
                return series;
            }
        }
        return null;
    }

    private int mostNodes() {
        return Objects.requireNonNull(bonds).workspace().size() / 4;
    }

    private static double[][] plus(double[][] first, double[][] second) {
        if (first.length < second.length) {
            return plus(second, first);
        }
        for (int j = 0; j < second.length; j++) {
            int length = Math.max(first[j].length, second[j].length);
            first[j] = Matrices.plus(Arrays.copyOf(first[j], length), 1, Arrays.copyOf(second[j], length));
        }
        return first;
    }
}
