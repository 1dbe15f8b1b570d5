package io.xvagrid.formats.xml;

import com.opengamma.strata.basics.date.BusinessDayConvention;
import java.time.LocalDate;
import java.time.Period;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A leg's dates as its source defines them. ORE and FpML can say more about a schedule than a job can, so the dates
 * decide: {@link ScheduleFit} looks for the terms that give exactly these.
 *
 * @param unadjusted the start of each period, and then the end of the last
 * @param adjusted the same dates as they accrue
 * @param frequency zero for a single period, or where the source gives none
 */
public record SourceSchedule(
        List<LocalDate> unadjusted, List<LocalDate> adjusted, Period frequency, Accrual accrual, Payment payment) {
    public static final int MOST_PERIODS = 20_000;

    /** How the dates of periods move to business days. */
    public record Accrual(
            SourceCalendar calendar,
            BusinessDayConvention within,
            BusinessDayConvention atStart,
            BusinessDayConvention atEnd) {
        /** The date at a position in a list of unadjusted ones, adjusted. */
        public LocalDate adjust(List<LocalDate> dates, int position) {
            return at(position, dates.size() - 1).adjust(dates.get(position), calendar);
        }

        BusinessDayConvention at(int position, int last) {
            return position == 0 ? atStart : position == last ? atEnd : within;
        }
    }

    /**
     * When periods are paid.
     *
     * @param lag in business days
     * @param ends for each payment, the number of periods that have ended by it
     * @param frequency read only where a payment has several periods; zero for a single payment
     */
    public record Payment(
            SourceCalendar calendar, BusinessDayConvention convention, int lag, List<Integer> ends, Period frequency) {
        /** A payment for each of so many periods. */
        public static Payment separate(
                SourceCalendar calendar, BusinessDayConvention convention, int lag, int periods) {
            return new Payment(
                    calendar,
                    convention,
                    lag,
                    IntStream.rangeClosed(1, periods).boxed().toList(),
                    Period.ZERO);
        }

        public LocalDate after(LocalDate periodEnd, int days) {
            return convention.adjust(calendar.shift(periodEnd, days), calendar);
        }
    }

    public int periods() {
        return adjusted.size() - 1;
    }

    boolean isGrouped() {
        return payment.ends().size() < periods();
    }

    /** The adjusted start of each payment's periods, and then the end of the last. */
    public List<LocalDate> paymentBounds() {
        return Stream.concat(Stream.of(0), payment.ends().stream())
                .map(adjusted::get)
                .toList();
    }

    /** The periods from one position up to another, each paid by itself. */
    SourceSchedule slice(int from, int to) {
        return from == 0 && to == periods()
                ? this
                : new SourceSchedule(
                        unadjusted.subList(from, to + 1),
                        adjusted.subList(from, to + 1),
                        frequency,
                        new Accrual(
                                accrual.calendar(),
                                accrual.within(),
                                accrual.at(from, periods()),
                                accrual.at(to, periods())),
                        Payment.separate(payment.calendar(), payment.convention(), payment.lag(), to - from));
    }
}
