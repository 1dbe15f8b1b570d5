package io.xvagrid.engine.resolve.trade;

import io.xvagrid.engine.resolve.check.FieldPath;
import io.xvagrid.engine.resolve.leg.Coupons;
import io.xvagrid.engine.resolve.leg.LegResolver;
import io.xvagrid.engine.resolve.leg.Notionals;
import io.xvagrid.engine.resolve.leg.ResolvedLeg;
import io.xvagrid.engine.resolve.market.Conventions;
import io.xvagrid.engine.resolve.market.MarketData;
import io.xvagrid.engine.trade.ExerciseRight;
import io.xvagrid.engine.trade.ExerciseRight.Settlement;
import io.xvagrid.engine.trade.Flow;
import io.xvagrid.engine.trade.SupervisoryTerms;
import io.xvagrid.v1.Swap;
import java.util.List;

/** Resolves a swap, with its right to cancel if it has one. */
record SwapResolver(
        MarketData market,
        LegResolver legResolver,
        Coupons coupons,
        Notionals notionals,
        Rights checked,
        Supervisory supervisory) {
    void resolve(FieldPath place, Swap swap, TradeParts parts) {
        List<ResolvedLeg> legs = legResolver.projectedLegs(place, swap);
        if (swap.hasCancellation()) {
            cancellable(place, swap, legs, parts);
            return;
        }
        addWhole(legs, parts);
        parts.setTerms(supervisory.swap(legs, 1));
    }

    private void addWhole(List<ResolvedLeg> legs, TradeParts parts) {
        for (ResolvedLeg leg : legs) {
            List<Flow> flows = parts.flowsIn(leg.currency(), leg.largestNotional());
            parts.noteNotionals(leg);
            coupons.addAll(leg, 1, flows::add);
            notionals.addAll(leg, flows::add);
        }
    }

    private void cancellable(FieldPath swapPlace, Swap swap, List<ResolvedLeg> legs, TradeParts parts) {
        FieldPath place = swapPlace.at("cancellation");
        place.knownFields(swap.getCancellation());
        int position =
                Conventions.sign(place.at("position"), swap.getCancellation().getPosition());
        ExerciseSchedule schedule = ExerciseSchedule.resolve(
                place, market.timeAxis(), ExerciseSchedule.Terms.of(swap.getCancellation()), legs);
        RightCompiler rights = schedule == null ? null : checked.on(swapPlace, schedule, legs, true);
        if (schedule == null || rights == null) {
            return;
        }
        parts.holdRightOn(legs, market);
        if (schedule.exercisedDay().isPresent()) {
            int day = schedule.exercisedDay().getAsInt();
            rights.addNotEntered(day, parts);
            parts.setTerms(supervisory.swap(rights.legsWith(period -> schedule.shareEntered(period, day) < 1), 1));
            return;
        }
        addWhole(legs, parts);
        // Whoever holds the right enters the opposite of their own side, and theirs is ours times the position.
        ExerciseRight right = rights.live(place, position, Settlement.PHYSICAL, -position);
        parts.setRight(right);
        SupervisoryTerms held = supervisory.swap(legs, 1);
        SupervisoryTerms option =
                right == null ? SupervisoryTerms.NONE : supervisory.swaption(right, rights, -position);
        // A right without a strike has no delta. Counted in full, it would cancel the swap's add-on.
        parts.setTerms(
                option.positions().stream().anyMatch(risk -> risk.option() == null)
                        ? held
                        : Supervisory.joined(held, option));
    }
}
