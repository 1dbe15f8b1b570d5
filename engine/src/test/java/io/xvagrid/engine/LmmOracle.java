package io.xvagrid.engine;

import java.util.Arrays;

/**
 * A short Bermudan payer under a one-factor shifted market model with one volatility, on a tree that does not recombine. It
 * shares no code with the engine. Forwards drift under the measure of the last payment, and the last exercise is a caplet.
 */
record LmmOracle(double rate, double shift, double volatility, double strike, int first, int periods) {
    private static final int BRANCHES = 81;
    private static final double REACH = 5.5;

    double price() {
        double[] forwards = new double[periods];
        Arrays.setAll(forwards, j -> Math.expm1(rate * accrual(j)) / accrual(j));
        return Jobs.NOTIONAL * Math.exp(-rate * HullWhiteOracle.time(periods)) * holding(forwards, 0, first);
    }

    /** The shifted Black price of a call on a forward, undiscounted. */
    static double black(double forward, double strike, double shift, double deviation) {
        double d = Math.log((forward + shift) / (strike + shift)) / deviation + deviation / 2;
        return (forward + shift) * cdf(d) - (strike + shift) * cdf(d - deviation);
    }

    private static double cdf(double x) {
        return org.apache.commons.math3.special.Erf.erfc(-x / Math.sqrt(2)) / 2;
    }

    /** In units of the bond to the last payment, as are all values here. */
    private double holding(double[] forwards, int now, int next) {
        double years = HullWhiteOracle.time(next) - HullWhiteOracle.time(now);
        if (next == periods - 1) {
            return accrual(next) * black(forwards[next], strike, shift, volatility * Math.sqrt(years));
        }
        double sum = 0;
        double step = 2 * REACH / (BRANCHES - 1);
        for (int branch = 0; branch < BRANCHES; branch++) {
            double z = branch * step - REACH;
            double[] moved = forwards.clone();
            double drift = 0;
            double swap = 0;
            double bond = 1;
            for (int j = periods - 1; j >= next; j--) {
                moved[j] = (forwards[j] + shift)
                                * Math.exp(volatility * Math.sqrt(years) * z
                                        - volatility * volatility * years * (0.5 + drift))
                        - shift;
                drift += (share(j, forwards[j]) + share(j, moved[j])) / 2;
                swap += accrual(j) * (moved[j] - strike) * bond;
                bond *= 1 + accrual(j) * moved[j];
            }
            sum += Math.max(swap, holding(moved, next, next + 1))
                    * Math.exp(-z * z / 2)
                    * step
                    / Math.sqrt(2 * Math.PI);
        }
        return sum;
    }

    private double share(int period, double forward) {
        return accrual(period) * (forward + shift) / (1 + accrual(period) * forward);
    }

    private static double accrual(int period) {
        return HullWhiteOracle.time(period + 1) - HullWhiteOracle.time(period);
    }
}
