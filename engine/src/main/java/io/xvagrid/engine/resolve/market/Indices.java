package io.xvagrid.engine.resolve.market;

import com.opengamma.strata.basics.date.HolidayCalendar;
import com.opengamma.strata.basics.date.HolidayCalendarId;
import com.opengamma.strata.basics.date.HolidayCalendars;
import com.opengamma.strata.basics.index.IborIndex;
import com.opengamma.strata.basics.index.OvernightIndex;
import io.xvagrid.engine.resolve.calendar.Calendars;
import io.xvagrid.engine.resolve.check.FieldPath;
import io.xvagrid.engine.resolve.check.TimeAxis;
import io.xvagrid.v1.Index;
import java.time.Period;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The job's own indices, and behind them Strata's. Thread-safe. */
public final class Indices {
    private final Map<String, Optional<RateIndex>> byName = new ConcurrentHashMap<>();
    /** By built-in index, the calendar that it needs and lacks. */
    private final Map<String, String> lacking = new ConcurrentHashMap<>();

    private final Calendars calendars;

    Indices(FieldPath job, List<Index> defined, TimeAxis timeAxis, Calendars calendars) {
        this.calendars = calendars;
        Map<String, FieldPath> seen = new HashMap<>();
        for (int i = 0; i < defined.size(); i++) {
            Index index = defined.get(i);
            FieldPath place = job.at("indices", i);
            RateIndex resolved = resolve(place, index, timeAxis);
            if (place.at("name").unique(index.getName(), "the index's name", seen)) {
                byName.put(index.getName(), Optional.of(resolved));
            }
        }
    }

    public @Nullable RateIndex find(FieldPath place, String name) {
        if (!place.require(name, "an index such as EUR-EURIBOR-6M")) {
            return null;
        }
        Optional<RateIndex> index = byName.computeIfAbsent(name, key -> builtIn(place, key));
        if (lacking.containsKey(name)) {
            place.errorOnce(name + " needs the holiday calendar " + lacking.get(name)
                    + ", which is not built in; expected its holidays under `calendars`, as {name: " + lacking.get(name)
                    + ", holidays: [...]}");
        }
        if (index.isEmpty()) {
            place.error(
                    "'" + name
                            + "' is not an index; expected a built-in one, such as EUR-EURIBOR-6M, EUR-ESTR or USD-SOFR, or one defined under `indices`");
        }
        return index.orElse(null);
    }

    /** Whether a name has been met as that of an index, as each of the job's own has. */
    boolean isDefined(String name) {
        return byName.getOrDefault(name, Optional.empty()).isPresent();
    }

    public @Nullable RateIndex findTerm(FieldPath place, String name) {
        RateIndex index = find(place, name);
        if (index != null && index.overnight()) {
            place.error(name + " is an overnight index; expected a term index");
            return null;
        }
        return index;
    }

    private Optional<RateIndex> builtIn(FieldPath place, String name) {
        Function<HolidayCalendarId, HolidayCalendar> calendarOf = id -> {
            List<String> unknown = calendars.unknownIn(id.getName());
            unknown.forEach(calendar -> lacking.put(name, calendar));
            return unknown.isEmpty() ? calendars.resolve(place, id.getName()) : HolidayCalendars.SAT_SUN;
        };
        return IborIndex.extendedEnum()
                .find(name)
                .map(index -> RateIndex.of(index, calendarOf))
                .or(() -> OvernightIndex.extendedEnum().find(name).map(index -> RateIndex.of(index, calendarOf)));
    }

    private RateIndex resolve(FieldPath place, Index index, TimeAxis timeAxis) {
        Conventions.currency(place.at("currency"), index.getCurrency());
        Period tenor = timeAxis.positiveTenor(place.at("tenor"), index.getTenor());
        if (tenor != null && tenor.toTotalMonths() > 0 && TimeAxis.oddDays(tenor) > 0) {
            place.at("tenor").error("'" + index.getTenor() + "' mixes months and days; expected one or the other");
        }
        HolidayCalendar calendar = index.getCalendar().isEmpty()
                ? HolidayCalendars.NO_HOLIDAYS
                : calendars.resolve(place.at("calendar"), index.getCalendar());
        RateIndex resolved = new RateIndex(
                index.getName(),
                index.getCurrency(),
                tenor == null ? Period.ofMonths(6) : tenor,
                Conventions.dayCount(place.at("dayCount"), index.getDayCount(), calendar),
                place.at("fixingDays").within(index.getFixingDays(), 0, Conventions.MOST_LAG_DAYS),
                calendar,
                calendar,
                false);
        if (resolved.overnight() && resolved.fixingDays() != 0) {
            place.at("fixingDays")
                    .error(index.getFixingDays() + " on an overnight index, which fixes in arrears; expected 0");
        }
        return resolved;
    }
}
