package io.xvagrid.engine.trade;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The part of a trade that is in one currency.
 *
 * @param currency the currency's place in the model; 0 is the reporting currency
 * @param notional the largest notional, positive and in this currency; it scales numerical tolerances only
 * @param right a swaption's, or a cancellable swap's right to enter the opposite swap
 */
public record Holding(
        int currency,
        double notional,
        List<Flow> flows,
        @Nullable ExerciseRight right) {
    /** The last day on which anything can be paid, or 0. */
    public int lastPayDay() {
        int last = right == null ? 0 : right.lastPayDay();
        for (Flow flow : flows) {
            last = Math.max(last, flow.payDay());
        }
        return last;
    }
}
