package io.xvagrid.engine.regulatory;

import io.xvagrid.engine.trade.SupervisoryTerms;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.List;

/**
 * The current exposure method of Basel II, for one netting set. It takes no account of collateral.
 *
 * @param grossCost the sum of the trades' positive values
 * @param netCost the positive part of the sum of their values; without netting, the gross cost
 * @param grossAddOn the sum of the trades' add-ons
 */
public record Cem(double grossCost, double netCost, double grossAddOn) {
    private static final double[] RATE_FACTORS = {0, 0.005, 0.015};
    private static final double[] FX_FACTORS = {0.01, 0.05, 0.075};

    /** Maturities count in calendar years from today, so a trade that ends in exactly five is "up to five years". */
    public static Cem of(List<ValuedTrade> trades, boolean netting, LocalDate today) {
        long oneYear = ChronoUnit.DAYS.between(today, today.plusYears(1));
        long fiveYears = ChronoUnit.DAYS.between(today, today.plusYears(5));
        double gross = 0;
        double net = 0;
        double addOn = 0;
        for (ValuedTrade trade : trades) {
            SupervisoryTerms terms = trade.terms();
            int band = terms.maturityDay() <= oneYear ? 0 : terms.maturityDay() <= fiveYears ? 1 : 2;
            addOn += terms.notional() * (terms.foreignExchange() ? FX_FACTORS : RATE_FACTORS)[band];
            gross += Math.max(trade.value(), 0);
            net += trade.value();
        }
        return new Cem(gross, netting ? Math.max(net, 0) : gross, addOn);
    }

    public double netToGross() {
        return grossCost == 0 ? 1 : netCost / grossCost;
    }

    /** The exposure at default. */
    public double ead() {
        return netCost + (0.4 + 0.6 * netToGross()) * grossAddOn;
    }

    public double eadWithoutNetting() {
        return grossCost + grossAddOn;
    }
}
