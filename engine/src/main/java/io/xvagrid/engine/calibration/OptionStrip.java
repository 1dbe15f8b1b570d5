package io.xvagrid.engine.calibration;

import io.xvagrid.engine.market.Days;
import io.xvagrid.engine.valuation.portfolio.TodayPricer;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;

/**
 * Options with one strike and a notional of 1: a swaption, a caplet, or the caplets of a cap. They are taken on the side
 * that is out of the money, whose price is all time value.
 *
 * @param swaps by rising expiry
 */
public record OptionStrip(List<ForwardSwap> swaps, double strike) {
    private static final double MOST_VOLATILITY = 100;

    /** The strip at a strike, which by default is at the money. */
    public static OptionStrip of(List<ForwardSwap> swaps, OptionalDouble strike) {
        return new OptionStrip(swaps, strike.orElseGet(() -> atTheMoney(swaps)));
    }

    /** The strike less the rate at which calls and puts are worth the same. */
    public double moneyness() {
        return strike - atTheMoney(swaps);
    }

    public int lastExpiryDay() {
        return swaps.get(swaps.size() - 1).expiryDay();
    }

    /** Today's value at one volatility for all its options. */
    public double price(Quoting quoting, double volatility) {
        return price(quoting, swap -> volatility);
    }

    /** Today's value at a volatility for each of its options. */
    public double price(Quoting quoting, ToDoubleFunction<ForwardSwap> volatility) {
        boolean call = call();
        return sum(swaps, swap -> swap.price(quoting, volatility.applyAsDouble(swap), strike, call));
    }

    /** Today's value in a Gaussian model. */
    double price(TodayPricer pricer) {
        boolean call = call();
        return sum(swaps, swap -> pricer.npv(swap.option(strike, call)));
    }

    /** The one volatility that gives a price, or that comes nearest to it. */
    public double impliedVolatility(Quoting quoting, double price) {
        try {
            return Roots.of(volatility -> price(quoting, volatility) - price, 0, MOST_VOLATILITY, 0);
        } catch (CalibrationException beyond) {
            return beyond.tooLow() ? 0 : MOST_VOLATILITY;
        }
    }

    /** The price of a unit of normal volatility at the money. Errors over it compare across expiries and tenors. */
    double vega() {
        return sum(swaps, swap -> swap.level() * Math.sqrt(Days.toYears(swap.expiryDay()))) / Quoting.ROOT_TWO_PI;
    }

    private boolean call() {
        return moneyness() >= 0;
    }

    private static double atTheMoney(List<ForwardSwap> swaps) {
        return sum(swaps, swap -> swap.level() * swap.forward()) / sum(swaps, ForwardSwap::level);
    }

    private static double sum(List<ForwardSwap> swaps, ToDoubleFunction<ForwardSwap> term) {
        double sum = 0;
        for (ForwardSwap swap : swaps) {
            sum += term.applyAsDouble(swap);
        }
        return sum;
    }
}
