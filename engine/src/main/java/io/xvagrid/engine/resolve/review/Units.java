package io.xvagrid.engine.resolve.review;

import io.xvagrid.engine.resolve.check.Range;
import java.math.BigDecimal;
import java.math.MathContext;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.Locale;

/** Numbers for a warning, in the units that a desk thinks in. */
final class Units {
    private Units() {}

    static String percent(double value) {
        return Range.show(100 * value) + "%";
    }

    /** To three digits, for a rate that was worked out and not given. */
    static String roughPercent(double value) {
        return percent(BigDecimal.valueOf(value).round(new MathContext(3)).doubleValue());
    }

    static String basisPoints(double value) {
        return amount(1e4 * value) + "bp";
    }

    static String amount(double value) {
        return new DecimalFormat("#,##0.######", DecimalFormatSymbols.getInstance(Locale.ROOT)).format(value);
    }

    /** A number with its own unit is read rightly under any heading, which a bare decimal is not. */
    static String ifMeant(String text) {
        return "; if " + text + " is meant, write it so";
    }
}
