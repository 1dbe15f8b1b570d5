package io.xvagrid.engine.resolve.calendar;

import static java.time.DayOfWeek.FRIDAY;
import static java.time.DayOfWeek.MONDAY;
import static java.time.DayOfWeek.SATURDAY;
import static java.time.DayOfWeek.SUNDAY;

import com.opengamma.strata.basics.date.HolidayCalendar;
import com.opengamma.strata.basics.date.HolidayCalendars;
import java.time.LocalDate;
import java.time.Month;
import java.time.temporal.TemporalAdjusters;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/** Strata's calendars, corrected where they are out of date. */
final class BuiltInCalendars {
    /** Strata knows only weekends after this year, and so do the corrections. */
    private static final int LAST_YEAR = 2099;

    /** Election days, and one for winning the Rugby World Cup. */
    private static final Set<LocalDate> PROCLAIMED_IN_SOUTH_AFRICA = Set.of(
            LocalDate.of(2021, 11, 1),
            LocalDate.of(2023, 12, 15),
            LocalDate.of(2024, 5, 29),
            LocalDate.of(2026, 11, 4));

    private static final LocalDate HURRICANE_SANDY = LocalDate.of(2012, 10, 29);

    /** The federal holidays as employers observe them, which is what QuantLib and ORE mean by the United States. */
    private static final String US_SETTLEMENT = "US-SETTLEMENT";

    private static final String US_LIBOR_IMPACT = "US-LIBOR-IMPACT";

    private BuiltInCalendars() {}

    static Set<String> names() {
        Set<String> names = new HashSet<>(
                HolidayCalendars.extendedEnum().lookupAllNormalized().keySet());
        names.addAll(Set.of(US_SETTLEMENT, US_LIBOR_IMPACT));
        return names;
    }

    static Optional<HolidayCalendar> find(String name) {
        if (name.equals(US_SETTLEMENT) || name.equals(US_LIBOR_IMPACT)) {
            HolidayCalendar fed = corrected(HolidayCalendars.of("NYFD"));
            boolean london = name.equals(US_LIBOR_IMPACT);
            return Optional.of(new RuleCalendar(
                    name,
                    date -> (fed.isHoliday(date) || isBeforeSaturdayHoliday(date))
                            && !(london && isMovedIndependenceDay(date))));
        }
        return HolidayCalendars.extendedEnum().find(name).map(BuiltInCalendars::corrected);
    }

    static boolean isWeekend(LocalDate date) {
        return date.getDayOfWeek() == SATURDAY || date.getDayOfWeek() == SUNDAY;
    }

    private static HolidayCalendar corrected(HolidayCalendar strata) {
        Predicate<LocalDate> listed = strata::isHoliday;
        Predicate<LocalDate> closed = switch (strata.getName()) {
            // The Federal Reserve does not move a Saturday holiday, Juneteenth included, to the Friday.
            case "USNY", "NYFD" -> listed.and(date -> !(is(date, Month.JUNE, 18) && date.getDayOfWeek() == FRIDAY));
            case "NYSE" -> listed.or(HURRICANE_SANDY::equals);
            case "CATO" -> listed.or(BuiltInCalendars::isMovedReconciliationDay);
            case "DKCO" -> listed.and(date -> !isAbolishedPrayerDay(date, strata));
            // Only the stock exchange closes on New Year's Eve.
            case "NOOS" -> listed.and(date -> !is(date, Month.DECEMBER, 31));
            case "JPTO" -> date -> isNearEquinox(date) ? isEquinoxHoliday(date) : listed.test(date);
            case "ZAJO" ->
                listed.or(PROCLAIMED_IN_SOUTH_AFRICA::contains)
                        .or(date -> is(date, Month.DECEMBER, 27) && date.getDayOfWeek() == MONDAY);
            default -> null;
        };
        return closed == null
                ? strata
                : new RuleCalendar(
                        strata.getName(),
                        date -> isWeekend(date) || (date.getYear() <= LAST_YEAR && closed.test(date)));
    }

    private static boolean isBeforeSaturdayHoliday(LocalDate date) {
        return date.getDayOfWeek() == FRIDAY
                && date.getYear() <= LAST_YEAR
                && (is(date, Month.DECEMBER, 31)
                        || (is(date, Month.JUNE, 18) && date.getYear() >= 2022)
                        || is(date, Month.JULY, 3)
                        || is(date, Month.NOVEMBER, 10)
                        || is(date, Month.DECEMBER, 24));
    }

    /** From 2015, LIBOR was published on the weekday that stood in for a Fourth of July at a weekend. */
    private static boolean isMovedIndependenceDay(LocalDate date) {
        return date.getYear() >= 2015 && !isWeekend(date) && (is(date, Month.JULY, 3) || is(date, Month.JULY, 5));
    }

    /** Canada's National Day for Truth and Reconciliation, 30 September, moves from a weekend to the Monday. */
    private static boolean isMovedReconciliationDay(LocalDate date) {
        return date.getYear() >= 2021
                && date.getMonth() == Month.OCTOBER
                && date.getDayOfMonth() <= 2
                && date.getDayOfWeek() == MONDAY;
    }

    /** Denmark's Great Prayer Day was four weeks after Good Friday, which is the Friday before Easter Monday. */
    private static boolean isAbolishedPrayerDay(LocalDate date, HolidayCalendar denmark) {
        LocalDate goodFriday = date.minusWeeks(4);
        return date.getYear() >= 2024
                && date.getDayOfWeek() == FRIDAY
                && (date.getMonth() == Month.APRIL || date.getMonth() == Month.MAY)
                && denmark.isHoliday(goodFriday)
                && denmark.isHoliday(goodFriday.plusDays(3));
    }

    /** From 2003, when Respect for the Aged Day became a Monday. */
    private static boolean isNearEquinox(LocalDate date) {
        return date.getYear() >= 2003
                && (date.getMonth() == Month.MARCH || date.getMonth() == Month.SEPTEMBER)
                && date.getDayOfMonth() >= 19
                && date.getDayOfMonth() <= 24;
    }

    /**
     * Japan's equinox days, by the linear formula that holds from 1980 to 2099. A Sunday holiday is made up on the Monday,
     * and a day between Respect for the Aged Day and the equinox is a holiday too.
     */
    private static boolean isEquinoxHoliday(LocalDate date) {
        boolean spring = date.getMonth() == Month.MARCH;
        int years = date.getYear() - 1980;
        int leapDays = years / 4;
        LocalDate equinox = date.withDayOfMonth((int) ((spring ? 20.8431 : 23.2488) + 0.242194 * years - leapDays));
        if (date.equals(equinox) || (date.equals(equinox.plusDays(1)) && date.getDayOfWeek() == MONDAY)) {
            return true;
        }
        LocalDate agedDay = date.with(TemporalAdjusters.dayOfWeekInMonth(3, MONDAY));
        boolean between = equinox.equals(agedDay.plusDays(2)) && date.equals(agedDay.plusDays(1));
        return !spring && (date.equals(agedDay) || between);
    }

    private static boolean is(LocalDate date, Month month, int day) {
        return date.getMonth() == month && date.getDayOfMonth() == day;
    }
}
