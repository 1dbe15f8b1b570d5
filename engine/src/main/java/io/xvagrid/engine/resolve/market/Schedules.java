package io.xvagrid.engine.resolve.market;

import com.opengamma.strata.basics.date.BusinessDayAdjustment;
import com.opengamma.strata.basics.date.BusinessDayConvention;
import com.opengamma.strata.basics.date.BusinessDayConventions;
import com.opengamma.strata.basics.date.DayCount;
import com.opengamma.strata.basics.date.HolidayCalendar;
import com.opengamma.strata.basics.schedule.Frequency;
import com.opengamma.strata.basics.schedule.PeriodicSchedule;
import com.opengamma.strata.basics.schedule.StubConvention;
import io.xvagrid.engine.resolve.check.FieldPath;
import io.xvagrid.engine.resolve.check.PlanningMeter;
import io.xvagrid.engine.resolve.check.TimeAxis;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.Period;
import java.time.temporal.TemporalAdjusters;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Generates schedules, and remembers them: a large book has far fewer schedules than trades. Thread-safe. */
public final class Schedules {
    /** The frequency of a single period. */
    public static final Period TERM = Period.ZERO;

    private static final int PERIOD_BYTES = 48;

    private final TimeAxis timeAxis;
    private final Map<Terms, List<Accrual>> generated = new ConcurrentHashMap<>();

    /** All that decides a schedule. The dates are unadjusted and in order. */
    public record Terms(
            LocalDate start,
            LocalDate end,
            Period frequency,
            DayCount dayCount,
            HolidayCalendar calendar,
            BusinessDayConvention adjustment,
            boolean forward,
            boolean endOfMonth,
            @Nullable LocalDate firstRegular,
            @Nullable LocalDate lastRegular,
            int paymentLag,
            BusinessDayConvention paymentAdjustment,
            Refinements refinements) {
        /** Rolled backward and adjusted modified following. */
        static Terms standard(
                LocalDate start,
                LocalDate end,
                Period frequency,
                DayCount dayCount,
                HolidayCalendar calendar,
                int paymentLag,
                boolean endOfMonth) {
            return new Terms(
                    start,
                    end,
                    frequency,
                    dayCount,
                    calendar,
                    BusinessDayConventions.MODIFIED_FOLLOWING,
                    false,
                    endOfMonth,
                    null,
                    null,
                    paymentLag,
                    BusinessDayConventions.NO_ADJUST,
                    Refinements.NONE);
        }

        /** Of the terms that tell most schedules apart. A record's own is slow until the optimising compiler has seen it. */
        @Override
        public int hashCode() {
            return (start.hashCode() * 8191 + end.hashCode()) * 31 + frequency.hashCode();
        }

        /** The payment so many business days after the end of a period. */
        public LocalDate payDate(LocalDate periodEnd, int lag) {
            HolidayCalendar paid = Objects.requireNonNullElse(refinements.paymentCalendar(), calendar);
            return paymentAdjustment.adjust(paid.shift(periodEnd, lag), paid);
        }

        /** A date of the schedule, moved by the convention that holds for it. */
        private LocalDate adjusted(LocalDate date) {
            BusinessDayConvention own = date.equals(start)
                    ? refinements.startAdjustment()
                    : date.equals(end) ? refinements.endAdjustment() : null;
            return Objects.requireNonNullElse(own, adjustment).adjust(date, calendar);
        }
    }

    /**
     * The rarer terms of a schedule. Each that is absent follows the common ones.
     *
     * @param immDates whether the dates within it are third Wednesdays
     */
    public record Refinements(
            boolean immDates,
            @Nullable BusinessDayConvention startAdjustment,
            @Nullable BusinessDayConvention endAdjustment,
            @Nullable HolidayCalendar paymentCalendar) {
        public static final Refinements NONE = new Refinements(false, null, null, null);
    }

    /**
     * One period, in days from the valuation date.
     *
     * @param stepDay the unadjusted start, by which step lists are read
     * @param years the period in the leg's day count
     */
    public record Accrual(int stepDay, int startDay, int endDay, int payDay, double years) {}

    Schedules(TimeAxis timeAxis) {
        this.timeAxis = timeAxis;
    }

    /** The periods, past ones included; none after reporting terms that give no schedule. */
    public List<Accrual> periods(FieldPath place, Terms terms) {
        List<Accrual> periods = generated.get(terms);
        if (periods == null) {
            periods = adjust(terms, roll(place, terms));
            PlanningMeter.charge((long) PERIOD_BYTES * periods.size());
            if (!periods.isEmpty()) {
                generated.put(terms, periods);
            } else if (!terms.adjusted(terms.end()).isAfter(terms.adjusted(terms.start()))) {
                place.error("the start " + terms.start() + " and the end " + terms.end()
                        + " adjust to the same business day; expected a later end");
            }
        }
        // Whoever asks for a schedule makes a flow of each period.
        PlanningMeter.charge((long) PlanningMeter.FLOW * periods.size());
        return periods;
    }

    private static List<LocalDate> roll(FieldPath place, Terms terms) {
        LocalDate from = terms.firstRegular() == null ? terms.start() : terms.firstRegular();
        LocalDate to = terms.lastRegular() == null ? terms.end() : terms.lastRegular();
        List<LocalDate> dates = new ArrayList<>(List.of(terms.start()));
        if (terms.refinements().immDates() && terms.frequency().toTotalMonths() > 0) {
            dates.addAll(thirdWednesdays(terms, from, to));
        } else if (from.isBefore(to) && !terms.frequency().equals(TERM)) {
            List<LocalDate> regular = PeriodicSchedule.of(
                            from,
                            to,
                            Frequency.of(terms.frequency()),
                            BusinessDayAdjustment.NONE,
                            terms.forward() ? StubConvention.SHORT_FINAL : StubConvention.SHORT_INITIAL,
                            terms.endOfMonth())
                    .createUnadjustedDates();
            LocalDate farEnd = terms.forward() ? terms.lastRegular() : terms.firstRegular();
            if (farEnd != null && !lands(terms, from, to, regular.size() - 1)) {
                place.at(terms.forward() ? "lastRegularDate" : "firstRegularDate")
                        .error(farEnd + " is not a whole number of periods from " + (terms.forward() ? from : to)
                                + "; expected a date on the schedule, or the other `roll`");
                return List.of();
            }
            dates.addAll(regular);
        } else {
            dates.addAll(List.of(from, to));
        }
        dates.add(terms.end());
        return dates;
    }

    /** The two dates, and between them the third Wednesday of each month that is whole periods from the one rolled from. */
    private static NavigableSet<LocalDate> thirdWednesdays(Terms terms, LocalDate from, LocalDate to) {
        NavigableSet<LocalDate> dates = new TreeSet<>(List.of(from, to));
        long months = (terms.forward() ? 1 : -1) * terms.frequency().toTotalMonths();
        for (int count = 1; ; count++) {
            LocalDate date = thirdWednesday((terms.forward() ? from : to).plusMonths(count * months));
            if (!date.isAfter(from) || !date.isBefore(to)) {
                return dates;
            }
            dates.add(date);
        }
    }

    /** Of a date's month. */
    public static LocalDate thirdWednesday(LocalDate date) {
        return date.with(TemporalAdjusters.dayOfWeekInMonth(3, DayOfWeek.WEDNESDAY));
    }

    /** Whether the given number of whole periods leads from one date to the other, give or take a short month. */
    private static boolean lands(Terms terms, LocalDate from, LocalDate to, int periods) {
        Period length = terms.frequency().multipliedBy(periods);
        return from.plus(length).equals(to) || to.minus(length).equals(from);
    }

    /** A stub that adjustment shrinks to nothing is dropped. */
    private List<Accrual> adjust(Terms terms, List<LocalDate> dates) {
        List<Accrual> periods = new ArrayList<>();
        LocalDate start = terms.adjusted(terms.start());
        for (int i = 1; i < dates.size(); i++) {
            LocalDate end = terms.adjusted(dates.get(i));
            if (end.isAfter(start)) {
                LocalDate pay = terms.payDate(end, terms.paymentLag());
                periods.add(new Accrual(
                        timeAxis.day(dates.get(i - 1)),
                        timeAxis.day(start),
                        timeAxis.day(end),
                        timeAxis.day(pay),
                        terms.dayCount().yearFraction(start, end)));
                start = end;
            }
        }
        return List.copyOf(periods);
    }
}
