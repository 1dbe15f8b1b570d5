package io.xvagrid.formats.text;

import io.xvagrid.formats.ReadOptions.DecimalMark;
import java.math.BigDecimal;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Numbers as people write them: 0.03, 3%, 300bp, 1e7, 1.5bn, 1,000,000, 1 234,5, (0.5) and 0.5-. */
public final class Numbers {
    private static final int LONGEST = 400;
    private static final String MULTIPLES = "k|m|mm|mn|mio|mln|million|bn|b|bln|billion";
    private static final Pattern WITH_POINT = pattern("\\.", ",");
    private static final Pattern WITH_COMMA = pattern(",", ".");
    private static final Pattern UNIT = Pattern.compile("(?i)%|bp");

    private static final Pattern MULTIPLE = Pattern.compile("(?i)[\\d.,] ?(" + MULTIPLES + ")[-)]?$");
    private static final Pattern LAST_DIGIT = Pattern.compile("\\d[.,]?(?=[-)]?$|[-)]? ?([A-Z]{3}|\\p{Sc})$)");

    private Numbers() {}

    /** The value, rounded once, so that 3% and 0.03 have the same bits. */
    public static double parse(String text, DecimalMark mark) {
        if (isPlain(text, mark)) {
            return Double.parseDouble(text);
        }
        return switch (Words.plain(text).toLowerCase(Locale.ROOT)) {
            case "inf", ".inf", "infinity", "infinite", "unlimited", "\u221e" -> Double.POSITIVE_INFINITY;
            default -> {
                double value = Double.parseDouble(exact(text, mark).toString());
                if (Double.isInfinite(value)) {
                    throw new BadValueException(text, "is too large a number");
                }
                yield value;
            }
        };
    }

    public static long parseWhole(String text, DecimalMark mark, long min, long max) {
        BigDecimal value = exact(asRate(text), mark);
        if (value.stripTrailingZeros().scale() > 0) {
            throw new BadValueException(text, "is not a whole number");
        }
        if (value.compareTo(BigDecimal.valueOf(min)) < 0 || value.compareTo(BigDecimal.valueOf(max)) > 0) {
            throw new BadValueException(text, "is outside the range from " + min + " to " + max);
        }
        return value.longValueExact();
    }

    /** Whether a number is written in percent or basis points. */
    public static boolean hasUnit(String text) {
        return UNIT.matcher(Words.plain(text)).find();
    }

    /** The text with a unit after its digits, unless it has one already. */
    public static String withUnit(String text, String unit) {
        String plain = Words.plain(text);
        boolean hasOwn =
                hasUnit(plain.replace("GBP", "")) || MULTIPLE.matcher(plain).find();
        return hasOwn ? text : LAST_DIGIT.matcher(plain).replaceFirst("$0" + unit);
    }

    /** Refuses the units of money, and returns the text. */
    public static String asRate(String text) {
        if (!isPlain(text, DecimalMark.POINT)
                && MULTIPLE.matcher(Words.plain(text)).find()) {
            throw new BadValueException(text, "is not a number here, where thousands and millions have no meaning");
        }
        return text;
    }

    /** Refuses the units of rates, unless the number is zero, and returns the text. */
    public static String asAmount(String text) {
        if (!isPlain(text, DecimalMark.POINT)
                && hasUnit(text)
                && Words.plain(text).matches("(?s).*[1-9].*")) {
            throw new BadValueException(text, "is a share, not an amount; expected money, such as 500000 or 0.5m");
        }
        return text;
    }

    /** The one decimal mark under which the text is a number; null if it is one under both or neither. */
    public static @Nullable DecimalMark markShownBy(String text) {
        if (text.indexOf('.') < 0 && text.indexOf(',') < 0) {
            return null;
        }
        boolean point = read(text, DecimalMark.POINT) != null;
        boolean comma = read(text, DecimalMark.COMMA) != null;
        return point == comma ? null : point ? DecimalMark.POINT : DecimalMark.COMMA;
    }

    /** Whether the text is a different number under each decimal mark, as 1,000 and 1.000 are. */
    public static boolean isAmbiguous(String text) {
        BigDecimal point = read(text, DecimalMark.POINT);
        BigDecimal comma = read(text, DecimalMark.COMMA);
        return point != null && comma != null && point.compareTo(comma) != 0;
    }

    private static BigDecimal exact(String text, DecimalMark mark) {
        BigDecimal value = read(text, mark);
        if (value != null) {
            return value;
        }
        String wanted = mark == DecimalMark.POINT ? "point" : "comma";
        throw new BadValueException(
                text,
                markShownBy(text) == null
                        ? "is not a number; expected one such as " + (mark == DecimalMark.POINT ? "0.03" : "0,03")
                                + ", 3%, 300bp or 1e7"
                        : "is not a number with a decimal " + wanted + ", which this file is read with");
    }

    private static @Nullable BigDecimal read(String text, DecimalMark mark) {
        if (text.length() > LONGEST) {
            return null;
        }
        String body = Words.plain(text);
        boolean negative = true;
        if (body.startsWith("(") && body.endsWith(")")) {
            body = body.substring(1, body.length() - 1);
        } else if (body.startsWith("-")) {
            body = body.substring(1);
        } else if (body.endsWith("-")) {
            body = body.substring(0, body.length() - 1);
        } else {
            negative = false;
            body = body.startsWith("+") ? body.substring(1) : body;
        }
        Matcher parts = (mark == DecimalMark.POINT ? WITH_POINT : WITH_COMMA).matcher(body);
        if (!parts.matches()) {
            return null;
        }
        String whole = parts.group("whole");
        String separator = parts.group("separator");
        String fraction = parts.group("fraction") == null ? "" : parts.group("fraction");
        String unit = parts.group("unit");
        // Nothing here is thousands of percent, so 2,125% has a decimal comma.
        if ((whole + fraction).isEmpty() || (separator != null && "%".equals(unit))) {
            return null;
        }
        String digits = separator == null ? whole : whole.replace(separator, "");
        var value = new BigDecimal(digits + "." + fraction + parts.group("exponent"))
                .scaleByPowerOfTen(unit == null ? 0 : powerOfTen(unit.toLowerCase(Locale.ROOT)));
        return negative ? value.negate() : value;
    }

    private static int powerOfTen(String unit) {
        return switch (unit) {
            case "%" -> -2;
            case "bp", "bps" -> -4;
            case "k" -> 3;
            default -> unit.startsWith("m") ? 6 : 9;
        };
    }

    /** Whether the text is short, and only digits with perhaps a point: nearly every cell of a large file. */
    private static boolean isPlain(String text, DecimalMark mark) {
        int points = mark == DecimalMark.POINT ? 0 : 1;
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if ((c < '0' || c > '9') && (c != '.' || i == 0 || points++ > 0)) {
                return false;
            }
        }
        return !text.isEmpty() && text.length() < 30;
    }

    private static Pattern pattern(String decimalMark, String thousandsMark) {
        return Pattern.compile("(?i)(?<whole>\\d*|[1-9]\\d{0,2}(?<separator>[" + thousandsMark
                + " '_])\\d{3}(?:\\k<separator>\\d{3}){0,6})(?:" + decimalMark
                + "(?<fraction>\\d*))?(?<exponent>e[-+]?\\d{1,3}|) ?(?<unit>%|bps?|" + MULTIPLES + ")?");
    }
}
