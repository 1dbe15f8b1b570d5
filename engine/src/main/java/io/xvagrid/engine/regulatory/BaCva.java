package io.xvagrid.engine.regulatory;

import io.xvagrid.engine.adjustment.CapitalProfile;
import java.util.List;

/** The reduced version of Basel's basic approach to CVA capital (MAR50.14 and 50.15). */
public final class BaCva {
    static final double DISCOUNT_SCALAR = 0.65;
    private static final double CORRELATION = 0.5;
    private static final double DISCOUNT_RATE = 0.05;

    private BaCva() {}

    /** A netting set's stand-alone capital for an exposure at default of 1: {@code RW / alpha M DF(M)}. */
    public static double standalonePerEad(CapitalTerms party, double maturityYears) {
        return party.cvaWeight()
                / CapitalProfile.ALPHA
                * -StrictMath.expm1(-DISCOUNT_RATE * maturityYears)
                / DISCOUNT_RATE;
    }

    /** From each counterparty's stand-alone capital. */
    public static double of(List<Double> standalones) {
        double sum = 0;
        double squares = 0;
        for (double each : standalones) {
            sum += each;
            squares += each * each;
        }
        double square = CORRELATION * CORRELATION;
        return DISCOUNT_SCALAR * Math.sqrt(square * sum * sum + (1 - square) * squares);
    }
}
