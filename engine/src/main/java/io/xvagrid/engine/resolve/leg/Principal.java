package io.xvagrid.engine.resolve.leg;

import io.xvagrid.engine.resolve.check.FieldPath;
import io.xvagrid.engine.resolve.market.Conventions;
import io.xvagrid.v1.Leg;
import io.xvagrid.v1.NotionalExchange;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What happens to a leg's notional.
 *
 * @param lag business days from the end of a period to an exchange
 * @param reset present on a mark-to-market leg
 */
public record Principal(
        boolean initial,
        boolean intermediate,
        boolean atEnd,
        int lag,
        @Nullable Reset reset) {
    /**
     * A notional that is constant in another currency.
     *
     * @param spot today's price of that currency in the leg's, at which the leg's notionals are stated
     * @param firstIsKnown whether the first period has a notional of its own
     */
    public record Reset(String currency, int fixingDays, double spot, boolean firstIsKnown) {}

    public boolean isExchanged() {
        return initial || intermediate || atEnd;
    }

    static Principal of(FieldPath place, Leg leg, boolean exchangedBySwap, int paymentLag, @Nullable Reset reset) {
        List<NotionalExchange> listed = leg.getNotionalExchangesList();
        for (int i = 0; i < listed.size(); i++) {
            FieldPath at = place.at("notionalExchanges", i);
            if (at.known(listed.get(i)) == NotionalExchange.NOTIONAL_EXCHANGE_UNSPECIFIED) {
                at.missing("initial, intermediate or final");
            }
        }
        boolean all = exchangedBySwap && listed.isEmpty();
        place.refuse(
                "notionalPaymentLag",
                leg.hasNotionalPaymentLag() && !all && listed.isEmpty(),
                "is given for a leg that exchanges no notional; expected it beside `notionalExchanges` or `exchangeNotional`");
        return new Principal(
                all || listed.contains(NotionalExchange.NOTIONAL_EXCHANGE_INITIAL),
                all || listed.contains(NotionalExchange.NOTIONAL_EXCHANGE_INTERMEDIATE),
                all || listed.contains(NotionalExchange.NOTIONAL_EXCHANGE_FINAL),
                leg.hasNotionalPaymentLag()
                        ? place.at("notionalPaymentLag")
                                .within(leg.getNotionalPaymentLag(), 0, Conventions.MOST_LAG_DAYS)
                        : reset == null ? paymentLag : 0,
                reset);
    }
}
