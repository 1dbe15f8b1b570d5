package io.xvagrid.engine.resolve.trade;

import io.xvagrid.engine.market.Curve;
import io.xvagrid.engine.resolve.check.FieldPath;
import io.xvagrid.engine.resolve.leg.ResolvedLeg;
import io.xvagrid.engine.resolve.model.AllickAdjustment;
import io.xvagrid.engine.resolve.volatility.SwaptionSurface;
import io.xvagrid.engine.trade.CompiledTrade.MarketValue;
import io.xvagrid.engine.trade.ExerciseRight;
import io.xvagrid.engine.trade.Flows;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Values European swaptions at market volatilities, for Allick's adjustment factor. */
final class MarketValues {
    private MarketValues() {}

    /** The value of a right with one exercise on the legs that it enters; null if they have no swap rate. */
    static @Nullable MarketValue value(
            FieldPath place, AllickAdjustment adjustment, ExerciseRight right, List<ResolvedLeg> legs) {
        SwaptionSurface surface = adjustment.surface();
        Curve discount = adjustment.discount();
        ExerciseRight.Exercise exercise = right.exercises().get(0);
        SwapRates rates = SwapRates.of(legs, Flows.forwardValue(right.enteredOn(exercise.day()), discount), discount)
                .orElse(null);
        if (rates == null) {
            place.warn(
                    "is not on a swap of fixed against floating, so it has no market volatility and is not adjusted");
            return null;
        }
        int end = legs.stream().mapToInt(leg -> leg.last().endDay()).max().orElseThrow();
        // To the nearest month, so that a swaption on a quoted tenor reads that quote alone.
        double years = Math.round(12 * (end - exercise.payDay()) / 365.25) / 12.0;
        double payoff = surface.payoff(place, exercise.day(), years, rates.forward(), rates.strike(), rates.payer());
        double atTheMoney =
                surface.payoff(place, exercise.day(), years, rates.forward(), rates.forward(), rates.payer());
        ExerciseRight.ParYield cash = exercise.parYield();
        double annuity = cash == null
                ? rates.annuity()
                : discount.discount(exercise.payDay()) * cashAnnuity(cash, rates.forward());
        return new MarketValue(annuity * payoff, payoff > 0 && payoff >= adjustment.threshold() * atTheMoney);
    }

    private static double cashAnnuity(ExerciseRight.ParYield cash, double rate) {
        double sum = 0;
        for (int period = 0; period < cash.annuity().size(); period++) {
            sum = (sum + 1) / (1 + rate / cash.paymentsPerYear());
        }
        return cash.notional() * sum / cash.paymentsPerYear();
    }
}
