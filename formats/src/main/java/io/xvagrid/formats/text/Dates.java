package io.xvagrid.formats.text;

import io.xvagrid.formats.ReadOptions.DateOrder;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.Month;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Dates and tenors as people and spreadsheets write them. */
public final class Dates {
    private static final Pattern TENOR = Pattern.compile("(?:\\d{1,4} ?[DWMY] ?){1,4}");
    private static final Pattern SPELT_TENOR = Pattern.compile("(\\d{1,4})[- ]?([A-Z]{2,6})");
    private static final Pattern MIDNIGHT = Pattern.compile("[T ](?:0?0:00(?::00(?:\\.0+)?)?Z?|12:00(?::00)? AM)$");
    private static final Pattern YEAR_FIRST = Pattern.compile("(\\d{4})([-/.])(\\d{1,2})\\2(\\d{1,2})");
    private static final Pattern COMPACT = Pattern.compile("((?:19|20|21)\\d\\d)(\\d\\d)(\\d\\d)");
    private static final Pattern YEAR_LAST = Pattern.compile("(\\d{1,2})([-/.])(\\d{1,2})\\2(\\d{4}|\\d\\d)");
    private static final Pattern DAY_NAME_YEAR =
            Pattern.compile("(\\d{1,2})(?:ST|ND|RD|TH)?[-/. ]{0,2}([A-Z]{3,9})[-/., ]{0,2}(\\d{4}|\\d\\d)");
    private static final Pattern NAME_DAY_YEAR =
            Pattern.compile("([A-Z]{3,9})[-/. ]{1,2}(\\d{1,2})(?:ST|ND|RD|TH)?[-/, ]{1,2}(\\d{4})");
    private static final Pattern SERIAL = Pattern.compile("[2-9]\\d{4}");
    private static final LocalDate SERIAL_ZERO = LocalDate.of(1899, 12, 30);

    private Dates() {}

    /**
     * An ISO date, or a tenor in capitals.
     *
     * @param order of day and month, if it is known
     * @param assumption told of each convention that had to be assumed
     */
    public static String pointInTime(String text, @Nullable DateOrder order, Consumer<String> assumption) {
        String plain = clean(text);
        Optional<String> tenor = tenor(plain);
        if (tenor.isPresent()) {
            return tenor.get();
        }
        try {
            return date(text, plain, order, assumption).toString();
        } catch (DateTimeException e) {
            String reading = order == null || !YEAR_LAST.matcher(plain).matches()
                    ? ""
                    : " when read " + (order == DateOrder.DMY ? "day" : "month") + " first, as this file is";
            throw new BadValueException(text, "is not a day of the calendar" + reading);
        }
    }

    /** The tenor that text such as 6m, "1Y 6M" or "10 years" stands for. */
    public static Optional<String> tenor(String text) {
        String plain = clean(text);
        if (TENOR.matcher(plain).matches()) {
            return Optional.of(plain.replace(" ", ""));
        }
        Matcher spelt = SPELT_TENOR.matcher(plain);
        return spelt.matches()
                ? Vocabulary.of("units.time")
                        .word(spelt.group(2))
                        .filter(unit -> unit.length() == 1)
                        .map(unit -> spelt.group(1) + unit)
                : Optional.empty();
    }

    /** The one order in which the text is a date, as with 31/01/2024; else null. */
    public static @Nullable DateOrder orderShownBy(String text) {
        Matcher parts = YEAR_LAST.matcher(clean(text));
        if (!parts.matches() || parts.group(4).length() < 4 || (number(parts, 1) > 12) == (number(parts, 3) > 12)) {
            return null;
        }
        return number(parts, 1) > 12 ? DateOrder.DMY : DateOrder.MDY;
    }

    private static LocalDate date(String text, String plain, @Nullable DateOrder order, Consumer<String> assumption) {
        Matcher parts = YEAR_FIRST.matcher(plain);
        if (parts.matches()) {
            return LocalDate.of(number(parts, 1), number(parts, 3), number(parts, 4));
        }
        if (parts.usePattern(COMPACT).matches()) {
            return LocalDate.of(number(parts, 1), number(parts, 2), number(parts, 3));
        }
        if (parts.usePattern(YEAR_LAST).matches()) {
            int first = number(parts, 1);
            int second = number(parts, 3);
            // Dates with points are written day first everywhere.
            boolean settled = order != null
                    || parts.group(2).equals(".")
                    || (first == second && parts.group(4).length() == 4);
            if (!settled) {
                throw new BadValueException(
                        text,
                        "is ambiguous, and no other date in the file shows the order of day and month; "
                                + "give --date-order dmy or mdy, or write dates as 2027-04-03");
            }
            int year = year(parts.group(4), assumption);
            return order == DateOrder.MDY ? LocalDate.of(year, first, second) : LocalDate.of(year, second, first);
        }
        if (parts.usePattern(DAY_NAME_YEAR).matches()) {
            return LocalDate.of(year(parts.group(3), assumption), month(text, parts.group(2)), number(parts, 1));
        }
        if (parts.usePattern(NAME_DAY_YEAR).matches()) {
            return LocalDate.of(number(parts, 3), month(text, parts.group(1)), number(parts, 2));
        }
        if (SERIAL.matcher(plain).matches()) {
            assumption.accept("dates that are plain numbers were read as a spreadsheet's days from 1899-12-30");
            return SERIAL_ZERO.plusDays(Integer.parseInt(plain));
        }
        throw new BadValueException(text, "is neither a date such as 2027-04-03 nor a tenor such as 6M");
    }

    private static String clean(String text) {
        String plain = Words.plain(text).toUpperCase(Locale.ROOT);
        return plain.indexOf(':') < 0 ? plain : MIDNIGHT.matcher(plain).replaceFirst("");
    }

    private static int year(String digits, Consumer<String> assumption) {
        int year = Integer.parseInt(digits);
        if (digits.length() == 4) {
            return year;
        }
        assumption.accept("two-digit years were read as 1990 to 2089");
        return year + (year < 90 ? 2000 : 1900);
    }

    private static Month month(String text, String name) {
        for (Month month : Month.values()) {
            if (month.name().startsWith(name)) {
                return month;
            }
        }
        throw new BadValueException(text, "has no English month name; write dates as 2027-04-03");
    }

    private static int number(Matcher parts, int group) {
        return Integer.parseInt(parts.group(group));
    }
}
