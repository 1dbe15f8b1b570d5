package io.xvagrid.engine.model;

import io.xvagrid.engine.market.Curve;
import java.util.List;

/**
 * The shifted LIBOR market model of one currency: {@code d ln(L + shift) = drift dt + loadings . dW}, with independent
 * drivers. Nothing in a forward depends on how many follow it.
 *
 * @param forwards on consecutive periods from day 0, the first already fixed; they reach past every payment, index end,
 *     grid date and numeraire maturity of the job
 */
public record LmmParameters(Curve discount, double shift, int drivers, List<Forward> forwards)
        implements ModelParameters {
    @Override
    public Curve discount(int currency) {
        return discount;
    }

    /**
     * One forward rate of the index, which fixes on its start day.
     *
     * @param accrual the period in the index's day count
     * @param rate today's forward from the projection curve, above minus the shift
     */
    public record Forward(int startDay, int endDay, double accrual, double rate, Loadings loadings) {}

    /** A forward's volatility by driver, which is constant over each period of the tenor structure. */
    @FunctionalInterface
    public interface Loadings {
        /** Per square root of a year, for a period up to the forward's own. */
        double of(int period, int driver);
    }
}
