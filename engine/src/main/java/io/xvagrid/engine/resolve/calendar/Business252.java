package io.xvagrid.engine.resolve.calendar;

import com.opengamma.strata.basics.date.DayCount;
import com.opengamma.strata.basics.date.HolidayCalendar;
import java.time.LocalDate;

/** Brazil's day count: business days over 252. Strata's own cannot read a job's calendar. */
public record Business252(HolidayCalendar calendar) implements DayCount {
    public static final String NAME = "BUS/252";

    /** The simple rate that pays, over some years, what an annual effective rate compounds to. */
    public static double simpleRate(double effective, double years) {
        return years == 0 ? effective : StrictMath.expm1(years * StrictMath.log1p(effective)) / years;
    }

    @Override
    public double yearFraction(LocalDate first, LocalDate second, ScheduleInfo schedule) {
        return days(first, second) / 252.0;
    }

    @Override
    public int days(LocalDate first, LocalDate second) {
        return calendar.daysBetween(first, second);
    }

    @Override
    public String getName() {
        return NAME;
    }
}
