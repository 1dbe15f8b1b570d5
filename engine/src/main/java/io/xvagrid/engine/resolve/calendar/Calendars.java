package io.xvagrid.engine.resolve.calendar;

import com.opengamma.strata.basics.date.HolidayCalendar;
import com.opengamma.strata.basics.date.HolidayCalendars;
import io.xvagrid.engine.resolve.check.FieldPath;
import io.xvagrid.engine.resolve.check.TimeAxis;
import io.xvagrid.v1.Calendar;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** The job's own calendars, and behind them the built-in ones. One name always gives one object. Thread-safe. */
public final class Calendars {
    private static final Pattern NAME = Pattern.compile("(?!NONE$)[A-Z][A-Z0-9_-]{0,31}");
    private static final int LONGEST_WEEKEND = 3;

    private final Map<String, HolidayCalendar> defined = new HashMap<>();
    private final Map<String, Optional<HolidayCalendar>> builtIn = new ConcurrentHashMap<>();
    private final Map<String, HolidayCalendar> byText = new ConcurrentHashMap<>();

    public Calendars(FieldPath job, List<Calendar> calendars) {
        Map<String, FieldPath> seen = new HashMap<>();
        for (int i = 0; i < calendars.size(); i++) {
            FieldPath place = job.at("calendars", i);
            String name = canonical(calendars.get(i).getName());
            HolidayCalendar calendar = define(place, name, calendars.get(i));
            if (!place.at("name").unique(name, "the calendar's name", seen)) {
                continue;
            }
            if (NAME.matcher(name).matches()) {
                defined.put(name, calendar);
            } else {
                place.at("name")
                        .error("'" + calendars.get(i).getName()
                                + "' cannot name a calendar; expected up to 32 letters, digits, - and _, such as SGSI");
            }
        }
    }

    /** One calendar, several joined by plus signs, or none. Reports each name that is unknown. */
    public HolidayCalendar resolve(FieldPath place, String text) {
        if (text.equalsIgnoreCase("none")) {
            return HolidayCalendars.NO_HOLIDAYS;
        }
        HolidayCalendar seen = byText.get(text);
        if (seen != null) {
            return seen;
        }
        List<String> unknown = unknownIn(text);
        if (unknown.isEmpty()) {
            return byText.computeIfAbsent(
                    text,
                    key -> parts(key).stream()
                            .map(name -> find(name).orElseThrow())
                            .reduce(HolidayCalendars.NO_HOLIDAYS, HolidayCalendar::combinedWith));
        }
        Set<String> known = new HashSet<>(BuiltInCalendars.names());
        known.addAll(defined.keySet());
        unknown.forEach(name -> place.unknown(name, "'none' or a calendar", known));
        return HolidayCalendars.SAT_SUN;
    }

    /** Those of the joined names that are neither built in nor defined. */
    public List<String> unknownIn(String text) {
        return parts(text).stream().filter(name -> find(name).isEmpty()).toList();
    }

    private Optional<HolidayCalendar> find(String name) {
        return Optional.ofNullable(defined.get(name)).or(() -> builtIn.computeIfAbsent(name, BuiltInCalendars::find));
    }

    private static List<String> parts(String text) {
        Set<String> names = new TreeSet<>();
        Arrays.stream(text.split("\\+", -1)).forEach(part -> names.add(canonical(part)));
        return List.copyOf(names);
    }

    private static String canonical(String text) {
        String name = text.strip().toUpperCase(Locale.ROOT);
        return name.equals("TARGET") ? "EUTA" : name;
    }

    private static HolidayCalendar define(FieldPath place, String name, Calendar given) {
        Set<LocalDate> holidays = dates(place, "holidays", given.getHolidaysList());
        Set<LocalDate> businessDays = dates(place, "businessDays", given.getBusinessDaysList());
        businessDays.stream()
                .filter(holidays::contains)
                .sorted()
                .forEach(date ->
                        place.at("businessDays").error(date + " is also among the holidays; expected it in one list"));
        Optional<HolidayCalendar> base = BuiltInCalendars.find(name);
        if (base.isPresent() && given.getWeekendCount() > 0) {
            place.at("weekend")
                    .error("is given for " + name + ", which is built in; expected it only on a new calendar");
        }
        Predicate<LocalDate> usual = base.isPresent() ? base.get()::isHoliday : weekend(place, given);
        return new RuleCalendar(
                name, date -> holidays.contains(date) || (usual.test(date) && !businessDays.contains(date)));
    }

    private static Predicate<LocalDate> weekend(FieldPath place, Calendar given) {
        Set<DayOfWeek> days = EnumSet.noneOf(DayOfWeek.class);
        // The message numbers the days as ISO 8601 does.
        given.getWeekendValueList().stream()
                .filter(number -> number >= 1 && number <= 7)
                .forEach(number -> days.add(DayOfWeek.of(number)));
        if (days.size() > LONGEST_WEEKEND || days.size() < given.getWeekendCount()) {
            place.at("weekend")
                    .error("is not a weekend; expected up to three different days, such as [friday, saturday]");
            days.clear();
        }
        return days.isEmpty() ? BuiltInCalendars::isWeekend : date -> days.contains(date.getDayOfWeek());
    }

    private static Set<LocalDate> dates(FieldPath place, String field, List<String> texts) {
        Set<LocalDate> dates = new HashSet<>();
        for (int i = 0; i < texts.size(); i++) {
            Optional.ofNullable(TimeAxis.date(place.at(field, i), texts.get(i))).ifPresent(dates::add);
        }
        return dates;
    }
}
