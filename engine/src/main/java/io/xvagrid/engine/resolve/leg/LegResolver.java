package io.xvagrid.engine.resolve.leg;

import com.opengamma.strata.basics.date.DayCount;
import com.opengamma.strata.basics.date.HolidayCalendar;
import com.opengamma.strata.basics.date.HolidayCalendars;
import io.xvagrid.engine.market.StepFunction;
import io.xvagrid.engine.resolve.calendar.Business252;
import io.xvagrid.engine.resolve.check.FieldPath;
import io.xvagrid.engine.resolve.check.Range;
import io.xvagrid.engine.resolve.check.TimeAxis;
import io.xvagrid.engine.resolve.market.Conventions;
import io.xvagrid.engine.resolve.market.MarketData;
import io.xvagrid.engine.resolve.market.RateIndex;
import io.xvagrid.engine.resolve.market.Schedules;
import io.xvagrid.v1.CapFloor;
import io.xvagrid.v1.Compounding;
import io.xvagrid.v1.Leg;
import io.xvagrid.v1.Side;
import io.xvagrid.v1.Swap;
import java.time.LocalDate;
import java.time.Period;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Reads the legs of swaps, and the schedule of a cap as a floating leg. */
public final class LegResolver {
    /** Strata's calendars know no holidays after this year. */
    private static final int LAST_CALENDAR_YEAR = 2099;

    private final MarketData market;
    private final TimeAxis timeAxis;
    private final boolean marketModel;
    private final FloatingResolver floatingResolver;
    private final LegRates legRates;

    /** What a leg inherits. The dates are null where they are wrong or left to the legs. */
    private record Shared(
            FieldPath place,
            @Nullable LocalDate start,
            String end,
            ScheduleOptions options,
            @Nullable StepFunction fixedRates,
            List<RateIndex> indices,
            boolean exchangesNotional) {}

    /** Takes whether the job's model is the LMM, which cannot value every leg. */
    public LegResolver(MarketData market, boolean marketModel) {
        this.marketModel = marketModel;
        floatingResolver = new FloatingResolver(market, marketModel);
        this.market = market;
        this.timeAxis = market.timeAxis();
        legRates = new LegRates(timeAxis);
    }

    /** The legs, or none if they are wrong. Reports any that lacks a curve. */
    public List<ResolvedLeg> projectedLegs(FieldPath place, Swap swap) {
        List<ResolvedLeg> legs = legs(place, swap);
        legs.forEach(this::isProjected);
        return legs;
    }

    /** Whether a leg has the curve that it needs, after reporting one that does not. */
    public boolean isProjected(ResolvedLeg leg) {
        Floating floating = leg.floating();
        return floating == null
                || leg.last().payDay() <= 0
                || market.curves().requireProjection(leg.place().at("index"), floating.index());
    }

    private List<ResolvedLeg> legs(FieldPath place, Swap swap) {
        int errors = place.errorCount();
        place.knownFields(swap);
        if (swap.getLegsCount() == 0) {
            place.at("legs").missing("one leg or more");
        }
        Map<Integer, RateIndex> indices = new TreeMap<>();
        boolean inheritsStart = !swap.getStart().isEmpty() || swap.getLegsCount() == 0;
        boolean inheritsRates = false;
        for (int i = 0; i < swap.getLegsCount(); i++) {
            Leg leg = swap.getLegs(i);
            RateIndex index = leg.getIndex().isEmpty()
                    ? null
                    : market.indices().find(place.at("legs", i).at("index"), leg.getIndex());
            if (index != null) {
                indices.put(i, index);
            }
            inheritsStart |= leg.getStart().isEmpty();
            inheritsRates |= leg.getIndex().isEmpty() && !leg.hasFixedRate() && leg.getFixedRatesCount() == 0;
        }
        if (swap.getFixedRatesCount() > 0 && !inheritsRates) {
            place.at("fixedRates").error("no leg takes these rates; expected a fixed leg without a rate of its own");
        }
        Shared shared = new Shared(
                place,
                inheritsStart ? timeAxis.point(place.at("start"), swap.getStart()) : null,
                swap.getEnd(),
                ScheduleOptions.of(place, market, swap),
                ScheduleOptions.valueOrSteps(
                        place, timeAxis, "fixedRate", false, 0, swap.getFixedRatesList(), Range.STRIKE),
                List.copyOf(indices.values()),
                swap.getExchangeNotional());
        List<ResolvedLeg> legs = new ArrayList<>();
        for (int i = 0; i < swap.getLegsCount(); i++) {
            Leg leg = swap.getLegs(i);
            ResolvedLeg resolved = leg(place.at("legs", i), leg, indices.get(i), shared, errors);
            if (resolved != null) {
                legs.add(resolved);
            }
        }
        return place.errorCount() == errors ? legs : List.of();
    }

    /** The periods of a cap, as a received floating leg; null after reporting an error. */
    public @Nullable ResolvedLeg capLeg(FieldPath place, CapFloor cap) {
        int errors = place.errorCount();
        Leg.Builder leg = Leg.newBuilder()
                .setSide(Side.SIDE_RECEIVE)
                .setIndex(cap.getIndex())
                .setFrequency(cap.getFrequency())
                .setDayCount(cap.getDayCount())
                .setRollValue(cap.getRollValue())
                .setBusinessDayConventionValue(cap.getBusinessDayConventionValue())
                .setFirstRegularDate(cap.getFirstRegularDate())
                .setLastRegularDate(cap.getLastRegularDate())
                .setCalendar(cap.getCalendar())
                .setEndOfMonth(cap.getEndOfMonth())
                .setPaymentLag(cap.getPaymentLag())
                .addAllNotionals(cap.getNotionalsList())
                .setOvernightValue(cap.getOvernightValue())
                .setImmDates(cap.getImmDates())
                .setLookbackDays(cap.getLookbackDays())
                .setObservationShift(cap.getObservationShift())
                .setLockoutDays(cap.getLockoutDays())
                .setInArrears(cap.getInArrears());
        if (cap.hasCms()) {
            leg.setCms(cap.getCms());
        }
        if (cap.hasFixingDays()) {
            leg.setFixingDays(cap.getFixingDays());
        }
        if (cap.hasNotional()) {
            leg.setNotional(cap.getNotional());
        }
        RateIndex index = market.indices().find(place.at("index"), cap.getIndex());
        if (index != null && index.annualEffective()) {
            place.warn(
                    "the strike is compared with each period's simple rate, and not with the annual effective rate in which "
                            + index.name() + " is quoted");
        }
        ScheduleOptions none = ScheduleOptions.of(place, market, Leg.getDefaultInstance());
        Shared shared = new Shared(
                place, timeAxis.point(place.at("start"), cap.getStart()), cap.getEnd(), none, null, List.of(), false);
        return leg(
                place,
                leg.setIndex(cap.getIndex().isEmpty() ? "?" : cap.getIndex()).build(),
                index,
                shared,
                errors);
    }

    /** A start and an end, which is null unless it is sound and after the start. */
    public @Nullable LocalDate end(FieldPath place, String text, @Nullable LocalDate start) {
        LocalDate end = timeAxis.point(place, text, start == null ? timeAxis.today() : start);
        if (start == null || end == null) {
            return null;
        }
        if (!end.isAfter(start)) {
            place.error("the end " + end + " is not after the start " + start);
            return null;
        }
        return timeAxis.withinHorizon(place, end) ? end : null;
    }

    private @Nullable ResolvedLeg leg(
            FieldPath place, Leg leg, @Nullable RateIndex index, Shared shared, int errorsBefore) {
        place.knownFields(leg);
        if (place.at("side").known(leg.getSide()) == Side.SIDE_UNSPECIFIED) {
            place.at("side").missing("pay or receive");
        }
        ScheduleOptions own = ScheduleOptions.of(place, market, leg);
        ScheduleOptions options = own.orElse(shared.options());
        if (options.notionals() == null && !leg.hasFxReset()) {
            shared.place().at("notional").missing("an amount above 0");
        }
        LocalDate start = leg.getStart().isEmpty() ? shared.start() : timeAxis.point(place.at("start"), leg.getStart());
        LocalDate end = leg.getEnd().isEmpty()
                ? end(shared.place().at("end"), shared.end(), shared.start() == null ? start : shared.start())
                : end(place.at("end"), leg.getEnd(), start);
        if (start != null && end != null && !end.isAfter(start)) {
            place.at("start").error("the start " + start + " is not before the end " + end);
        }
        if (index == null && !leg.getIndex().isEmpty()) {
            return null;
        }
        StepFunction rates = index == null
                ? legRates.fixedRates(place, leg, own, shared.fixedRates())
                : legRates.spreads(place, leg);
        Floating floating = index == null ? null : floatingResolver.resolve(place, leg, index, own, options);
        // A swap rate has neither a period nor a day count that its leg could take.
        RateIndex defaults = leg.hasCms() ? null : index;
        Period frequency = frequency(place.at("frequency"), leg.getFrequency(), defaults);
        String currency = currency(place, leg, index, shared.indices());
        HolidayCalendar calendar = options.calendarOr(calendar(index, currency, shared.indices()));
        DayCount dayCount = defaults != null && leg.getDayCount().isEmpty()
                ? defaults.dayCount()
                : Conventions.dayCount(place.at("dayCount"), leg.getDayCount(), calendar);
        if (index == null && dayCount instanceof Business252 && !leg.hasAnnualCompounding()) {
            place.at("annualCompounding")
                    .warn(
                            "is not given, so this BUS/252 leg pays simple interest; say true for the usual swap against CDI, or false");
        }
        Principal.Reset reset = leg.hasFxReset() ? FxResets.resolve(market, place, leg, currency) : null;
        if (start == null || end == null || frequency == null) {
            return null;
        }
        FieldPath stubs = own.firstRegular() == null && own.lastRegular() == null ? shared.place() : place;
        Schedules.Terms terms = options.terms(
                stubs,
                start,
                end,
                frequency,
                dayCount,
                calendar,
                Conventions.adjustment(place.at("paymentConvention"), leg.getPaymentConvention()),
                refinements(place, leg, options, frequency));
        Principal principal = Principal.of(place, leg, shared.exchangesNotional(), terms.paymentLag(), reset);
        int perPayment = accrualsPerPayment(place, leg, frequency, floating);
        if (place.errorCount() > errorsBefore) {
            return null;
        }
        if (end.getYear() > LAST_CALENDAR_YEAR && !terms.calendar().equals(HolidayCalendars.NO_HOLIDAYS)) {
            shared.place()
                    .at("end")
                    .warn(end + " is after " + LAST_CALENDAR_YEAR + ", from when the calendars know only weekends");
        }
        List<Schedules.Accrual> periods = market.schedules().periods(stubs, terms);
        if (periods.isEmpty()) {
            return null;
        }
        Payments payments = leg.getPaymentFrequency().isEmpty()
                ? Payments.separate(periods)
                : Payments.grouped(
                        periods,
                        terms,
                        timeAxis,
                        perPayment,
                        leg.getCompoundingValue() == 0 ? Compounding.COMPOUNDING_NONE : leg.getCompounding());
        StepFunction notionals = reset == null
                ? Objects.requireNonNull(options.notionals())
                : FxResets.notionals(leg, reset, periods.get(0));
        if (floating != null) {
            legRates.checkBounds(place, floating.bounds(), periods);
        }
        int sign = leg.getSide() == Side.SIDE_PAY ? -1 : 1;
        return new ResolvedLeg(
                place,
                sign,
                currency,
                terms,
                payments.periods(),
                notionals,
                rates,
                leg.getAnnualCompounding(),
                floating,
                payments,
                principal);
    }

    private Schedules.Refinements refinements(FieldPath place, Leg leg, ScheduleOptions options, Period frequency) {
        boolean imm = Boolean.TRUE.equals(options.immDates());
        place.refuse(
                "frequency",
                imm && TimeAxis.oddDays(frequency) > 0,
                "is in days or weeks beside `immDates`; expected months, such as 3M");
        return new Schedules.Refinements(
                imm,
                Conventions.adjustment(place.at("startConvention"), leg.getStartConvention()),
                Conventions.adjustment(place.at("endConvention"), leg.getEndConvention()),
                leg.getPaymentCalendar().isEmpty()
                        ? null
                        : market.calendars().resolve(place.at("paymentCalendar"), leg.getPaymentCalendar()));
    }

    /** 0 for a single payment. Also checks the compounding. */
    private int accrualsPerPayment(FieldPath place, Leg leg, Period frequency, @Nullable Floating floating) {
        Compounding compounding = place.at("compounding").known(leg.getCompounding());
        boolean compounds =
                compounding != Compounding.COMPOUNDING_UNSPECIFIED && compounding != Compounding.COMPOUNDING_NONE;
        if (leg.getPaymentFrequency().isEmpty()) {
            place.refuse("compounding", compounds, "has nothing to compound; expected it beside `paymentFrequency`");
            return 1;
        }
        if (compounds && floating != null) {
            place.refuse(
                    "compounding",
                    floating.index().overnight() || leg.hasCms(),
                    "is given for an overnight or swap rate; expected it only on a fixed or term leg");
            place.refuse(
                    "compounding", floating.bounds().any(), "cannot be valued beside a cap or a floor; expected none");
            place.refuse(
                    "compounding",
                    marketModel,
                    "cannot be valued on a floating leg under the LMM; expected hullWhite or g2");
        }
        place.refuse(
                "paymentFrequency",
                leg.hasFxReset(),
                "cannot be valued beside `fxReset`; expected a payment for each period");
        Period payment = Conventions.frequency(place.at("paymentFrequency"), leg.getPaymentFrequency(), timeAxis);
        if (payment == null || payment.equals(Schedules.TERM)) {
            return 0;
        }
        long length = frequency.toTotalMonths() + TimeAxis.oddDays(frequency);
        long each = length == 0 ? 0 : (payment.toTotalMonths() + TimeAxis.oddDays(payment)) / length;
        place.refuse(
                "paymentFrequency",
                !frequency.multipliedBy((int) each).normalized().equals(payment.normalized()),
                "'" + leg.getPaymentFrequency() + "' is not a multiple of the leg's frequency; expected one, or term");
        return (int) each;
    }

    private @Nullable Period frequency(FieldPath place, String text, @Nullable RateIndex index) {
        if (text.isEmpty() && index != null && !index.overnight()) {
            return index.tenor();
        }
        return Conventions.frequency(place, text, timeAxis);
    }

    private String currency(FieldPath place, Leg leg, @Nullable RateIndex index, List<RateIndex> indices) {
        String given = leg.getCurrency();
        if (!given.isEmpty()) {
            if (Conventions.currency(place.at("currency"), given)
                    && index != null
                    && !index.currency().equals(given)) {
                place.at("currency")
                        .error(given + " is not the currency of " + index.name()
                                + ", and a quanto coupon cannot be valued; expected " + index.currency());
            }
            return given;
        }
        if (index != null) {
            return index.currency();
        }
        for (RateIndex other : indices) {
            if (!other.currency().equals(indices.get(0).currency())) {
                place.at("currency").missing("one, since the swap's indices are in several currencies");
            }
        }
        return indices.isEmpty() ? market.currency() : indices.get(0).currency();
    }

    /** The leg's own index's calendar; for a fixed leg, that of the swap's index, by preference in its currency. */
    private static HolidayCalendar calendar(@Nullable RateIndex index, String currency, List<RateIndex> indices) {
        if (index != null) {
            return index.calendar();
        }
        for (RateIndex other : indices) {
            if (other.currency().equals(currency)) {
                return other.calendar();
            }
        }
        return indices.isEmpty() ? HolidayCalendars.NO_HOLIDAYS : indices.get(0).calendar();
    }
}
