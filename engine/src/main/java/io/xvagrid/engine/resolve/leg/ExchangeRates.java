package io.xvagrid.engine.resolve.leg;

import io.xvagrid.engine.resolve.check.FieldPath;
import io.xvagrid.engine.resolve.market.MarketData;
import io.xvagrid.engine.resolve.model.Currencies;
import io.xvagrid.engine.trade.FixedFlow;
import io.xvagrid.engine.trade.Flow;
import io.xvagrid.engine.trade.FxObservation;
import io.xvagrid.engine.trade.ProductFlow;
import java.time.LocalDate;
import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** The exchange rates that trades fix on: published, or left to the paths. Not thread-safe. */
public record ExchangeRates(MarketData market, Currencies currencies, MissingFixings missing) {
    /**
     * The price of one unit of a currency in another.
     *
     * @param value what was fixed, or else today's forward
     * @param observation absent when it is known
     */
    public record Rate(double value, @Nullable FxObservation observation) {
        public static final Rate ONE = new Rate(1, null);

        /** Pays an amount times this rate, if a trigger, where there is one, is met. */
        public Flow flow(int payDay, double amount, ProductFlow.@Nullable Trigger trigger) {
            if (observation != null) {
                return new ProductFlow(payDay, amount, List.of(observation), trigger);
            }
            return trigger == null
                    ? new FixedFlow(payDay, amount * value)
                    : new ProductFlow(payDay, amount * value, List.of(), trigger);
        }
    }

    /** The rate of a day. Today's is the published one if that is given. */
    public Rate fixing(FieldPath place, String base, String counter, int day) {
        if (base.equals(counter)) {
            return Rate.ONE;
        }
        if (day <= 0) {
            LocalDate date = market.timeAxis().date(day);
            OptionalDouble published = market.fxFixings().find(base, counter, date);
            if (published.isPresent()) {
                return new Rate(published.getAsDouble(), null);
            }
            if (day < 0) {
                missing.addExchangeRate(base + "/" + counter, date, place);
                return Rate.ONE;
            }
        }
        return forward(place, base, counter, day, day);
    }

    /** The rate on a day from today on, for delivery then or later. */
    public Rate forward(FieldPath place, String base, String counter, int day, int deliveryDay) {
        double forward = market.presentValue(base, deliveryDay) / market.presentValue(counter, deliveryDay);
        FxObservation observation = new FxObservation(
                day, currencies.number(place, base), currencies.number(place, counter), deliveryDay, forward);
        return new Rate(forward, day == 0 ? null : observation);
    }
}
