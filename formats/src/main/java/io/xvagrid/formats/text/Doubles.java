package io.xvagrid.formats.text;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.math.BigDecimal;

/** Writes numbers. The JDK's own digits differ between versions, and results must not. */
public final class Doubles {
    private Doubles() {}

    /** The shortest digits that read back as the same value, with an exponent only for the very large or small. */
    public static String format(double value) {
        if (value == 0) {
            return "0.0";
        }
        String shortest = NumberOutput.toString(value, true);
        double size = Math.abs(value);
        return (size >= 1e7 && size < 1e15) || (size >= 1e-6 && size < 1e-3) ? plain(shortest) : shortest;
    }

    /** Spells out an exponent, as in -1.25E7. BigDecimal would take longer over it than finding the digits does. */
    private static String plain(String scientific) {
        int point = scientific.indexOf('.');
        int mark = scientific.indexOf('E');
        int exponent = Integer.parseInt(scientific, mark + 1, scientific.length(), 10);
        int end = scientific.charAt(mark - 1) == '0' ? mark - 1 : mark;
        StringBuilder plain = new StringBuilder(scientific.length() + 16).append(scientific, 0, point - 1);
        if (exponent < 0) {
            plain.append("0.").append("0".repeat(-exponent - 1));
        }
        plain.append(scientific.charAt(point - 1)).append(scientific, point + 1, end);
        int fractionDigits = end - point - 1 - exponent;
        if (exponent > 0 && fractionDigits > 0) {
            plain.insert(point + exponent, '.');
        }
        return plain.append("0".repeat(Math.max(0, -fractionDigits))).toString();
    }

    /** A decimal in percent, exactly: 0.975 gives 97.5. */
    public static String percent(double value) {
        return new BigDecimal(format(value))
                .movePointRight(2)
                .stripTrailingZeros()
                .toPlainString();
    }
}
