package io.xvagrid.engine.resolve.market;

import com.opengamma.strata.basics.date.DayCount;
import com.opengamma.strata.basics.date.HolidayCalendar;
import com.opengamma.strata.basics.date.HolidayCalendars;
import com.opengamma.strata.basics.index.IborIndex;
import com.opengamma.strata.basics.index.OvernightIndex;
import java.time.LocalDate;
import java.time.Period;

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

    static RateIndex of(IborIndex index) {
        return new RateIndex(
                index.getName(),
                index.getCurrency().getCode(),
                index.getTenor().getPeriod(),
                index.getDayCount(),
                -index.getFixingDateOffset().getDays(),
                HolidayCalendars.of(index.getFixingCalendar().getName()),
                HolidayCalendars.of(index.getMaturityDateOffset()
                        .getAdjustment()
                        .getCalendar()
                        .getName()),
                !index.getMaturityDateOffset().getAdditionConvention().getName().equals("None"));
    }

    static RateIndex of(OvernightIndex index) {
        HolidayCalendar calendar = HolidayCalendars.of(index.getFixingCalendar().getName());
        return new RateIndex(
                index.getName(),
                index.getCurrency().getCode(),
                ONE_DAY,
                index.getDayCount(),
                0,
                calendar,
                calendar,
                false);
    }

    public boolean overnight() {
        return tenor.equals(ONE_DAY);
    }

    /** The fixing for a period that starts on the given date. */
    public LocalDate fixingDate(LocalDate start, int businessDays) {
        return businessDays == 0 ? fixingCalendar.previousOrSame(start) : fixingCalendar.shift(start, -businessDays);
    }

    /** The start of the index's own period. */
    LocalDate startDate(LocalDate fixing) {
        return calendar.nextOrSame(fixingCalendar.shift(fixing, fixingDays));
    }

    /** The end of the index's own period. */
    public LocalDate endDate(LocalDate start) {
        return plus(start, tenor);
    }

    /** A business day plus a tenor, by the index's rules. */
    LocalDate plus(LocalDate start, Period length) {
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
