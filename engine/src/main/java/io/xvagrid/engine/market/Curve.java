package io.xvagrid.engine.market;

/** Today's discount factors. Implementations are immutable and use only {@link StrictMath}. */
@FunctionalInterface
public interface Curve {
    /** The logarithm of the discount factor to a day, which is zero on day 0. */
    double logDiscount(int day);

    default double discount(int day) {
        return StrictMath.exp(logDiscount(day));
    }
}
