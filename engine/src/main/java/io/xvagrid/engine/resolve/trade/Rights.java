package io.xvagrid.engine.resolve.trade;

import io.xvagrid.engine.model.PathMeasure;
import io.xvagrid.engine.resolve.check.FieldPath;
import io.xvagrid.engine.resolve.leg.Coupons;
import io.xvagrid.engine.resolve.leg.Notionals;
import io.xvagrid.engine.resolve.leg.ResolvedLeg;
import io.xvagrid.engine.resolve.model.Currencies;
import io.xvagrid.engine.valuation.training.ValuationSettings;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Makes the compilers of rights, after checking that the job's model and method can value them.
 *
 * @param marketModel whether that model is the LMM
 */
record Rights(
        Coupons coupons, Notionals notionals, Currencies currencies, boolean marketModel, ValuationSettings settings) {
    /**
     * Null after reporting a right that cannot be valued.
     *
     * @param cancels whether an exercise ends the legs, rather than enters them
     */
    @Nullable
    RightCompiler on(FieldPath place, ExerciseSchedule schedule, List<ResolvedLeg> legs, boolean cancels) {
        int errors = place.errorCount();
        if (schedule.american()
                && legs.stream()
                        .anyMatch(leg ->
                                leg.principal().isExchanged() || leg.payments().areGrouped())) {
            place.error(
                    "an American right cannot be valued on a leg that exchanges its notional or has a `paymentFrequency`, whose periods cannot be entered in part; expected a Bermudan");
        }
        if (!schedule.liveDays().isEmpty()) {
            checkValuation(place, legs);
        }
        return place.errorCount() > errors ? null : new RightCompiler(this, schedule, legs, cancels);
    }

    private void checkValuation(FieldPath place, List<ResolvedLeg> legs) {
        if (marketModel && !legs.stream().allMatch(ResolvedLeg::isLinear)) {
            place.error(
                    "a right on a leg with a cap, a floor, a swap rate or a rate in arrears cannot be valued under the LMM; expected hullWhite or g2");
        }
        if (!RightCompiler.isCrossCurrency(legs)) {
            return;
        }
        if (settings.method() == ValuationSettings.Method.SGBM
                || settings.method() == ValuationSettings.Method.NESTED) {
            place.error("a right on a swap in several currencies cannot be valued by the method "
                    + settings.method().name().toLowerCase(Locale.ROOT) + "; expected auto or lsm");
        } else if (settings.weightedTraining()
                || settings.trainingMeasure()
                        .filter(measure -> !measure.equals(PathMeasure.MONEY_MARKET))
                        .isPresent()) {
            place.warn(
                    "a right on a swap in several currencies is trained under the money-market measure and without weights, whatever the job's settings");
        }
    }
}
