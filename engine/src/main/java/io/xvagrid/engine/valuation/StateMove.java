package io.xvagrid.engine.valuation;

import java.util.List;

/**
 * A move of one currency's part of a Gaussian state on one day, the same on every path.
 *
 * @param factorShifts added to its rate factors; empty to leave them
 * @param worth multiplies its price in every other currency
 */
public record StateMove(int currency, List<Double> factorShifts, double worth) {
    public static StateMove ofWorth(int currency, double worth) {
        return new StateMove(currency, List.of(), worth);
    }

    /** What multiplies a currency's price in the reporting one. */
    public double priceFactor(int other) {
        if (currency == 0) {
            return other == 0 ? 1 : 1 / worth;
        }
        return other == currency ? worth : 1;
    }
}
