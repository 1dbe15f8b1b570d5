package io.xvagrid.engine.model;

import io.xvagrid.engine.trade.Growth;
import io.xvagrid.kernels.Workspace;
import java.util.Optional;

/** One currency's zero bonds on one day, in each of a vector of scenarios. Maturities are days, not before that one. */
public interface Bonds {
    /** {@code G - floor} is lognormal with this variance of its log, under the forward measure of the growth's end. */
    record GrowthLaw(double floor, double logVariance) {}

    Workspace workspace();

    int day();

    /** {@code out = P(maturity)}. */
    void bond(int maturity, double[] out);

    /** {@code out = P(start) / P(end)}. */
    void growth(int start, int end, double[] out);

    /** {@code out += weight P(start) / P(end) P(pay)}, which is a plain bond when end and pay are the same. */
    void addBond(double weight, int start, int end, int pay, double[] out);

    /** A sum of many terms that is added to a vector by the time it is closed. A model may net them first. */
    interface Sum extends AutoCloseable {
        /** See {@link #addBond}. */
        void add(double weight, int start, int end, int pay);

        @Override
        default void close() {}
    }

    default Sum sumInto(double[] out) {
        return (weight, start, end, pay) -> addBond(weight, start, end, pay, out);
    }

    /**
     * These bonds after the rate from one day to another has moved, up or down, by its standard deviation until a day.
     *
     * @param direction 1 or -1
     */
    Bonds moved(int start, int end, int untilDay, int direction);

    /** The law of a growth that is not yet wholly known, if the model has one in closed form. */
    Optional<GrowthLaw> lawOf(Growth growth);
}
