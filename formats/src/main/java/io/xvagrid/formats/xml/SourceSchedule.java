package io.xvagrid.formats.xml;

import com.opengamma.strata.basics.date.BusinessDayAdjustment;
import com.opengamma.strata.basics.date.BusinessDayConvention;
import com.opengamma.strata.basics.date.BusinessDayConventions;
import com.opengamma.strata.basics.date.HolidayCalendar;
import com.opengamma.strata.basics.schedule.Frequency;
import com.opengamma.strata.basics.schedule.PeriodicSchedule;
import com.opengamma.strata.basics.schedule.StubConvention;
import io.xvagrid.v1.Leg;
import io.xvagrid.v1.Roll;
import java.time.LocalDate;
import java.time.Period;
import java.util.List;
import java.util.TreeSet;

/**
 * A leg's dates as its source defines them. ORE and FpML can say more about a schedule than a job can, so the dates
 * decide: a leg is taken if some terms of a job give exactly these.
 *
 * @param unadjusted the start of each period, and then the end of the last
 * @param adjusted the same dates as they accrue
 * @param frequency zero for a single period
 */
record SourceSchedule(
        List<LocalDate> unadjusted,
        List<LocalDate> adjusted,
        List<LocalDate> payments,
        Period frequency,
        HolidayCalendar calendar,
        BusinessDayConvention convention,
        BusinessDayConvention paymentConvention,
        int paymentLag) {
    static final int MOST_PERIODS = 20_000;

    private record Terms(boolean forward, boolean endOfMonth, boolean firstStub, boolean lastStub) {}

    /** Sets the leg's schedule fields, and returns the unadjusted dates that they give. */
    List<LocalDate> fit(Element source, Leg.Builder leg) {
        int last = unadjusted.size() - 1;
        // Counting up tries the terms with the fewest fields first.
        for (int choice = 0; choice < (last < 2 ? 1 : 16); choice++) {
            var terms = new Terms((choice & 1) != 0, (choice & 2) != 0, (choice & 4) != 0, (choice & 8) != 0);
            List<LocalDate> dates = generate(terms);
            if (dates.stream()
                    .map(date -> convention.adjust(date, calendar))
                    .toList()
                    .equals(adjusted)) {
                fitPayments(source, leg);
                describe(source, terms, leg);
                return dates;
            }
        }
        for (int i = 0; i <= last; i++) {
            LocalDate ours = convention.adjust(unadjusted.get(i), calendar);
            if (!ours.equals(adjusted.get(i))) {
                throw source.asksFor(
                        "accrual to or from " + adjusted.get(i) + " where the leg's own convention gives " + ours);
            }
        }
        throw source.asksFor("periods of irregular length beyond a first and a last stub");
    }

    private List<LocalDate> generate(Terms terms) {
        int last = unadjusted.size() - 1;
        LocalDate from = unadjusted.get(terms.firstStub() ? 1 : 0);
        LocalDate to = unadjusted.get(terms.lastStub() ? last - 1 : last);
        var dates = new TreeSet<>(List.of(unadjusted.get(0), from, to, unadjusted.get(last)));
        if (last > 1 && from.isBefore(to) && !frequency.isZero()) {
            dates.addAll(PeriodicSchedule.of(
                            from,
                            to,
                            Frequency.of(frequency),
                            BusinessDayAdjustment.NONE,
                            terms.forward() ? StubConvention.SHORT_FINAL : StubConvention.SHORT_INITIAL,
                            terms.endOfMonth())
                    .createUnadjustedDates());
        }
        return List.copyOf(dates);
    }

    private void fitPayments(Element source, Leg.Builder leg) {
        for (int i = 0; i < payments.size(); i++) {
            LocalDate lagged = calendar.shift(adjusted.get(i + 1), paymentLag);
            LocalDate ours = paymentConvention.adjust(lagged, calendar);
            if (!ours.equals(payments.get(i))) {
                throw source.asksFor("a payment on " + payments.get(i) + " where the leg's own calendar gives " + ours);
            }
            if (!ours.equals(lagged)) {
                leg.setPaymentConvention(Conventions.adjustment(source, paymentConvention));
            }
        }
    }

    private void describe(Element source, Terms terms, Leg.Builder leg) {
        int last = unadjusted.size() - 1;
        leg.setStart(unadjusted.get(0).toString())
                .setEnd(unadjusted.get(last).toString())
                .setFrequency(
                        last == 1 || frequency.isZero()
                                ? "term"
                                : frequency.normalized().toString().substring(1))
                .setCalendar(Conventions.calendar(calendar))
                .setFirstRegularDate(terms.firstStub() ? unadjusted.get(1).toString() : "")
                .setLastRegularDate(terms.lastStub() ? unadjusted.get(last - 1).toString() : "");
        if (!convention.equals(BusinessDayConventions.MODIFIED_FOLLOWING)) {
            leg.setBusinessDayConvention(Conventions.adjustment(source, convention));
        }
        if (terms.forward()) {
            leg.setRoll(Roll.ROLL_FORWARD);
        }
        if (terms.endOfMonth()) {
            leg.setEndOfMonth(true);
        }
        if (paymentLag != 0) {
            leg.setPaymentLag(paymentLag);
        }
    }
}
