package io.xvagrid.client.job;

import io.xvagrid.v1.FxDigital;
import io.xvagrid.v1.Money;
import io.xvagrid.v1.Position;
import io.xvagrid.v1.Trade;
import java.time.LocalDate;
import java.util.function.Consumer;

/** Builds an option that pays a fixed amount if an exchange rate ends above, or below, a level. */
public final class FxDigitalBuilder {
    private final FxDigital.Builder digital = FxDigital.newBuilder();

    private FxDigitalBuilder(String pair, LocalDate expiry, LocalDate date, Money payout) {
        digital.setPair(pair)
                .setExpiry(expiry.toString())
                .setDate(date.toString())
                .setPayout(payout);
    }

    /** Begins one that pays us on the date if a pair such as EUR/USD is above the level at expiry. */
    public static FxDigitalBuilder above(String pair, double level, LocalDate expiry, LocalDate date, Money payout) {
        return new FxDigitalBuilder(pair, expiry, date, payout).customize(fields -> fields.setAbove(level));
    }

    /** Begins one that pays us if the pair is below the level. */
    public static FxDigitalBuilder below(String pair, double level, LocalDate expiry, LocalDate date, Money payout) {
        return new FxDigitalBuilder(pair, expiry, date, payout).customize(fields -> fields.setBelow(level));
    }

    /** Makes it pay the counterparty. */
    public FxDigitalBuilder sold() {
        return customize(fields -> fields.setPosition(Position.POSITION_SHORT));
    }

    /** Sets the price that the buyer pays. */
    public FxDigitalBuilder premium(LocalDate date, Money amount) {
        return customize(fields -> fields.setPremium(Trades.premium(date, amount)));
    }

    /** Sets any other field. */
    public FxDigitalBuilder customize(Consumer<FxDigital.Builder> change) {
        change.accept(digital);
        return this;
    }

    /** Returns the option as a trade in a netting set. */
    public Trade trade(String id, String nettingSet) {
        return Trades.named(id, nettingSet).setFxDigital(digital).build();
    }
}
