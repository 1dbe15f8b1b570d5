package io.xvagrid.engine.resolve.market;

import com.opengamma.strata.basics.date.DayCount;
import com.opengamma.strata.basics.date.DayCounts;
import com.opengamma.strata.basics.date.HolidayCalendar;
import com.opengamma.strata.basics.date.HolidayCalendarId;
import com.opengamma.strata.basics.index.IborIndex;
import com.opengamma.strata.basics.index.OvernightIndex;
import io.xvagrid.engine.resolve.calendar.Business252;
import java.time.LocalDate;
import java.time.Period;
import java.util.function.Function;

/**
 * A term or overnight index.
 *
 * @param fixingCalendar the days on which the rate is published
 * @param calendar the days on which its periods start and end
 * @param endOfMonth whether a period from a month's last business day ends on one
 */
public record RateIndex(
        String name,
        String currency,
        Period tenor,
        DayCount dayCount,
        int fixingDays,
        HolidayCalendar fixingCalendar,
        HolidayCalendar calendar,
        boolean endOfMonth) {
    private static final Period ONE_DAY = Period.ofDays(1);

    static RateIndex of(IborIndex index, Function<HolidayCalendarId, HolidayCalendar> calendars) {
        return new RateIndex(
                index.getName(),
                index.getCurrency().getCode(),
                index.getTenor().getPeriod(),
                index.getDayCount(),
                -index.getFixingDateOffset().getDays(),
                calendars.apply(index.getFixingCalendar()),
                calendars.apply(index.getMaturityDateOffset().getAdjustment().getCalendar()),
                !index.getMaturityDateOffset().getAdditionConvention().getName().equals("None"));
    }

    static RateIndex of(OvernightIndex index, Function<HolidayCalendarId, HolidayCalendar> calendars) {
        HolidayCalendar calendar = calendars.apply(index.getFixingCalendar());
        return new RateIndex(
                index.getName(),
                index.getCurrency().getCode(),
                ONE_DAY,
                dayCount(index, calendar),
                0,
                calendar,
                calendar,
                false);
    }

    private static DayCount dayCount(OvernightIndex index, HolidayCalendar calendar) {
        if (index.getDayCount().getName().startsWith("Bus/252")) {
            return new Business252(calendar);
        }
        // Strata still has the day count that Nowa left in 2020.
        return index.getName().equals("NOK-NOWA") ? DayCounts.ACT_365F : index.getDayCount();
    }

    /** The name without its last part, which the tenors of one benchmark share: EUR-EURIBOR. */
    public String family() {
        return name.substring(0, name.contains("-") ? name.lastIndexOf('-') : name.length());
    }

    RateIndex withEndOfMonth(boolean rule) {
        return new RateIndex(name, currency, tenor, dayCount, fixingDays, fixingCalendar, calendar, rule);
    }

    public boolean overnight() {
        return tenor.equals(ONE_DAY);
    }

    /** Whether an overnight rate r is an annual effective one, as CDI is: a business day then accrues (1 + r)^(1/252). */
    public boolean annualEffective() {
        return overnight() && dayCount instanceof Business252;
    }

    /** What 1 grows to at an overnight fixing. */
    public double growth(double fixing, LocalDate from, LocalDate to) {
        double years = dayCount.yearFraction(from, to);
        return annualEffective() ? StrictMath.pow(1 + fixing, years) : 1 + fixing * years;
    }

    /** The overnight fixing that gives a growth. */
    public double fixing(double growth, LocalDate from, LocalDate to) {
        double years = accrual(from, to);
        return annualEffective() ? StrictMath.pow(growth, 1 / years) - 1 : (growth - 1) / years;
    }

    /** The fixing for a period that starts on the given date. */
    public LocalDate fixingDate(LocalDate start, int businessDays) {
        return businessDays == 0 ? fixingCalendar.previousOrSame(start) : fixingCalendar.shift(start, -businessDays);
    }

    /** The start of the index's own period. */
    public LocalDate startDate(LocalDate fixing) {
        return calendar.nextOrSame(fixingCalendar.shift(fixing, fixingDays));
    }

    /** The end of the index's own period. */
    public LocalDate endDate(LocalDate start) {
        return plus(start, tenor);
    }

    /** A business day plus a tenor, by the index's rules. */
    public LocalDate plus(LocalDate start, Period length) {
        if (length.toTotalMonths() == 0) {
            return calendar.nextOrSame(start.plus(length));
        }
        return endOfMonth && calendar.isLastBusinessDayOfMonth(start)
                ? calendar.lastBusinessDayOfMonth(start.plus(length))
                : calendar.nextSameOrLastInMonth(start.plus(length));
    }

    /** A period in years, and at least a day: rates divide by it, and 30/360 makes nothing of the 30th to the 31st. */
    public double accrual(LocalDate start, LocalDate end) {
        return Math.max(dayCount.yearFraction(start, end), 1.0 / 366);
    }
}
