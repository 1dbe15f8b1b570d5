package io.xvagrid.engine.calibration;

import io.xvagrid.engine.market.Days;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;

/** The volatility {@code (a + b s) exp(-c s) + d} of a forward that fixes in s years. */
public record AbcdVolatility(double a, double b, double c, double d) {
    public static final AbcdVolatility ONE = new AbcdVolatility(0, 0, 0, 1);

    private static final GaussIntegrator RULE = new GaussIntegratorFactory().legendre(6);

    public double at(double yearsLeft) {
        return (a + b * yearsLeft) * StrictMath.exp(-c * yearsLeft) + d;
    }

    /** The constant with the same variance over one period of a tenor structure, for a forward that fixes on a day. */
    public double over(int fromDay, int toDay, int fixingDay) {
        if (a == 0 && b == 0) {
            return d;
        }
        double middle = Days.toYears(2 * fixingDay - fromDay - toDay) / 2;
        double half = Days.toYears(toDay - fromDay) / 2;
        double variance = 0;
        for (int i = 0; i < RULE.getNumberOfPoints(); i++) {
            double volatility = at(middle + half * RULE.getPoint(i));
            variance += RULE.getWeight(i) / 2 * volatility * volatility;
        }
        return Math.sqrt(variance);
    }
}
