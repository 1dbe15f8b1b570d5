package io.xvagrid.engine.resolve.trade;

import com.opengamma.strata.basics.date.HolidayCalendar;
import io.xvagrid.engine.resolve.check.TimeAxis;
import io.xvagrid.engine.resolve.leg.ResolvedLeg;
import io.xvagrid.engine.resolve.market.Schedules.Accrual;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;

/**
 * When the periods of a swap's legs start, as a right on the swap sees them. Periods of one unadjusted start are entered
 * together, however each leg adjusts that date. Nothing here depends on the order of the legs.
 */
final class PeriodStarts {
    private final TimeAxis timeAxis;
    private final List<ResolvedLeg> legs;
    private final HolidayCalendar calendar;
    private final int noticeDays;
    /** For each unadjusted start, the period that is adjusted to the latest day. */
    private final NavigableMap<Integer, Accrual> latest = new TreeMap<>();
    /** By unadjusted start. */
    private final Map<Integer, Integer> lastDecisionDays = new HashMap<>();

    PeriodStarts(TimeAxis timeAxis, List<ResolvedLeg> legs, int noticeDays) {
        this.timeAxis = timeAxis;
        this.legs = legs;
        this.noticeDays = noticeDays;
        boolean anyFixed = legs.stream().anyMatch(leg -> leg.floating() == null);
        calendar = legs.stream()
                .filter(leg -> !anyFixed || leg.floating() == null)
                .map(leg -> leg.terms().calendar())
                .reduce(HolidayCalendar::combinedWith)
                .orElseThrow();
        for (ResolvedLeg leg : legs) {
            for (Accrual period : leg.periods()) {
                latest.merge(
                        period.stepDay(), period, (one, other) -> one.startDay() >= other.startDay() ? one : other);
            }
        }
        latest.forEach((unadjusted, period) ->
                lastDecisionDays.put(unadjusted, before(Math.max(unadjusted, period.startDay()))));
    }

    /** That of notice periods: the fixed legs' calendars joined, or without any, the floating legs'. */
    HolidayCalendar calendar() {
        return calendar;
    }

    /** The last day on which a decision enters the whole of a period. */
    int noticeDay(Accrual period) {
        return Math.min(Objects.requireNonNull(lastDecisionDays.get(period.stepDay())), period.endDay() - 1);
    }

    /** The first day on which a decision can take effect. */
    int afterNotice(int day) {
        return shift(day, noticeDays);
    }

    /** The days of notice before each date on which no leg is within a period, rising. The first enters the whole swap. */
    List<Integer> commonNoticeDays() {
        NavigableSet<Integer> days = new TreeSet<>();
        for (Accrual start : latest.values()) {
            Predicate<Accrual> entered =
                    period -> period.stepDay() >= start.stepDay() || period.startDay() == start.startDay();
            if (entersTogether(entered)) {
                days.add(firstPeriods(entered).stream()
                        .mapToInt(period -> Math.min(before(adjustedStart(period)), noticeDay(period)))
                        .min()
                        .orElseThrow());
            }
        }
        return List.copyOf(days);
    }

    /** Whether these periods take up all legs on one date, but for legs that begin later or have ended by then. */
    boolean entersTogether(Predicate<Accrual> entered) {
        Accrual start = firstPeriods(entered).stream()
                .min(Comparator.comparingInt(Accrual::stepDay).thenComparingInt(Accrual::startDay))
                .orElseThrow();
        return legs.stream()
                .allMatch(leg -> first(leg, entered)
                        .map(period -> period.stepDay() == start.stepDay()
                                || period.startDay() == start.startDay()
                                || period.equals(leg.periods().get(0)))
                        .orElseGet(() -> timeAxis.day(leg.terms().end()) <= start.stepDay()
                                || leg.last().endDay() <= start.startDay()));
    }

    private List<Accrual> firstPeriods(Predicate<Accrual> entered) {
        return legs.stream().flatMap(leg -> first(leg, entered).stream()).toList();
    }

    private static Optional<Accrual> first(ResolvedLeg leg, Predicate<Accrual> entered) {
        for (Accrual period : leg.periods()) {
            if (entered.test(period)) {
                return Optional.of(period);
            }
        }
        return Optional.empty();
    }

    private int adjustedStart(Accrual period) {
        return latest.getOrDefault(period.stepDay(), period).startDay();
    }

    private int before(int day) {
        return shift(day, -noticeDays);
    }

    private int shift(int day, int businessDays) {
        return businessDays == 0 ? day : timeAxis.day(calendar.shift(timeAxis.date(day), businessDays));
    }
}
