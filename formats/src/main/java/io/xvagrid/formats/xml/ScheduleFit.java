package io.xvagrid.formats.xml;

import com.opengamma.strata.basics.date.BusinessDayAdjustment;
import com.opengamma.strata.basics.date.BusinessDayConvention;
import com.opengamma.strata.basics.date.BusinessDayConventions;
import com.opengamma.strata.basics.schedule.Frequency;
import com.opengamma.strata.basics.schedule.PeriodicSchedule;
import com.opengamma.strata.basics.schedule.ScheduleException;
import com.opengamma.strata.basics.schedule.StubConvention;
import io.xvagrid.v1.Leg;
import io.xvagrid.v1.Roll;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.Period;
import java.time.temporal.ChronoUnit;
import java.time.temporal.TemporalAdjusters;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.IntStream;

/**
 * The terms of a job that give a source's dates.
 *
 * @param stepDates the unadjusted start of each period under these terms, by which the engine reads step lists
 */
record ScheduleFit(SourceSchedule schedule, Terms terms, List<LocalDate> stepDates) {
    record Terms(
            Period frequency, boolean forward, boolean endOfMonth, boolean firstStub, boolean lastStub, boolean imm) {}

    static Optional<ScheduleFit> of(SourceSchedule schedule) {
        Period frequency = schedule.periods() == 1 ? Period.ZERO : frequency(schedule);
        // Counting up tries the terms with the fewest fields first.
        for (int choice = 0; choice < (schedule.periods() == 1 ? 1 : 32); choice++) {
            var terms = new Terms(
                    frequency,
                    (choice & 1) != 0,
                    (choice & 2) != 0,
                    (choice & 4) != 0,
                    (choice & 8) != 0,
                    (choice & 16) != 0);
            if (frequency.toTotalMonths() == 0 && (terms.endOfMonth() || terms.imm())) {
                continue;
            }
            Optional<ScheduleFit> fit = attempt(schedule, terms);
            if (fit.isPresent()) {
                return fit;
            }
        }
        return Optional.empty();
    }

    /** Listed dates may come without one, and then the middle period suggests it. */
    private static Period frequency(SourceSchedule schedule) {
        if (!schedule.frequency().isZero()) {
            return schedule.frequency();
        }
        int middle = schedule.periods() / 2;
        long days = ChronoUnit.DAYS.between(
                schedule.unadjusted().get(middle), schedule.unadjusted().get(middle + 1));
        return Period.ofMonths(Math.max(1, (int) Math.round(days * 12 / 365.25)));
    }

    private static Optional<ScheduleFit> attempt(SourceSchedule schedule, Terms terms) {
        List<LocalDate> dates = generate(schedule.unadjusted(), terms);
        var adjusted = new ArrayList<LocalDate>();
        var stepDates = new ArrayList<LocalDate>();
        for (int i = 0; i < dates.size(); i++) {
            LocalDate date = schedule.accrual().adjust(dates, i);
            // The engine drops a period that adjustment shrinks to nothing.
            if (i == 0) {
                adjusted.add(date);
            } else if (date.isAfter(adjusted.get(adjusted.size() - 1))) {
                adjusted.add(date);
                stepDates.add(dates.get(i - 1));
            }
        }
        return adjusted.equals(schedule.adjusted()) && groupsAlike(schedule, terms)
                ? Optional.of(new ScheduleFit(schedule, terms, stepDates))
                : Optional.empty();
    }

    /** Empty where a stub's date is not whole periods from the other end, which the engine refuses. */
    private static List<LocalDate> generate(List<LocalDate> given, Terms terms) {
        int last = given.size() - 1;
        LocalDate from = given.get(terms.firstStub() ? 1 : 0);
        LocalDate to = given.get(terms.lastStub() ? last - 1 : last);
        var dates = new TreeSet<>(List.of(given.get(0), from, to, given.get(last)));
        if (terms.frequency().isZero() || !from.isBefore(to)) {
            return List.copyOf(dates);
        }
        if (terms.imm()) {
            for (int count = 1; ; count++) {
                Period length = terms.frequency().multipliedBy(count);
                LocalDate date = thirdWednesday(terms.forward() ? from.plus(length) : to.minus(length));
                if (!date.isAfter(from) || !date.isBefore(to)) {
                    return List.copyOf(dates);
                }
                dates.add(date);
            }
        }
        List<LocalDate> regular;
        try {
            regular = PeriodicSchedule.of(
                            from,
                            to,
                            Frequency.of(terms.frequency()),
                            BusinessDayAdjustment.NONE,
                            terms.forward() ? StubConvention.SHORT_FINAL : StubConvention.SHORT_INITIAL,
                            terms.endOfMonth())
                    .createUnadjustedDates();
        } catch (ScheduleException impossible) {
            return List.of();
        }
        Period whole = terms.frequency().multipliedBy(regular.size() - 1);
        if ((terms.forward() ? terms.lastStub() : terms.firstStub())
                && !from.plus(whole).equals(to)
                && !to.minus(whole).equals(from)) {
            return List.of();
        }
        dates.addAll(regular);
        return List.copyOf(dates);
    }

    private static LocalDate thirdWednesday(LocalDate date) {
        return date.with(TemporalAdjusters.dayOfWeekInMonth(3, DayOfWeek.WEDNESDAY));
    }

    /** A job counts whole payments from the end that it rolls from, and pays a stub with a date of its own by itself. */
    private static boolean groupsAlike(SourceSchedule schedule, Terms terms) {
        Period payments = schedule.payment().frequency();
        if (!schedule.isGrouped() || payments.isZero()) {
            return true;
        }
        long each = length(payments) / length(terms.frequency());
        int first = terms.firstStub() ? 1 : 0;
        int last = schedule.periods() - (terms.lastStub() ? 1 : 0);
        return each > 0
                && IntStream.rangeClosed(1, schedule.periods())
                        .filter(end ->
                                end == first || end >= last || (terms.forward() ? end - first : last - end) % each == 0)
                        .boxed()
                        .toList()
                        .equals(schedule.payment().ends());
    }

    /** In months, or else in days. */
    private static long length(Period period) {
        return period.toTotalMonths() > 0 ? period.toTotalMonths() : period.get(ChronoUnit.DAYS);
    }

    /** Sets a leg's schedule fields. */
    void describe(Element source, Leg.Builder leg) {
        List<LocalDate> dates = schedule.unadjusted();
        int last = schedule.periods();
        SourceSchedule.Accrual accrual = schedule.accrual();
        leg.setStart(dates.get(0).toString())
                .setEnd(dates.get(last).toString())
                .setFrequency(Conventions.tenor(terms.frequency()))
                .setCalendar(accrual.calendar().word())
                .setFirstRegularDate(terms.firstStub() ? dates.get(1).toString() : "")
                .setLastRegularDate(terms.lastStub() ? dates.get(last - 1).toString() : "");
        if (!accrual.within().equals(BusinessDayConventions.MODIFIED_FOLLOWING)) {
            leg.setBusinessDayConvention(Conventions.adjustment(source, accrual.within()));
        }
        if (needsOwn(accrual.atStart(), dates.get(0))) {
            leg.setStartConvention(Conventions.adjustment(source, accrual.atStart()));
        }
        if (needsOwn(accrual.atEnd(), dates.get(last))) {
            leg.setEndConvention(Conventions.adjustment(source, accrual.atEnd()));
        }
        if (terms.forward()) {
            leg.setRoll(Roll.ROLL_FORWARD);
        }
        if (terms.endOfMonth()) {
            leg.setEndOfMonth(true);
        }
        if (terms.imm()) {
            leg.setImmDates(true);
        }
        describePayments(source, leg);
    }

    /** Of the start or the end. On a business day of a calendar that is known, every convention is the same. */
    private boolean needsOwn(BusinessDayConvention own, LocalDate date) {
        SourceCalendar calendar = schedule.accrual().calendar();
        return !own.equals(schedule.accrual().within()) && (calendar.isHoliday(date) || !calendar.isKnown());
    }

    private void describePayments(Element source, Leg.Builder leg) {
        SourceSchedule.Payment payment = schedule.payment();
        boolean ownCalendar = !payment.calendar().equals(schedule.accrual().calendar());
        boolean mayEndOnHolidays = ownCalendar
                || schedule.accrual().within().equals(BusinessDayConventions.NO_ADJUST)
                || schedule.accrual().atEnd().equals(BusinessDayConventions.NO_ADJUST);
        if (mayEndOnHolidays
                && !payment.calendar().names().isEmpty()
                && !payment.convention().equals(BusinessDayConventions.NO_ADJUST)) {
            leg.setPaymentConvention(Conventions.adjustment(source, payment.convention()));
        }
        if (ownCalendar) {
            leg.setPaymentCalendar(payment.calendar().word());
        }
        if (payment.lag() != 0) {
            leg.setPaymentLag(payment.lag());
        }
        if (schedule.isGrouped()) {
            leg.setPaymentFrequency(Conventions.tenor(payment.frequency()));
        }
    }
}
