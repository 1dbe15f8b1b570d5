package io.xvagrid.engine.resolve.trade;

import io.xvagrid.engine.market.StepFunction;
import io.xvagrid.engine.resolve.check.FieldPath;
import io.xvagrid.engine.resolve.check.Range;
import io.xvagrid.engine.resolve.leg.CouponRate;
import io.xvagrid.engine.resolve.leg.Coupons;
import io.xvagrid.engine.resolve.leg.Floating;
import io.xvagrid.engine.resolve.leg.LegResolver;
import io.xvagrid.engine.resolve.leg.ResolvedLeg;
import io.xvagrid.engine.resolve.leg.ScheduleOptions;
import io.xvagrid.engine.resolve.market.Conventions;
import io.xvagrid.engine.resolve.market.MarketData;
import io.xvagrid.engine.resolve.market.Schedules.Accrual;
import io.xvagrid.engine.trade.Flow;
import io.xvagrid.engine.trade.SupervisoryTerms.Risk;
import io.xvagrid.v1.CapFloor;
import java.util.ArrayList;
import java.util.List;

/** Resolves a cap, a floor or a collar into an optionlet for each period and strike. */
record CapFloorResolver(
        MarketData market, LegResolver legResolver, Coupons coupons, Supervisory supervisory, Premiums premiums) {
    void resolve(FieldPath place, CapFloor cap, TradeParts parts) {
        place.knownFields(cap);
        int position = Conventions.sign(place.at("position"), cap.getPosition());
        StepFunction caps = ScheduleOptions.valueOrSteps(
                place, market.timeAxis(), "cap", cap.hasCap(), cap.getCap(), cap.getCapsList(), Range.STRIKE);
        StepFunction floors = ScheduleOptions.valueOrSteps(
                place, market.timeAxis(), "floor", cap.hasFloor(), cap.getFloor(), cap.getFloorsList(), Range.STRIKE);
        if (caps == null && floors == null) {
            place.error("has no strike; expected `cap`, `floor` or both");
        }
        ResolvedLeg leg = legResolver.capLeg(place, cap);
        if (cap.hasPremium()) {
            premiums.add(
                    place.at("premium"),
                    cap.getPremium(),
                    position,
                    leg == null ? market.currency() : leg.currency(),
                    parts);
        }
        Floating floating = leg == null ? null : leg.floating();
        if (leg == null || floating == null || !legResolver.isProjected(leg)) {
            return;
        }

        List<Flow> flows = parts.flowsIn(leg.currency(), leg.largestNotional());
        parts.noteNotionals(leg);
        List<Risk> risks = new ArrayList<>();
        for (Accrual period : leg.periods()) {
            for (boolean call : new boolean[] {true, false}) {
                StepFunction strikes = call ? caps : floors;
                if (strikes != null && period.payDay() > 0) {
                    double notional = (call || caps == null ? position : -position) * leg.notional(period);
                    double strike = strikes.valueAfter(period.stepDay());
                    CouponRate.Option option = new CouponRate.Option(notional * period.years(), strike, call);
                    coupons.pay(
                            leg,
                            period,
                            period.payDay(),
                            new CouponRate.Payoff(0, 0, List.of(option)),
                            coupons.labelled(leg, period, position, flows::add));
                    supervisory
                            .optionlet(leg, period, new CouponRate.Option(notional, strike, call))
                            .ifPresent(risks::add);
                }
            }
        }
        parts.setTerms(supervisory.capFloor(leg, position > 0 || (caps != null && floors != null), risks));
    }
}
