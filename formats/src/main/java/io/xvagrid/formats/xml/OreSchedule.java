package io.xvagrid.formats.xml;

import com.opengamma.strata.basics.date.BusinessDayConvention;
import com.opengamma.strata.basics.date.BusinessDayConventions;
import com.opengamma.strata.basics.date.HolidayCalendar;
import com.opengamma.strata.basics.date.HolidayCalendars;
import java.time.LocalDate;
import java.time.Period;
import java.time.temporal.TemporalAdjusters;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;

/** The dates of an ORE leg, by ORE's rules and defaults. */
final class OreSchedule {
    private OreSchedule() {}

    static SourceSchedule read(Element leg) {
        Element data = leg.child("ScheduleData");
        Optional<Element> rules = data.find("Rules");
        Element terms = rules.orElseGet(() -> data.child("Dates"));
        HolidayCalendar calendar =
                terms.find("Calendar").map(OreWords::calendar).orElse(HolidayCalendars.NO_HOLIDAYS);
        Period tenor = terms.find("Tenor")
                .filter(given -> !given.text().equals("1T"))
                .map(OreWords::tenor)
                .orElse(Period.ZERO);
        BusinessDayConvention convention = OreWords.convention(
                terms,
                "Convention",
                rules.isPresent() ? BusinessDayConventions.MODIFIED_FOLLOWING : BusinessDayConventions.NO_ADJUST);
        BusinessDayConvention atEnd = OreWords.convention(terms, "TermConvention", convention);
        List<LocalDate> generated = rules.isPresent() ? roll(terms, tenor, calendar, convention) : listed(terms);

        var unadjusted = new ArrayList<LocalDate>();
        var adjusted = new ArrayList<LocalDate>();
        for (int i = 0; i < generated.size(); i++) {
            LocalDate date = (i == generated.size() - 1 ? atEnd : convention).adjust(generated.get(i), calendar);
            // A stub that adjustment shrinks to nothing is dropped.
            if (adjusted.isEmpty() || date.isAfter(adjusted.get(adjusted.size() - 1))) {
                unadjusted.add(generated.get(i));
                adjusted.add(date);
            }
        }
        if (adjusted.size() < 2) {
            throw Refusal.malformed(terms, "gives no period");
        }
        HolidayCalendar paymentCalendar =
                leg.find("PaymentCalendar").map(OreWords::calendar).orElse(calendar);
        BusinessDayConvention payment = OreWords.convention(leg, "PaymentConvention", BusinessDayConventions.FOLLOWING);
        int lag = leg.find("PaymentLag").map(Element::days).orElse(0);
        List<LocalDate> payments = adjusted.stream()
                .skip(1)
                .map(end -> lag == 0 ? payment.adjust(end, paymentCalendar) : paymentCalendar.shift(end, lag))
                .toList();
        return new SourceSchedule(unadjusted, adjusted, payments, tenor, calendar, convention, payment, lag);
    }

    private static List<LocalDate> listed(Element terms) {
        terms.ignore("EndOfMonth");
        return terms.child("Dates").all("Date").stream()
                .map(Element::date)
                .sorted()
                .toList();
    }

    private static List<LocalDate> roll(
            Element rules, Period tenor, HolidayCalendar calendar, BusinessDayConvention convention) {
        LocalDate start = rules.child("StartDate").date();
        LocalDate end = rules.child("EndDate").date();
        LocalDate from = rules.find("FirstDate").map(Element::date).orElse(start);
        LocalDate to = rules.find("LastDate").map(Element::date).orElse(end);
        if (!start.isBefore(end) || from.isBefore(start) || to.isBefore(from) || end.isBefore(to)) {
            throw Refusal.malformed(rules, "has dates out of order; expected StartDate, FirstDate, LastDate, EndDate");
        }
        int direction = rules.find("Rule")
                .map(rule -> rule.oneOf(Map.of("Forward", 1, "Backward", -1, "Zero", 0)))
                .orElse(1);
        if (direction != 0) {
            rules.child("Tenor");
        }
        LocalDate seed = direction > 0 ? from : to;
        // Under a convention, ORE counts a month's last business day as its end.
        boolean monthEnds = rules.truth("EndOfMonth", false)
                && tenor.toTotalMonths() > 0
                && calendar.next(seed).getMonth() != seed.getMonth();
        var dates = new TreeSet<>(List.of(start, from, to, end));
        for (int count = 1; direction != 0 && !tenor.isZero(); count++) {
            LocalDate date = seed.plus(tenor.multipliedBy(direction * count));
            if (monthEnds) {
                date = date.with(TemporalAdjusters.lastDayOfMonth());
                if (convention.adjust(date, calendar).isAfter(date)) {
                    throw rules.child("EndOfMonth")
                            .asksFor("month ends that are kept in their month against the convention");
                }
            }
            if (!date.isAfter(from) || !date.isBefore(to)) {
                break;
            }
            if (count > SourceSchedule.MOST_PERIODS) {
                throw rules.asksFor("more than " + SourceSchedule.MOST_PERIODS + " periods");
            }
            dates.add(date);
        }
        return List.copyOf(dates);
    }
}
