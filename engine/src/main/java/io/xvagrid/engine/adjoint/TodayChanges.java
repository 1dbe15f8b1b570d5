package io.xvagrid.engine.adjoint;

import io.xvagrid.engine.trade.CompiledTrade;
import io.xvagrid.engine.trade.ExerciseRight;
import io.xvagrid.engine.trade.Holding;
import io.xvagrid.engine.valuation.portfolio.PlannedTrade;
import io.xvagrid.engine.valuation.portfolio.TodayPricer;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Prices closed-form options again under one bump, which makes their sensitivities exact. Not thread-safe. */
final class TodayChanges {
    private final MarketShift shift;
    private final TodayPricer base;
    private final TodayPricer bumped;
    private final Map<PlannedTrade, Double> baseValues;

    /** Takes where to remember the options' values in the base market. */
    TodayChanges(MarketShift shift, TodayPricer base, Map<PlannedTrade, Double> baseValues) {
        this.shift = shift;
        this.base = base;
        this.baseValues = baseValues;
        bumped = new TodayPricer(shift.model());
    }

    /** The change in a trade's optionlets, FRAs and European right. */
    double ofOptions(PlannedTrade trade) {
        if (baseValues.computeIfAbsent(trade, key -> valueOfOptions(trade)).isNaN()) {
            return 0;
        }
        List<Holding> options = options(trade);
        List<Holding> moved = options.stream().map(this::reprojected).toList();
        return moved.equals(options) && options.stream().noneMatch(holding -> shift.movesModelOf(holding.currency()))
                ? 0
                : bumped.npv(new CompiledTrade("", moved)) - Objects.requireNonNull(baseValues.get(trade));
    }

    /** NaN if it has none. */
    private double valueOfOptions(PlannedTrade trade) {
        List<Holding> options = options(trade);
        return options.isEmpty() ? Double.NaN : base.npv(new CompiledTrade("", options));
    }

    private static List<Holding> options(PlannedTrade trade) {
        return trade.trade().holdings().stream()
                .map(holding -> new Holding(
                        holding.currency(),
                        holding.notional(),
                        holding.flows().stream()
                                .filter(flow -> flow.asLinear().isEmpty())
                                .toList(),
                        trade.isRegressed() ? null : holding.right()))
                .filter(holding -> !holding.flows().isEmpty() || holding.right() != null)
                .toList();
    }

    private Holding reprojected(Holding holding) {
        ExerciseRight right = holding.right();
        return new Holding(
                holding.currency(),
                holding.notional(),
                holding.flows().stream()
                        .map(flow -> shift.reprojected(holding.currency(), flow))
                        .toList(),
                right == null
                        ? null
                        : new ExerciseRight(
                                right.position(),
                                right.settlement(),
                                right.exercises(),
                                right.underlying().stream()
                                        .map(coupon -> new ExerciseRight.Coupon(
                                                coupon.startDay(),
                                                shift.reprojected(holding.currency(), coupon.flow())))
                                        .toList()));
    }
}
