package io.xvagrid.engine.market;

/** Today's discount factors. Implementations are immutable and use only {@link StrictMath}. */
@FunctionalInterface
public interface Curve {
    /** The logarithm of the discount factor to a day, which is zero on day 0. */
    double logDiscount(int day);

    /** True only if the other curve is known to have the same discount factors. */
    default boolean isSameAs(Curve other) {
        return equals(other);
    }

    default double discount(int day) {
        return StrictMath.exp(logDiscount(day));
    }
}
