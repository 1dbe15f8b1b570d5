package io.xvagrid.engine.adjoint;

import io.xvagrid.engine.market.Curve;
import io.xvagrid.engine.model.GaussianRates;
import io.xvagrid.engine.trade.Growth;
import io.xvagrid.engine.trade.RateFlow;
import io.xvagrid.kernels.ScalarFunctions;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * How a value depends on today's curves and exchange rates: it is proportional to {@code S F(start) / F(end) P(pay)}, with S the
 * currency's price, F the discount factors of its rate's projection curve and P those of its discount curve.
 *
 * @param projection null where that is the discount curve
 */
record Term(int currency, @Nullable Curve projection, int start, int end, int pay) {
    static Term bond(int currency, int pay) {
        return new Term(currency, null, 0, 0, pay);
    }

    static Term coupon(int currency, RateFlow flow) {
        Growth growth = flow.growth();
        return growth.projection() == null && growth.endDay() == flow.payDay()
                ? bond(currency, growth.startDay())
                : new Term(currency, growth.projection(), growth.startDay(), growth.endDay(), flow.payDay());
    }

    /** Today's {@code P(start) / P(end) P(pay)}, in its own currency. */
    double discount(GaussianRates rates) {
        return ScalarFunctions.exp(rates.logDiscount(start) - rates.logDiscount(end) + rates.logDiscount(pay));
    }

    /** The plain bond that moves most like it. */
    int maturity() {
        return start - end + pay;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Term term
                && currency == term.currency
                && Objects.equals(projection, term.projection)
                && start == term.start
                && end == term.end
                && pay == term.pay;
    }

    @Override
    public int hashCode() {
        return (pay * 31 + start) * 31 + currency;
    }
}
