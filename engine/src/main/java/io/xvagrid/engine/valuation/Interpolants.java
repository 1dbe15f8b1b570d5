package io.xvagrid.engine.valuation;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Keeps what has been interpolated for one block of paths, for the later blocks under the same measure. It changes no bit.
 * Not thread-safe.
 */
public final class Interpolants {
    /** A value as a Chebyshev series on a {@link StateBox}, and the parts of it that must be priced on every path. */
    @SuppressWarnings("ArrayRecordComponent") // Carries numbers; never compared.
    record Interpolant(double[][] coefficients, List<Interpolator.Pricing> exact) {}

    /** Written out, since it is looked up for every book on every day. */
    record Key(Object owner, int day, int box, int mostNodes) {
        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Key key
                    && owner.equals(key.owner)
                    && day == key.day
                    && box == key.box
                    && mostNodes == key.mostNodes;
        }

        @Override
        public int hashCode() {
            return (owner.hashCode() * 31 + day) * 31 + box;
        }
    }

    private final Map<Key, Interpolant> known = new HashMap<>();

    Interpolant computeIfAbsent(Key key, Supplier<Interpolant> fit) {
        return known.computeIfAbsent(key, absent -> fit.get());
    }
}
