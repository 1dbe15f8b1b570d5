package io.xvagrid.formats.xml;

import com.opengamma.strata.basics.date.HolidayCalendar;
import com.opengamma.strata.basics.date.HolidayCalendarId;
import com.opengamma.strata.basics.date.HolidayCalendars;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.MonthDay;
import java.util.Collection;
import java.util.List;
import java.util.Set;

/**
 * Calendars by their names in a job, joined. A leg is imported by its terms, so the engine adjusts its dates; the
 * holidays here choose among terms and place steps, and weekends stand in for those that are not known.
 */
public record SourceCalendar(List<String> names, HolidayCalendar days) implements HolidayCalendar {
    public static final SourceCalendar NONE = new SourceCalendar(List.of(), HolidayCalendars.NO_HOLIDAYS);

    /** The engine's variants of New York's calendar, which Strata lacks. */
    private static final Set<String> NEW_YORK = Set.of("US-SETTLEMENT", "US-LIBOR-IMPACT");

    /** Those close on the Friday before a Saturday holiday, so on a Friday that is one of these. */
    private static final Set<MonthDay> EVES = Set.of(
            MonthDay.of(12, 31), MonthDay.of(6, 18), MonthDay.of(7, 3), MonthDay.of(11, 10), MonthDay.of(12, 24));

    public static SourceCalendar of(Collection<String> given) {
        List<String> names = given.stream()
                .filter(name -> !name.equalsIgnoreCase("NoHolidays"))
                .distinct()
                .sorted()
                .toList();
        return new SourceCalendar(
                names,
                names.stream()
                        .map(name -> HolidayCalendars.extendedEnum()
                                .find(NEW_YORK.contains(name) ? "USNY" : name)
                                .orElse(HolidayCalendars.SAT_SUN))
                        .reduce(HolidayCalendars.NO_HOLIDAYS, HolidayCalendar::combinedWith));
    }

    public static SourceCalendar of(HolidayCalendarId id) {
        return of(List.of(id.getName().split("\\+", -1)));
    }

    /** Whether these are the very holidays, and not stand-ins. */
    boolean isKnown() {
        return names.stream()
                .allMatch(name -> HolidayCalendars.extendedEnum().find(name).isPresent());
    }

    /** As a job's {@code calendar}. */
    String word() {
        return names.isEmpty() ? "none" : String.join("+", names);
    }

    @Override
    public boolean isHoliday(LocalDate date) {
        MonthDay day = MonthDay.from(date);
        if (names.contains("US-LIBOR-IMPACT")
                && names.size() == 1
                && Set.of(MonthDay.of(7, 3), MonthDay.of(7, 5)).contains(day)) {
            return HolidayCalendars.SAT_SUN.isHoliday(date);
        }
        return days.isHoliday(date)
                || (date.getDayOfWeek() == DayOfWeek.FRIDAY
                        && EVES.contains(day)
                        && names.stream().anyMatch(NEW_YORK::contains));
    }

    @Override
    public HolidayCalendarId getId() {
        return days.getId();
    }
}
