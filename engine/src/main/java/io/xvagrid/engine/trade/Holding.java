package io.xvagrid.engine.trade;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The part of a trade that is in one currency.
 *
 * @param currency the currency's place in the model; 0 is the reporting currency
 * @param notional the largest notional, positive and in this currency; it scales numerical tolerances only
 * @param right a swaption's, or a cancellable swap's right to enter the opposite swap
 * @param lastPayDay the last day on which anything can be paid, or 0
 * @param lastDay the last day that any of its flows refers to, or 0
 */
public record Holding(
        int currency,
        double notional,
        List<Flow> flows,
        @Nullable ExerciseRight right,
        int lastPayDay,
        int lastDay) {
    public Holding(int currency, double notional, List<Flow> flows, @Nullable ExerciseRight right) {
        this(
                currency,
                notional,
                flows,
                right,
                Math.max(Flows.lastPayDay(flows), right == null ? 0 : right.lastPayDay()),
                Math.max(Flows.lastDay(flows), right == null ? 0 : Flows.lastDay(right.enteredOn(Integer.MIN_VALUE))));
    }
}
