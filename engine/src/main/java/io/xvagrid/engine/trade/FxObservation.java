package io.xvagrid.engine.trade;

import io.xvagrid.engine.market.Curve;

/**
 * The price of one unit of a currency in another, as it stands on a day after today. Currencies are numbered as in the model.
 *
 * @param deliveryDay the fixing day for the rate of that day, or a later one for a forward rate
 * @param todaysForward for that delivery
 */
public record FxObservation(int fixingDay, int base, int counter, int deliveryDay, double todaysForward)
        implements Observable.Lognormal {
    @Override
    public int lastDay() {
        return deliveryDay;
    }

    @Override
    public double forward(Curve discount) {
        return todaysForward;
    }
}
