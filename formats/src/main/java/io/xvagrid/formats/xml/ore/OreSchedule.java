package io.xvagrid.formats.xml.ore;

import com.opengamma.strata.basics.date.BusinessDayConvention;
import com.opengamma.strata.basics.date.BusinessDayConventions;
import io.xvagrid.formats.xml.Element;
import io.xvagrid.formats.xml.ImportedTrade;
import io.xvagrid.formats.xml.Refusal;
import io.xvagrid.formats.xml.SourceCalendar;
import io.xvagrid.formats.xml.SourceSchedule;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.Period;
import java.time.temporal.TemporalAdjusters;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The dates of an ORE leg, by the rules and defaults of ORE's parser. */
final class OreSchedule {
    private enum Rule {
        FORWARD,
        BACKWARD,
        ZERO,
        THIRD_WEDNESDAY
    }

    /** The unadjusted dates of one {@code Rules} or {@code Dates}, or of several in a row. */
    private record Block(List<LocalDate> dates, Period tenor, SourceSchedule.Accrual accrual) {}

    private OreSchedule() {}

    /**
     * Takes the calendar of payments for a leg that names none, if that is not the schedule's; and the tenor of the
     * periods within a payment, if it has several.
     */
    static SourceSchedule read(
            Element leg, Optional<SourceCalendar> payments, Optional<Period> subPeriods, ImportedTrade trade) {
        Element data = leg.child("ScheduleData");
        Block coupons = read(data, Optional.empty(), trade);
        Block periods = subPeriods.isEmpty() ? coupons : read(data, subPeriods, trade);
        List<Integer> kept = kept(periods);
        if (kept.size() < 2) {
            throw Refusal.unsupported(data, "gives no period");
        }
        List<LocalDate> adjusted = adjusted(periods);
        List<Integer> ends = subPeriods.isEmpty()
                ? IntStream.range(1, adjusted.size()).boxed().toList()
                : adjusted(coupons).stream()
                        .skip(1)
                        .map(end -> Collections.binarySearch(adjusted, end))
                        .toList();
        if (ends.stream().anyMatch(end -> end < 0)) {
            throw data.asksFor("sub-periods that do not fill its periods");
        }
        return new SourceSchedule(
                kept.stream().map(periods.dates()::get).toList(),
                adjusted,
                periods.tenor(),
                periods.accrual(),
                new SourceSchedule.Payment(
                        OreWords.calendar(
                                leg,
                                "PaymentCalendar",
                                payments.orElse(periods.accrual().calendar()),
                                trade),
                        OreWords.convention(leg, "PaymentConvention", BusinessDayConventions.FOLLOWING),
                        leg.find("PaymentLag").map(Element::days).orElse(0),
                        ends,
                        coupons.tenor()));
    }

    /** The adjusted dates of any element that holds a schedule. */
    static List<LocalDate> dates(Element data, ImportedTrade trade) {
        return adjusted(read(data, Optional.empty(), trade));
    }

    private static List<LocalDate> adjusted(Block block) {
        return kept(block).stream()
                .map(i -> block.accrual().adjust(block.dates(), i))
                .toList();
    }

    /** The positions of the dates that are left when adjustment has made some the same. The end always is. */
    private static List<Integer> kept(Block block) {
        var kept = new ArrayList<Integer>();
        LocalDate previous = LocalDate.MIN;
        for (int i = 0; i < block.dates().size(); i++) {
            LocalDate date = block.accrual().adjust(block.dates(), i);
            if (date.isAfter(previous)) {
                kept.add(i);
                previous = date;
            } else if (i == block.dates().size() - 1 && kept.size() > 1) {
                kept.set(kept.size() - 1, i);
            }
        }
        return kept;
    }

    private static Block read(Element data, Optional<Period> tenor, ImportedTrade trade) {
        List<Block> blocks = Stream.concat(data.all("Rules").stream(), data.all("Dates").stream())
                .map(terms -> block(terms, tenor, trade))
                .sorted(Comparator.comparing(block -> block.dates().get(0)))
                .toList();
        if (blocks.isEmpty()) {
            throw Refusal.unsupported(data, "needs <Rules> or <Dates>");
        }
        Block first = blocks.get(0);
        var dates = new ArrayList<>(first.dates());
        for (Block next : blocks.subList(1, blocks.size())) {
            if (!next.accrual().equals(first.accrual())
                    || !first.accrual().atEnd().equals(first.accrual().within())
                    || next.dates().get(0).isBefore(dates.get(dates.size() - 1))) {
                throw data.asksFor("schedules that overlap, or that differ in their calendars or conventions");
            }
            dates.addAll(next.dates());
        }
        return new Block(dates.stream().distinct().toList(), first.tenor(), first.accrual());
    }

    private static Block block(Element terms, Optional<Period> replacedTenor, ImportedTrade trade) {
        SourceCalendar calendar = OreWords.calendar(terms, "Calendar", SourceCalendar.NONE, trade);
        Period own = terms.find("Tenor")
                .filter(given -> !given.text().equals("1T"))
                .map(OreWords::tenor)
                .orElse(Period.ZERO);
        Period tenor = replacedTenor.orElse(own);
        BusinessDayConvention convention =
                OreWords.convention(terms, "Convention", BusinessDayConventions.MODIFIED_FOLLOWING);
        var accrual = new SourceSchedule.Accrual(
                calendar, convention, convention, OreWords.convention(terms, "TermConvention", convention));
        if (terms.name().equals("Rules")) {
            return new Block(roll(terms, tenor, accrual), tenor, accrual);
        }
        if (replacedTenor.isPresent()) {
            throw terms.asksFor("sub-periods within listed dates");
        }
        terms.ignore("EndOfMonth");
        List<LocalDate> listed = terms.child("Dates").all("Date").stream()
                .map(OreWords::date)
                .sorted()
                .toList();
        if (listed.isEmpty() || listed.size() > SourceSchedule.MOST_PERIODS) {
            throw terms.asksFor("no dates, or more than " + SourceSchedule.MOST_PERIODS);
        }
        return new Block(listed, tenor, accrual);
    }

    private static List<LocalDate> roll(Element rules, Period tenor, SourceSchedule.Accrual accrual) {
        LocalDate start = OreWords.date(rules.child("StartDate"));
        LocalDate end = OreWords.date(rules.child("EndDate"));
        LocalDate from = rules.find("FirstDate").map(OreWords::date).orElse(start);
        LocalDate to = rules.find("LastDate").map(OreWords::date).orElse(end);
        if (!start.isBefore(end) || from.isBefore(start) || to.isBefore(from) || end.isBefore(to)) {
            throw Refusal.malformed(rules, "has dates out of order; expected StartDate, FirstDate, LastDate, EndDate");
        }
        Rule rule = rules.find("Rule")
                .map(name -> name.oneOf(Map.of(
                        "Forward",
                        Rule.FORWARD,
                        "Backward",
                        Rule.BACKWARD,
                        "Zero",
                        Rule.ZERO,
                        "ThirdWednesday",
                        Rule.THIRD_WEDNESDAY)))
                .orElse(Rule.FORWARD);
        if (rule != Rule.ZERO) {
            rules.child("Tenor");
        }
        LocalDate seed = rule == Rule.BACKWARD ? to : from;
        // Under a convention, ORE counts a month's last business day as its end.
        boolean monthEnds = rules.truth("EndOfMonth", false)
                && tenor.toTotalMonths() > 0
                && accrual.calendar().next(seed).getMonth() != seed.getMonth();
        var dates = new TreeSet<>(List.of(start, from, to, end));
        for (int count = 1; rule != Rule.ZERO && !tenor.isZero(); count++) {
            LocalDate date = seed.plus(tenor.multipliedBy(rule == Rule.BACKWARD ? -count : count));
            if (!date.isAfter(from) || !date.isBefore(to)) {
                break;
            }
            if (count > SourceSchedule.MOST_PERIODS) {
                throw rules.asksFor("more than " + SourceSchedule.MOST_PERIODS + " periods");
            }
            if (rule == Rule.THIRD_WEDNESDAY) {
                date = date.with(TemporalAdjusters.dayOfWeekInMonth(3, DayOfWeek.WEDNESDAY));
            } else if (monthEnds) {
                date = date.with(TemporalAdjusters.lastDayOfMonth());
            }
            if (date.isAfter(from) && date.isBefore(to)) {
                dates.add(date);
            }
        }
        return List.copyOf(dates);
    }
}
