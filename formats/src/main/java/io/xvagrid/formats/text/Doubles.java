package io.xvagrid.formats.text;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.math.BigDecimal;

/** Writes numbers. The JDK's own digits differ between versions, and results must not. */
public final class Doubles {
    private Doubles() {}

    /** The shortest digits that read back as the same value, with an exponent only for the very large or small. */
    public static String format(double value) {
        String shortest = NumberOutput.toString(value + 0.0, true);
        double size = Math.abs(value);
        return (size >= 1e7 && size < 1e15) || (size >= 1e-6 && size < 1e-3)
                ? new BigDecimal(shortest).stripTrailingZeros().toPlainString()
                : shortest;
    }

    /** A decimal in percent, exactly: 0.975 gives 97.5. */
    public static String percent(double value) {
        return new BigDecimal(format(value))
                .movePointRight(2)
                .stripTrailingZeros()
                .toPlainString();
    }
}
