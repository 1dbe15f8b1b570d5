package io.xvagrid.engine.resolve.market;

import com.opengamma.strata.basics.date.DayCount;
import com.opengamma.strata.basics.date.DayCounts;
import com.opengamma.strata.basics.date.HolidayCalendar;
import com.opengamma.strata.product.swap.type.FixedIborSwapConvention;
import com.opengamma.strata.product.swap.type.FixedIborSwapConventions;
import com.opengamma.strata.product.swap.type.FixedOvernightSwapConvention;
import com.opengamma.strata.product.swap.type.FixedOvernightSwapConventions;
import com.opengamma.strata.product.swap.type.FixedRateSwapLegConvention;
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
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The swaps that quotes and volatilities refer to: on the job's conventions, and behind them Strata's. */
final class SwapConventions {
    private final TimeAxis timeAxis;
    private final Schedules schedules;
    private final Fixings fixings;
    private final Map<String, Terms> given = new HashMap<>();

    /** The terms of the standard swap on one index. */
    record Terms(
            RateIndex index,
            Period fixedFrequency,
            DayCount fixedDayCount,
            int spotDays,
            int paymentLag,
            HolidayCalendar calendar) {
        /** The start of a swap that is agreed on a date. */
        LocalDate spot(LocalDate agreed) {
            HolidayCalendar counted = calendar.equals(index.calendar()) ? index.fixingCalendar() : calendar;
            return calendar.nextOrSame(spotDays == 0 ? counted.nextOrSame(agreed) : counted.shift(agreed, spotDays));
        }

        /** A date plus a tenor. One of under a week runs to a business day, since adjusting it back could undo it. */
        LocalDate plus(LocalDate date, Period tenor) {
            boolean fewDays = !tenor.isZero() && tenor.toTotalMonths() == 0 && TimeAxis.oddDays(tenor) < 7;
            return fewDays
                    ? calendar.nextOrSame(calendar.nextSameOrLastInMonth(date).plus(tenor))
                    : date.plus(tenor);
        }
    }

    /** Loaded on first use, since most jobs need none. Within a currency, the first is the standard. */
    private static final class Strata {
        static final List<FixedIborSwapConvention> TERM = List.of(
                FixedIborSwapConventions.EUR_FIXED_1Y_EURIBOR_6M,
                FixedIborSwapConventions.USD_FIXED_6M_LIBOR_3M,
                FixedIborSwapConventions.GBP_FIXED_6M_LIBOR_6M,
                FixedIborSwapConventions.GBP_FIXED_1Y_LIBOR_3M,
                FixedIborSwapConventions.CHF_FIXED_1Y_LIBOR_6M,
                FixedIborSwapConventions.JPY_FIXED_6M_LIBOR_6M);
        static final List<FixedOvernightSwapConvention> OVERNIGHT = List.of(
                FixedOvernightSwapConventions.EUR_FIXED_1Y_ESTR_OIS,
                FixedOvernightSwapConventions.EUR_FIXED_1Y_EONIA_OIS,
                FixedOvernightSwapConventions.USD_FIXED_1Y_SOFR_OIS,
                FixedOvernightSwapConventions.GBP_FIXED_1Y_SONIA_OIS,
                FixedOvernightSwapConventions.CHF_FIXED_1Y_SARON_OIS,
                FixedOvernightSwapConventions.JPY_FIXED_1Y_TONAR_OIS);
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
    @Nullable
    Terms find(FieldPath place, RateIndex index) {
        Terms terms = given.containsKey(index.name()) ? given.get(index.name()) : builtIn(index);
        if (terms == null) {
            place.errorOnce("no swap conventions are built in for " + index.name()
                    + "; expected its fixedFrequency and fixedDayCount under market.conventions");
        }
        return terms;
    }

    /** The standard swap between two unadjusted dates; null after reporting an error. */
    @Nullable
    ParSwap swap(FieldPath place, Terms terms, LocalDate start, LocalDate end) {
        RateIndex index = terms.index();
        List<FixedFlow> annuity =
                periods(place, terms, start, end, terms.fixedFrequency(), terms.fixedDayCount()).stream()
                        .map(period -> new FixedFlow(period.payDay(), period.years()))
                        .toList();
        Consumer<LocalDate> missing = date ->
                place.errorOnce("the fixing of " + index.name() + " on " + date + " is missing; add to market.fixings");
        List<ParSwap.Period> floating = new ArrayList<>();
        for (Accrual period : periods(
                place,
                terms,
                start,
                end,
                index.overnight() ? terms.fixedFrequency() : index.tenor(),
                index.dayCount())) {
            LocalDate from = timeAxis.date(period.startDay());
            AffineRate rate = index.overnight()
                    ? fixings.compounded(index, from, timeAxis.date(period.endDay()), missing)
                    : fixings.quoted(index, index.fixingDate(from, index.fixingDays()), missing);
            floating.add(new ParSwap.Period(period.startDay(), period.payDay(), period.years(), rate));
        }
        return floating.isEmpty() ? null : new ParSwap(annuity, floating);
    }

    /** Whether a term index is the one on which its currency's swaps are quoted. */
    static boolean isStandard(RateIndex index) {
        return Strata.TERM.stream()
                .map(each -> each.getFloatingLeg().getIndex())
                .filter(each -> each.getCurrency().getCode().equals(index.currency()))
                .limit(1)
                .anyMatch(each -> each.getName().equals(index.name()));
    }

    /** The terms of a cap on a term index: both legs follow the index. */
    static Terms ofCaps(RateIndex index) {
        return new Terms(index, index.tenor(), index.dayCount(), index.fixingDays(), 0, index.calendar());
    }

    private List<Accrual> periods(
            FieldPath place, Terms terms, LocalDate start, LocalDate end, Period frequency, DayCount dayCount) {
        return schedules.periods(
                place, Schedules.Terms.standard(start, end, frequency, dayCount, terms.calendar(), terms.paymentLag()));
    }

    private Terms resolve(FieldPath place, SwapConvention convention, RateIndex index, Calendars calendars) {
        HolidayCalendar calendar = convention.getCalendar().isEmpty()
                ? index.calendar()
                : calendars.resolve(place.at("calendar"), convention.getCalendar());
        Terms market = builtIn(index);
        Period frequency = market != null && convention.getFixedFrequency().isEmpty()
                ? market.fixedFrequency()
                : Conventions.frequency(place.at("fixedFrequency"), convention.getFixedFrequency(), timeAxis);
        DayCount dayCount = market != null && convention.getFixedDayCount().isEmpty()
                ? market.fixedDayCount()
                : Conventions.dayCount(place.at("fixedDayCount"), convention.getFixedDayCount(), calendar);
        Terms defaults = market == null ? ofCaps(index) : market;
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
                calendar);
    }

    /** The convention for the very index, else the standard one of its currency and kind. */
    private static @Nullable Terms builtIn(RateIndex index) {
        if (index.overnight()) {
            return closest(Strata.OVERNIGHT, each -> each.getFloatingLeg().getIndex(), index)
                    .map(each -> terms(
                            index, each.getFixedLeg(), each.getSpotDateOffset().getDays()))
                    .orElse(null);
        }
        return closest(Strata.TERM, each -> each.getFloatingLeg().getIndex(), index)
                .map(each -> terms(index, each.getFixedLeg(), index.fixingDays()))
                .orElse(null);
    }

    private static <T> Optional<T> closest(
            List<T> conventions, Function<T, com.opengamma.strata.basics.index.RateIndex> indexOf, RateIndex index) {
        return conventions.stream()
                .filter(each -> indexOf.apply(each).getCurrency().getCode().equals(index.currency()))
                .min(Comparator.comparing(each -> !indexOf.apply(each).getName().equals(index.name())));
    }

    private static Terms terms(RateIndex index, FixedRateSwapLegConvention fixed, int spotDays) {
        // 30/360 is the bond basis throughout a job, so that a swap booked at its quote is worth nothing.
        DayCount dayCount =
                fixed.getDayCount().equals(DayCounts.THIRTY_U_360) ? DayCounts.THIRTY_360_ISDA : fixed.getDayCount();
        return new Terms(
                index,
                fixed.getAccrualFrequency().getPeriod(),
                dayCount,
                spotDays,
                fixed.getPaymentDateOffset().getDays(),
                index.calendar());
    }
}
