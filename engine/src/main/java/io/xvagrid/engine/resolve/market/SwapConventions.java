package io.xvagrid.engine.resolve.market;

import com.opengamma.strata.basics.date.DayCount;
import com.opengamma.strata.basics.date.HolidayCalendar;
import io.xvagrid.engine.calibration.ParSwap;
import io.xvagrid.engine.resolve.calendar.Calendars;
import io.xvagrid.engine.resolve.check.FieldPath;
import io.xvagrid.engine.resolve.check.TimeAxis;
import io.xvagrid.engine.resolve.market.Schedules.Accrual;
import io.xvagrid.engine.trade.AffineRate;
import io.xvagrid.engine.trade.FixedFlow;
import io.xvagrid.v1.SwapConvention;
import java.time.LocalDate;
import java.time.Period;
import java.time.temporal.TemporalAdjusters;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The swaps that quotes and volatilities refer to: on the job's conventions, and behind them the market's. */
public final class SwapConventions {
    private final TimeAxis timeAxis;
    private final Schedules schedules;
    private final Fixings fixings;
    private final Map<String, Terms> given = new HashMap<>();

    /**
     * The terms of the standard swap on one index.
     *
     * @param endOfMonth whether one that starts on a month's last business day keeps to such days
     * @param singleUpToAYear whether one of up to a year has a single period, whatever the frequency
     */
    public record Terms(
            RateIndex index,
            Period fixedFrequency,
            DayCount fixedDayCount,
            int spotDays,
            int paymentLag,
            HolidayCalendar calendar,
            boolean endOfMonth,
            boolean singleUpToAYear) {
        /** The terms of a leg that pays at its own frequency, and on the day that each period ends. */
        static Terms ofLeg(
                RateIndex index, Period frequency, int spotDays, HolidayCalendar calendar, boolean endOfMonth) {
            return new Terms(index, frequency, index.dayCount(), spotDays, 0, calendar, endOfMonth, false);
        }

        Terms withEndOfMonth(boolean rule) {
            return new Terms(
                    index, fixedFrequency, fixedDayCount, spotDays, paymentLag, calendar, rule, singleUpToAYear);
        }

        /** The start of a swap that is agreed on a date. */
        public LocalDate spot(LocalDate agreed) {
            HolidayCalendar counted = calendar.equals(index.calendar()) ? index.fixingCalendar() : calendar;
            return calendar.nextOrSame(spotDays == 0 ? counted.nextOrSame(agreed) : counted.shift(agreed, spotDays));
        }

        /** A date plus a tenor. One of under a week runs to a business day, since adjusting it back could undo it. */
        public LocalDate plus(LocalDate date, Period tenor) {
            return SwapConventions.plus(date, tenor, calendar, endOfMonth);
        }
    }

    SwapConventions(
            FieldPath market,
            List<SwapConvention> conventions,
            Indices indices,
            Calendars calendars,
            TimeAxis timeAxis,
            Schedules schedules,
            Fixings fixings) {
        this.timeAxis = timeAxis;
        this.schedules = schedules;
        this.fixings = fixings;
        Map<String, FieldPath> seen = new HashMap<>();
        for (int i = 0; i < conventions.size(); i++) {
            FieldPath place = market.at("conventions", i);
            RateIndex index = indices.find(place.at("index"), conventions.get(i).getIndex());
            if (index != null && place.at("index").unique(index.name(), "an index", seen)) {
                given.put(index.name(), resolve(place, conventions.get(i), index, calendars));
            }
        }
    }

    /** The terms for an index, or null after reporting that there are none. */
    public @Nullable Terms find(FieldPath place, RateIndex index) {
        Terms terms = known(index).orElse(null);
        if (terms == null) {
            place.errorOnce("no swap conventions are built in for " + index.name()
                    + "; expected its fixedFrequency and fixedDayCount under market.conventions");
        }
        return terms;
    }

    /** The job's or the market's terms for an index. */
    Optional<Terms> known(RateIndex index) {
        return Optional.ofNullable(given.get(index.name())).or(() -> StandardSwaps.of(index));
    }

    /** A date plus a tenor, which is left unadjusted unless it is under a week. */
    static LocalDate plus(LocalDate date, Period tenor, HolidayCalendar calendar, boolean endOfMonth) {
        if (!tenor.isZero() && tenor.toTotalMonths() == 0 && TimeAxis.oddDays(tenor) < 7) {
            return calendar.nextOrSame(calendar.nextSameOrLastInMonth(date).plus(tenor));
        }
        boolean atMonthEnd =
                endOfMonth && !tenor.isZero() && TimeAxis.oddDays(tenor) == 0 && isMonthEnd(date, calendar);
        return atMonthEnd ? date.plus(tenor).with(TemporalAdjusters.lastDayOfMonth()) : date.plus(tenor);
    }

    private static boolean isMonthEnd(LocalDate date, HolidayCalendar calendar) {
        return !date.isBefore(calendar.lastBusinessDayOfMonth(date));
    }

    /** The standard swap between two unadjusted dates; null after reporting an error. */
    public @Nullable ParSwap swap(FieldPath place, Terms terms, LocalDate start, LocalDate end) {
        Period frequency = terms.singleUpToAYear() && !end.isAfter(terms.plus(start, Period.ofYears(1)))
                ? Schedules.TERM
                : terms.fixedFrequency();
        List<FixedFlow> annuity = periods(place, terms, start, end, frequency, terms.fixedDayCount()).stream()
                .map(period -> new FixedFlow(period.payDay(), period.years()))
                .toList();
        List<ParSwap.Period> floating = floating(
                place,
                terms,
                start,
                end,
                terms.index().overnight() ? frequency : terms.index().tenor());
        return floating.isEmpty() ? null : new ParSwap(annuity, floating);
    }

    /** A floating leg by itself, at the terms' frequency; null after reporting an error. */
    @Nullable
    ParSwap leg(FieldPath place, Terms terms, LocalDate start, LocalDate end) {
        List<ParSwap.Period> floating = floating(place, terms, start, end, terms.fixedFrequency());
        return floating.isEmpty() ? null : ParSwap.ofLeg(floating);
    }

    private List<ParSwap.Period> floating(
            FieldPath place, Terms terms, LocalDate start, LocalDate end, Period frequency) {
        RateIndex index = terms.index();
        Consumer<LocalDate> missing = date -> reportMissing(place, index, date);
        List<ParSwap.Period> floating = new ArrayList<>();
        for (Accrual period : periods(place, terms, start, end, frequency, index.dayCount())) {
            LocalDate from = timeAxis.date(period.startDay());
            AffineRate rate = index.overnight()
                    ? fixings.compounded(index, from, timeAxis.date(period.endDay()), missing)
                    : fixings.quoted(index, index.fixingDate(from, index.fixingDays()), missing);
            floating.add(new ParSwap.Period(period.startDay(), period.payDay(), period.years(), rate));
        }
        return floating;
    }

    static void reportMissing(FieldPath place, RateIndex index, LocalDate date) {
        place.errorOnce("the fixing of " + index.name() + " on " + date + " is missing; add to market.fixings");
    }

    /** Whether a term index is the one on which its currency's swaps are quoted. */
    public static boolean isStandard(RateIndex index) {
        return StandardSwaps.index(index.currency(), false)
                .filter(index.name()::equals)
                .isPresent();
    }

    /** The terms of a cap, whose caplets follow a term index, and on an overnight one start at its swaps' spot. */
    public Terms ofCaps(RateIndex index, Period frequency) {
        int spotDays = index.overnight() ? known(index).map(Terms::spotDays).orElse(0) : index.fixingDays();
        return Terms.ofLeg(index, frequency, spotDays, index.calendar(), false);
    }

    /** The terms of one period of the index itself. */
    static Terms ofIndex(RateIndex index) {
        return Terms.ofLeg(index, index.tenor(), index.fixingDays(), index.calendar(), false);
    }

    private List<Accrual> periods(
            FieldPath place, Terms terms, LocalDate start, LocalDate end, Period frequency, DayCount dayCount) {
        return schedules.periods(
                place,
                Schedules.Terms.standard(
                        start,
                        end,
                        frequency,
                        dayCount,
                        terms.calendar(),
                        terms.paymentLag(),
                        terms.endOfMonth() && frequency.toTotalMonths() > 0 && isMonthEnd(start, terms.calendar())));
    }

    private Terms resolve(FieldPath place, SwapConvention convention, RateIndex index, Calendars calendars) {
        HolidayCalendar calendar = convention.getCalendar().isEmpty()
                ? index.calendar()
                : calendars.resolve(place.at("calendar"), convention.getCalendar());
        // An entry that gives a whole fixed leg keeps the index's spot and no lag, but where Strata knows the market.
        boolean whole = !convention.getFixedFrequency().isEmpty()
                && !convention.getFixedDayCount().isEmpty();
        Terms market = (whole ? StandardSwaps.fromStrata(index) : StandardSwaps.of(index)).orElse(null);
        Period frequency = market != null && convention.getFixedFrequency().isEmpty()
                ? market.fixedFrequency()
                : Conventions.frequency(place.at("fixedFrequency"), convention.getFixedFrequency(), timeAxis);
        DayCount dayCount = market != null && convention.getFixedDayCount().isEmpty()
                ? market.fixedDayCount()
                : Conventions.dayCount(place.at("fixedDayCount"), convention.getFixedDayCount(), calendar);
        Terms defaults = market == null ? ofIndex(index) : market;
        return new Terms(
                index,
                frequency == null ? Schedules.TERM : frequency,
                dayCount,
                convention.hasSpotDays()
                        ? place.at("spotDays").within(convention.getSpotDays(), 0, Conventions.MOST_LAG_DAYS)
                        : defaults.spotDays(),
                convention.hasPaymentLag()
                        ? place.at("paymentLag").within(convention.getPaymentLag(), 0, Conventions.MOST_LAG_DAYS)
                        : defaults.paymentLag(),
                calendar,
                convention.getEndOfMonth(),
                defaults.singleUpToAYear() && convention.getFixedFrequency().isEmpty());
    }
}
