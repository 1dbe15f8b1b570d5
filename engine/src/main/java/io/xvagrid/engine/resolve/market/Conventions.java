package io.xvagrid.engine.resolve.market;

import com.opengamma.strata.basics.date.BusinessDayConvention;
import com.opengamma.strata.basics.date.BusinessDayConventions;
import com.opengamma.strata.basics.date.DayCount;
import com.opengamma.strata.basics.date.DayCounts;
import com.opengamma.strata.basics.date.HolidayCalendar;
import com.opengamma.strata.basics.date.HolidayCalendars;
import io.xvagrid.engine.resolve.calendar.Business252;
import io.xvagrid.engine.resolve.check.FieldPath;
import io.xvagrid.engine.resolve.check.TimeAxis;
import io.xvagrid.v1.Position;
import java.time.Period;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The words that a job uses for Strata's day counts and conventions. */
public final class Conventions {
    /** The most business days that a lag or a notice period may have. */
    public static final int MOST_LAG_DAYS = 260;

    private static final Map<String, DayCount> DAY_COUNTS = Map.of(
            "ACT/360",
            DayCounts.ACT_360,
            "ACT/365F",
            DayCounts.ACT_365F,
            "ACT/ACT",
            DayCounts.ACT_ACT_ISDA,
            "30/360",
            DayCounts.THIRTY_360_ISDA,
            "30E/360",
            DayCounts.THIRTY_E_360,
            "1/1",
            DayCounts.ONE_ONE);
    private static final Pattern CURRENCY = Pattern.compile("[A-Z]{3}");
    private static final Pattern PAIR = Pattern.compile("([A-Z]{3})/(?!\\1)([A-Z]{3})");

    /** A pair as quoted: units of {@code counter} for one of {@code base}. */
    public record Pair(String base, String counter) {
        public Pair inverse() {
            return new Pair(counter, base);
        }

        @Override
        public String toString() {
            return base + "/" + counter;
        }
    }

    private Conventions() {}

    /** Takes the calendar whose business days BUS/252 counts. */
    public static DayCount dayCount(FieldPath place, String text, HolidayCalendar calendar) {
        if (text.equalsIgnoreCase(Business252.NAME)) {
            if (calendar.equals(HolidayCalendars.NO_HOLIDAYS)) {
                place.error("BUS/252 counts business days; expected a `calendar` such as BRBD beside it");
            }
            return new Business252(calendar);
        }
        DayCount dayCount = DAY_COUNTS.get(text.toUpperCase(Locale.ROOT));
        if (dayCount == null && place.require(text, "a day count such as ACT/360 or 30/360")) {
            place.unknown(
                    text,
                    "a day count",
                    Stream.concat(DAY_COUNTS.keySet().stream(), Stream.of(Business252.NAME))
                            .toList());
        }
        return dayCount == null ? DayCounts.ACT_360 : dayCount;
    }

    public static @Nullable BusinessDayConvention adjustment(
            FieldPath place, io.xvagrid.v1.BusinessDayConvention given) {
        return switch (place.known(given)) {
            case BUSINESS_DAY_CONVENTION_MODIFIED_FOLLOWING -> BusinessDayConventions.MODIFIED_FOLLOWING;
            case BUSINESS_DAY_CONVENTION_FOLLOWING -> BusinessDayConventions.FOLLOWING;
            case BUSINESS_DAY_CONVENTION_PRECEDING -> BusinessDayConventions.PRECEDING;
            case BUSINESS_DAY_CONVENTION_MODIFIED_PRECEDING -> BusinessDayConventions.MODIFIED_PRECEDING;
            case BUSINESS_DAY_CONVENTION_UNADJUSTED -> BusinessDayConventions.NO_ADJUST;
            case BUSINESS_DAY_CONVENTION_UNSPECIFIED, UNRECOGNIZED -> null;
        };
    }

    /** Reports anything but a currency code, and returns whether it is one. */
    public static boolean currency(FieldPath place, String text) {
        String expected = "a currency code of three capitals, such as EUR";
        boolean valid = CURRENCY.matcher(text).matches();
        if (!valid && place.require(text, expected)) {
            place.error("'" + text + "' is not " + expected);
        }
        return valid;
    }

    /** A pair of any two currencies. */
    public static @Nullable Pair pair(FieldPath place, String text) {
        Matcher matcher = PAIR.matcher(text);
        String expected = "a pair of two currencies, such as EUR/USD";
        if (matcher.matches()) {
            return new Pair(matcher.group(1), matcher.group(2));
        }
        if (place.require(text, expected)) {
            place.error("'" + text + "' is not " + expected);
        }
        return null;
    }

    /** A pair of the reporting currency and another. */
    public static @Nullable Pair pair(FieldPath place, String text, String reporting) {
        Matcher matcher = PAIR.matcher(text);
        String expected = "a pair of " + reporting + " and another currency, such as " + reporting
                + (reporting.equals("USD") ? "/JPY" : "/USD");
        if (matcher.matches()
                && (matcher.group(1).equals(reporting) || matcher.group(2).equals(reporting))) {
            return new Pair(matcher.group(1), matcher.group(2));
        }
        if (place.require(text, expected)) {
            place.error("'" + text + "' is not " + expected);
        }
        return null;
    }

    /** The currency of a pair that is not the reporting one. */
    public static String foreign(Pair pair, String reporting) {
        return pair.base().equals(reporting) ? pair.counter() : pair.base();
    }

    /** 1 for long, which is the default, and -1 for short. */
    public static int sign(FieldPath place, Position position) {
        return place.known(position) == Position.POSITION_SHORT ? -1 : 1;
    }

    /** A tenor of months or of days, or the word for a single period. */
    public static @Nullable Period frequency(FieldPath place, String text, TimeAxis timeAxis) {
        Period frequency = text.equalsIgnoreCase("term") ? Schedules.TERM : timeAxis.positiveTenor(place, text);
        if (frequency != null && frequency.toTotalMonths() > 0 && TimeAxis.oddDays(frequency) > 0) {
            place.error("'" + text + "' mixes months and days; expected one or the other");
            return null;
        }
        return frequency;
    }
}
