package io.xvagrid.engine.resolve.trade;

import com.opengamma.strata.basics.date.DayCount;
import com.opengamma.strata.basics.date.HolidayCalendars;
import io.xvagrid.engine.resolve.check.FieldPath;
import io.xvagrid.engine.resolve.check.Range;
import io.xvagrid.engine.resolve.leg.Coupons;
import io.xvagrid.engine.resolve.leg.Floating;
import io.xvagrid.engine.resolve.leg.FlowLabels;
import io.xvagrid.engine.resolve.leg.LegResolver;
import io.xvagrid.engine.resolve.leg.ListedFlow;
import io.xvagrid.engine.resolve.leg.ScheduleOptions;
import io.xvagrid.engine.resolve.market.Conventions;
import io.xvagrid.engine.resolve.market.MarketData;
import io.xvagrid.engine.resolve.market.RateIndex;
import io.xvagrid.engine.resolve.market.Schedules;
import io.xvagrid.engine.resolve.market.Schedules.Accrual;
import io.xvagrid.engine.resolve.model.AllickAdjustment;
import io.xvagrid.engine.trade.AffineRate;
import io.xvagrid.v1.Fra;
import io.xvagrid.v1.Leg;
import java.time.LocalDate;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Resolves a forward rate agreement into its one payment, which is made at the start of its period. */
record FraResolver(
        MarketData market,
        LegResolver legResolver,
        Coupons coupons,
        FlowLabels labels,
        Supervisory supervisory,
        @Nullable AllickAdjustment adjustment) {
    void resolve(FieldPath place, Fra fra, TradeParts parts) {
        int errors = place.errorCount();
        place.knownFields(fra);
        int position = Conventions.sign(place.at("position"), fra.getPosition());
        double notional = Range.POSITIVE_AMOUNT.require(place.at("notional"), fra.hasNotional(), fra.getNotional());
        double strike = Range.STRIKE.require(place.at("fixedRate"), fra.hasFixedRate(), fra.getFixedRate());
        RateIndex index = market.indices().findTerm(place.at("index"), fra.getIndex());
        LocalDate start = market.timeAxis().point(place.at("start"), fra.getStart());
        LocalDate end = fra.getEnd().isEmpty() ? null : legResolver.end(place.at("end"), fra.getEnd(), start);
        Leg.Builder options = Leg.newBuilder()
                .setCalendar(fra.getCalendar())
                .setBusinessDayConventionValue(fra.getBusinessDayConventionValue());
        ScheduleOptions schedule = ScheduleOptions.of(place, market, options.build());
        int fixingDays = place.at("fixingDays").within(fra.getFixingDays(), 0, Conventions.MOST_LAG_DAYS);
        DayCount dayCount = fra.getDayCount().isEmpty()
                ? null
                : Conventions.dayCount(
                        place.at("dayCount"),
                        fra.getDayCount(),
                        schedule.calendarOr(index == null ? HolidayCalendars.SAT_SUN : index.calendar()));
        if (index == null
                || start == null
                || !market.timeAxis().withinHorizon(place.at("start"), start)
                || place.errorCount() > errors) {
            return;
        }
        Function<LocalDate, Schedules.Terms> until = date -> schedule.terms(
                place,
                start,
                date,
                Schedules.TERM,
                dayCount == null ? index.dayCount() : dayCount,
                index.calendar(),
                null,
                Schedules.Refinements.NONE);
        if (end == null) {
            Schedules.Terms draft = until.apply(start);
            end = index.endDate(draft.adjustment().adjust(start, draft.calendar()));
        }
        for (Accrual period : market.schedules().periods(place, until.apply(end))) {
            if (period.startDay() > 0 && market.curves().requireProjection(place.at("index"), index)) {
                Floating floating = Floating.plain(index, fra.hasFixingDays() ? fixingDays : index.fixingDays());
                AffineRate rate = coupons.termRate(place, floating, period);
                OptionalDouble forward =
                        OptionalDouble.of(rate.forward(market.curves().discount(index.currency())));
                parts.flowsIn(index.currency(), notional)
                        .add(labels.put(
                                rate.fra(period.startDay(), position * notional, period.years(), strike),
                                new ListedFlow.Label(0, period, position * notional, forward)));
                parts.setTerms(supervisory.fra(index.currency(), position * notional, period));
            }
        }
    }
}
