package io.xvagrid.engine.resolve.calendar;

import com.opengamma.strata.basics.date.HolidayCalendar;
import com.opengamma.strata.basics.date.HolidayCalendarId;
import java.time.LocalDate;
import java.util.function.Predicate;

/** A calendar that a rule defines. Two of one name may differ, as a job's amendment and its base do. */
record RuleCalendar(String name, Predicate<LocalDate> closed) implements HolidayCalendar {
    @Override
    public boolean isHoliday(LocalDate date) {
        return closed.test(date);
    }

    @Override
    public HolidayCalendarId getId() {
        return HolidayCalendarId.of(name);
    }
}
