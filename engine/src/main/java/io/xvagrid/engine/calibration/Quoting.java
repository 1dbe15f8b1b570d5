package io.xvagrid.engine.calibration;

import io.xvagrid.kernels.ScalarFunctions;

/**
 * How a volatility turns into a price: by Bachelier's formula, or by Black's on the rate plus a shift.
 *
 * @param shift zero for a normal volatility
 */
public record Quoting(boolean normal, double shift) {
    public static final Quoting NORMAL = new Quoting(true, 0);

    static final double ROOT_TWO_PI = Math.sqrt(2 * Math.PI);

    public static Quoting lognormal(double shift) {
        return new Quoting(false, shift);
    }

    /** Whether a volatility of this kind means anything for a forward or a strike. */
    public boolean admits(double rate) {
        return normal || rate + shift > 0;
    }

    /** The expected payoff of an option on a rate, whose deviation is the volatility times the root of the years. */
    public double payoff(double forward, double strike, double deviation, boolean call) {
        double sign = call ? 1 : -1;
        double intrinsic = sign * (forward - strike);
        if (deviation <= 0 || !admits(forward) || !admits(strike)) {
            return Math.max(intrinsic, 0);
        }
        if (normal) {
            double d = intrinsic / deviation;
            return intrinsic * ScalarFunctions.normalCdf(d) + deviation * StrictMath.exp(-d * d / 2) / ROOT_TWO_PI;
        }
        double d = StrictMath.log((forward + shift) / (strike + shift)) / deviation + deviation / 2;
        return sign
                * ((forward + shift) * ScalarFunctions.normalCdf(sign * d)
                        - (strike + shift) * ScalarFunctions.normalCdf(sign * (d - deviation)));
    }

    /** Its word in a job file. */
    public String name() {
        return normal ? "normal" : shift == 0 ? "lognormal" : "shiftedLognormal";
    }
}
