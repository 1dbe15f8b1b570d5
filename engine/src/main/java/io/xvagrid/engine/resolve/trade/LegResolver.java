package io.xvagrid.engine.resolve.trade;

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
import io.xvagrid.engine.resolve.trade.ResolvedLeg.Floating;
import io.xvagrid.v1.CapFloor;
import io.xvagrid.v1.Leg;
import io.xvagrid.v1.Side;
import io.xvagrid.v1.Swap;
import java.time.LocalDate;
import java.time.Period;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Reads the legs of swaps, and the schedule of a cap as a floating leg. */
public final class LegResolver {
    /** Strata's calendars know no holidays after this year. */
    private static final int LAST_CALENDAR_YEAR = 2099;

    private final MarketData market;
    private final TimeAxis timeAxis;

    /** What a leg inherits. The dates are null where they are wrong or left to the legs. */
    private record Shared(
            FieldPath place,
            @Nullable LocalDate start,
            String end,
            ScheduleOptions options,
            @Nullable StepFunction fixedRates,
            List<RateIndex> indices) {}

    LegResolver(MarketData market) {
        this.market = market;
        this.timeAxis = market.timeAxis();
    }

    /** The legs, or none if they are wrong. Reports any that lacks a curve. */
    List<ResolvedLeg> projectedLegs(FieldPath place, Swap swap) {
        List<ResolvedLeg> legs = legs(place, swap);
        legs.forEach(this::isProjected);
        return legs;
    }

    /** Whether a leg has the curve that it needs, after reporting one that does not. */
    boolean isProjected(ResolvedLeg leg) {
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
                List.copyOf(indices.values()));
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
    @Nullable
    ResolvedLeg capLeg(FieldPath place, CapFloor cap) {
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
                .setOvernightValue(cap.getOvernightValue());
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
                place, timeAxis.point(place.at("start"), cap.getStart()), cap.getEnd(), none, null, List.of());
        return leg(
                place,
                leg.setIndex(cap.getIndex().isEmpty() ? "?" : cap.getIndex()).build(),
                index,
                shared,
                errors);
    }

    /** A start and an end, which is null unless it is sound and after the start. */
    @Nullable
    LocalDate end(FieldPath place, String text, @Nullable LocalDate start) {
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
        StepFunction notionals = options.notionals();
        if (notionals == null) {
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
        StepFunction rates = index == null ? fixedRates(place, leg, own, shared) : spreads(place, leg);
        Floating floating = index == null ? null : floating(place, leg, index, own, options);
        Period frequency = frequency(place.at("frequency"), leg.getFrequency(), index);
        String currency = currency(place, leg, index, shared.indices());
        HolidayCalendar calendar = options.calendarOr(calendar(index, currency, shared.indices()));
        DayCount dayCount = index != null && leg.getDayCount().isEmpty()
                ? index.dayCount()
                : Conventions.dayCount(place.at("dayCount"), leg.getDayCount(), calendar);
        if (index == null && dayCount instanceof Business252 && !leg.hasAnnualCompounding()) {
            place.at("annualCompounding")
                    .warn(
                            "is not given, so this BUS/252 leg pays simple interest; say true for the usual swap against CDI, or false");
        }
        if (start == null || end == null || notionals == null || frequency == null) {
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
                Conventions.adjustment(place.at("paymentConvention"), leg.getPaymentConvention()));
        if (place.errorCount() > errorsBefore) {
            return null;
        }
        if (end.getYear() > LAST_CALENDAR_YEAR && !terms.calendar().equals(HolidayCalendars.NO_HOLIDAYS)) {
            shared.place()
                    .at("end")
                    .warn(end + " is after " + LAST_CALENDAR_YEAR + ", from when the calendars know only weekends");
        }
        List<Schedules.Accrual> periods = market.schedules().periods(stubs, terms);
        int sign = leg.getSide() == Side.SIDE_PAY ? -1 : 1;
        return periods.isEmpty()
                ? null
                : new ResolvedLeg(
                        place, sign, currency, terms, periods, notionals, rates, leg.getAnnualCompounding(), floating);
    }

    private StepFunction fixedRates(FieldPath place, Leg leg, ScheduleOptions own, Shared shared) {
        String cause = "is given on a fixed leg; expected it only beside an `index`";
        refuse(place, "spread", leg.hasSpread() && leg.getSpread() != 0, cause);
        refuse(place, "spreads", leg.getSpreadsCount() > 0, cause);
        refuse(place, "gearing", leg.hasGearing(), cause);
        refuse(place, "fixingDays", own.fixingDays() != null, cause);
        refuse(place, "overnight", own.averaged() != null, cause);
        StepFunction rates = ScheduleOptions.valueOrSteps(
                place,
                timeAxis,
                "fixedRate",
                leg.hasFixedRate(),
                leg.getFixedRate(),
                leg.getFixedRatesList(),
                Range.STRIKE);
        rates = rates == null ? shared.fixedRates() : rates;
        if (rates == null) {
            place.error("has neither a rate nor an index; expected `fixedRate`, `fixedRates` or `index`");
        }
        return rates == null ? StepFunction.constant(0) : rates;
    }

    private StepFunction spreads(FieldPath place, Leg leg) {
        String cause = "is given beside an `index`; expected one or the other, with `spread` for a margin";
        refuse(place, "fixedRate", leg.hasFixedRate(), cause);
        refuse(place, "fixedRates", leg.getFixedRatesCount() > 0, cause);
        refuse(
                place,
                "annualCompounding",
                leg.getAnnualCompounding(),
                "is given beside an `index`; expected it only on a fixed leg");
        StepFunction spreads = ScheduleOptions.valueOrSteps(
                place, timeAxis, "spread", leg.hasSpread(), leg.getSpread(), leg.getSpreadsList(), Range.SPREAD);
        return spreads == null ? StepFunction.constant(0) : spreads;
    }

    private Floating floating(FieldPath place, Leg leg, RateIndex index, ScheduleOptions own, ScheduleOptions options) {
        if (index.overnight()) {
            refuse(
                    place,
                    "paymentConvention",
                    leg.getPaymentConventionValue() != 0,
                    "is given on an overnight leg, whose periods end on business days; expected `paymentLag`");
            refuse(
                    place,
                    "fixingDays",
                    own.fixingDays() != null && own.fixingDays() != 0,
                    "asks for a lookback, which cannot be valued; an overnight rate fixes in arrears, so expected 0");
        } else {
            refuse(
                    place,
                    "overnight",
                    own.averaged() != null,
                    "is given for a term index; expected it only on an overnight one");
        }
        if (index.annualEffective()) {
            checkAnnualEffective(place, leg, index, options);
        }
        return new Floating(
                index,
                options.fixingDays() == null ? index.fixingDays() : options.fixingDays(),
                index.overnight() && Boolean.TRUE.equals(options.averaged()),
                leg.hasGearing() ? Range.COEFFICIENT.check(place.at("gearing"), leg.getGearing()) : 1);
    }

    private static void checkAnnualEffective(FieldPath place, Leg leg, RateIndex index, ScheduleOptions options) {
        refuse(
                place,
                "overnight",
                Boolean.TRUE.equals(options.averaged()),
                "asks for an average of " + index.name() + ", which only compounds; expected compounded");
        if (leg.getSpread() != 0 || leg.getSpreadsCount() > 0 || (leg.hasGearing() && leg.getGearing() != 1)) {
            place.warn(
                    "the spread and gearing apply to each period's simple rate, and are not compounded day by day with "
                            + index.name() + ", as its market would");
        }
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

    private static void refuse(FieldPath place, String field, boolean given, String cause) {
        if (given) {
            place.at(field).error(cause);
        }
    }
}
