package io.xvagrid.engine.resolve.trade;

import io.xvagrid.engine.resolve.check.FieldPath;
import io.xvagrid.engine.resolve.check.Range;
import io.xvagrid.engine.resolve.leg.LegResolver;
import io.xvagrid.engine.resolve.leg.ResolvedLeg;
import io.xvagrid.engine.resolve.market.Conventions;
import io.xvagrid.engine.resolve.market.MarketData;
import io.xvagrid.engine.resolve.model.AllickAdjustment;
import io.xvagrid.engine.trade.ExerciseRight;
import io.xvagrid.engine.trade.ExerciseRight.Settlement;
import io.xvagrid.engine.trade.FixedFlow;
import io.xvagrid.engine.trade.SupervisoryTerms;
import io.xvagrid.v1.Swaption;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Resolves a swaption into a right, or into what an exercise that has happened left to be paid. */
record SwaptionResolver(
        MarketData market,
        LegResolver legResolver,
        Rights checked,
        Supervisory supervisory,
        Premiums premiums,
        @Nullable AllickAdjustment adjustment) {
    void resolve(FieldPath place, Swaption option, TradeParts parts) {
        place.knownFields(option);
        int position = Conventions.sign(place.at("position"), option.getPosition());
        Settlement settlement = switch (place.at("settlement").known(option.getSettlement())) {
            case SETTLEMENT_CASH_COLLATERALIZED -> Settlement.CASH_COLLATERALIZED;
            case SETTLEMENT_CASH_PAR_YIELD -> Settlement.CASH_PAR_YIELD;
            default -> Settlement.PHYSICAL;
        };
        if (!option.hasSwap()) {
            place.at("swap").missing("the swap that the holder may enter");
        } else if (option.getSwap().hasCancellation()) {
            place.at("swap").at("cancellation").error("an option on a cancellable swap cannot be valued");
        }
        List<ResolvedLeg> legs =
                option.hasSwap() ? legResolver.projectedLegs(place.at("swap"), option.getSwap()) : List.of();
        ExerciseSchedule schedule =
                ExerciseSchedule.resolve(place, market.timeAxis(), ExerciseSchedule.Terms.of(option), legs);
        if (option.hasPremium()) {
            premiums.add(
                    place.at("premium"),
                    option.getPremium(),
                    position,
                    legs.isEmpty() ? market.currency() : legs.get(0).currency(),
                    parts);
        }
        if (option.hasSettlementAmount()
                && (settlement == Settlement.PHYSICAL || option.getExercisedOn().isEmpty())) {
            place.at("settlementAmount")
                    .error(
                            "is given without a cash settlement that was exercised; expected it only beside `exercisedOn`");
        }
        RightCompiler rights = schedule == null ? null : checked.on(place.at("swap"), schedule, legs, false);
        if (schedule == null || rights == null) {
            return;
        }
        parts.holdRightOn(legs, market);
        if (schedule.exercisedDay().isEmpty()) {
            ExerciseRight right = rights.live(place, position, settlement, 1);
            parts.setRight(right);
            parts.setTerms(right == null ? SupervisoryTerms.NONE : supervisory.swaption(right, rights, 1));
            if (adjustment != null && right != null && right.exercises().size() == 1) {
                parts.setMarketValue(MarketValues.value(
                        place,
                        adjustment,
                        right,
                        rights.legsEntered(right.exercises().get(0).day())));
            }
        } else if (settlement == Settlement.PHYSICAL) {
            rights.addEntered(schedule.exercisedDay().getAsInt(), position, parts);
            parts.setTerms(
                    supervisory.swap(rights.legsEntered(schedule.exercisedDay().getAsInt()), position));
        } else {
            int payDay = rights.exercise(place, schedule.exercisedDay().getAsInt(), settlement)
                    .payDay();
            if (payDay > 0 && option.hasSettlementAmount()) {
                parts.add(
                        legs.get(0),
                        new FixedFlow(
                                payDay,
                                position
                                        * Range.SIGNED_AMOUNT.check(
                                                place.at("settlementAmount"), option.getSettlementAmount())));
            } else if (payDay > 0) {
                place.at("settlementAmount")
                        .missing("the cash that was fixed on " + option.getExercisedOn() + " and is paid on "
                                + market.timeAxis().date(payDay));
            }
        }
    }
}
