package io.xvagrid.engine.resolve.leg;

import com.opengamma.strata.basics.date.BusinessDayConvention;
import com.opengamma.strata.basics.date.BusinessDayConventions;
import com.opengamma.strata.basics.date.DayCount;
import com.opengamma.strata.basics.date.HolidayCalendar;
import io.xvagrid.engine.market.StepFunction;
import io.xvagrid.engine.resolve.calendar.Calendars;
import io.xvagrid.engine.resolve.check.FieldPath;
import io.xvagrid.engine.resolve.check.Range;
import io.xvagrid.engine.resolve.check.TimeAxis;
import io.xvagrid.engine.resolve.market.Conventions;
import io.xvagrid.engine.resolve.market.MarketData;
import io.xvagrid.engine.resolve.market.Schedules;
import io.xvagrid.v1.Leg;
import io.xvagrid.v1.Overnight;
import io.xvagrid.v1.Roll;
import io.xvagrid.v1.Step;
import io.xvagrid.v1.Swap;
import java.time.LocalDate;
import java.time.Period;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The fields that a swap, a leg and a cap may each give. Absent ones are null, so that a leg can inherit them. */
public record ScheduleOptions(
        @Nullable Boolean forward,
        @Nullable BusinessDayConvention adjustment,
        @Nullable Boolean endOfMonth,
        @Nullable LocalDate firstRegular,
        @Nullable LocalDate lastRegular,
        @Nullable HolidayCalendar calendar,
        @Nullable Integer fixingDays,
        @Nullable Integer paymentLag,
        @Nullable StepFunction notionals,
        @Nullable Boolean averaged,
        @Nullable Boolean immDates) {

    public static ScheduleOptions of(FieldPath place, MarketData market, Swap swap) {
        Reader read = new Reader(place, market.timeAxis(), market.calendars());
        return new ScheduleOptions(
                read.forward(swap.getRoll()),
                read.adjustment(swap.getBusinessDayConvention()),
                swap.hasEndOfMonth() ? swap.getEndOfMonth() : null,
                read.date("firstRegularDate", swap.getFirstRegularDate()),
                read.date("lastRegularDate", swap.getLastRegularDate()),
                read.calendar(swap.getCalendar()),
                read.days("fixingDays", swap.hasFixingDays(), swap.getFixingDays()),
                read.days("paymentLag", swap.hasPaymentLag(), swap.getPaymentLag()),
                read.notionals(swap.hasNotional(), swap.getNotional(), swap.getNotionalsList()),
                read.averaged(swap.getOvernight()),
                swap.hasImmDates() ? swap.getImmDates() : null);
    }

    public static ScheduleOptions of(FieldPath place, MarketData market, Leg leg) {
        Reader read = new Reader(place, market.timeAxis(), market.calendars());
        return new ScheduleOptions(
                read.forward(leg.getRoll()),
                read.adjustment(leg.getBusinessDayConvention()),
                leg.hasEndOfMonth() ? leg.getEndOfMonth() : null,
                read.date("firstRegularDate", leg.getFirstRegularDate()),
                read.date("lastRegularDate", leg.getLastRegularDate()),
                read.calendar(leg.getCalendar()),
                read.days("fixingDays", leg.hasFixingDays(), leg.getFixingDays()),
                read.days("paymentLag", leg.hasPaymentLag(), leg.getPaymentLag()),
                read.notionals(leg.hasNotional(), leg.getNotional(), leg.getNotionalsList()),
                read.averaged(leg.getOvernight()),
                leg.hasImmDates() ? leg.getImmDates() : null);
    }

    /** These options, with the gaps filled from others. */
    ScheduleOptions orElse(ScheduleOptions other) {
        return new ScheduleOptions(
                either(forward, other.forward),
                either(adjustment, other.adjustment),
                either(endOfMonth, other.endOfMonth),
                either(firstRegular, other.firstRegular),
                either(lastRegular, other.lastRegular),
                either(calendar, other.calendar),
                either(fixingDays, other.fixingDays),
                either(paymentLag, other.paymentLag),
                either(notionals, other.notionals),
                either(averaged, other.averaged),
                either(immDates, other.immDates));
    }

    public HolidayCalendar calendarOr(HolidayCalendar defaultCalendar) {
        return calendar == null ? defaultCalendar : calendar;
    }

    /** The schedule's terms with every default filled in, after checking the order of its dates. */
    public Schedules.Terms terms(
            FieldPath place,
            LocalDate start,
            LocalDate end,
            Period frequency,
            DayCount dayCount,
            HolidayCalendar defaultCalendar,
            @Nullable BusinessDayConvention paymentAdjustment,
            Schedules.Refinements refinements) {
        if (firstRegular != null && (firstRegular.isBefore(start) || firstRegular.isAfter(end))) {
            place.at("firstRegularDate")
                    .error(firstRegular + " is outside the schedule; expected a date from " + start + " to " + end);
        }
        LocalDate from = firstRegular == null ? start : firstRegular;
        if (lastRegular != null && (lastRegular.isBefore(from) || lastRegular.isAfter(end))) {
            place.at("lastRegularDate")
                    .error(lastRegular + " is outside the schedule; expected a date from " + from + " to " + end);
        }
        return new Schedules.Terms(
                start,
                end,
                frequency,
                dayCount,
                calendarOr(defaultCalendar),
                adjustment == null ? BusinessDayConventions.MODIFIED_FOLLOWING : adjustment,
                Boolean.TRUE.equals(forward),
                Boolean.TRUE.equals(endOfMonth),
                firstRegular,
                lastRegular,
                paymentLag == null ? 0 : paymentLag,
                paymentAdjustment == null ? BusinessDayConventions.NO_ADJUST : paymentAdjustment,
                refinements);
    }

    /** A number that a step list, whose field is the plural of its own, may replace; null if neither is given. */
    public static @Nullable StepFunction valueOrSteps(
            FieldPath place,
            TimeAxis timeAxis,
            String field,
            boolean present,
            double value,
            List<Step> steps,
            Range range) {
        if (steps.isEmpty()) {
            return present ? StepFunction.constant(range.check(place.at(field), value)) : null;
        }
        if (present && value != steps.get(0).getValue()) {
            place.at(field).warn(Range.show(value) + " is not used, since `" + field + "s` replaces it");
        }
        // An amortising notional may run down to nothing.
        return timeAxis.tradeSteps(place, field + "s", steps, range == Range.POSITIVE_AMOUNT ? Range.AMOUNT : range);
    }

    private static <T> @Nullable T either(@Nullable T first, @Nullable T second) {
        return first == null ? second : first;
    }

    private record Reader(FieldPath place, TimeAxis timeAxis, Calendars calendars) {
        @Nullable
        Boolean forward(Roll roll) {
            return roll == Roll.ROLL_UNSPECIFIED ? null : place.at("roll").known(roll) == Roll.ROLL_FORWARD;
        }

        @Nullable
        BusinessDayConvention adjustment(io.xvagrid.v1.BusinessDayConvention given) {
            return Conventions.adjustment(place.at("businessDayConvention"), given);
        }

        @Nullable
        LocalDate date(String field, String text) {
            return text.isEmpty() ? null : timeAxis.point(place.at(field), text);
        }

        @Nullable
        HolidayCalendar calendar(String text) {
            return text.isEmpty() ? null : calendars.resolve(place.at("calendar"), text);
        }

        @Nullable
        Integer days(String field, boolean present, int days) {
            return present ? place.at(field).within(days, 0, Conventions.MOST_LAG_DAYS) : null;
        }

        @Nullable
        StepFunction notionals(boolean present, double notional, List<Step> steps) {
            return valueOrSteps(place, timeAxis, "notional", present, notional, steps, Range.POSITIVE_AMOUNT);
        }

        @Nullable
        Boolean averaged(Overnight overnight) {
            return overnight == Overnight.OVERNIGHT_UNSPECIFIED
                    ? null
                    : place.at("overnight").known(overnight) == Overnight.OVERNIGHT_AVERAGED;
        }
    }
}
