package io.xvagrid.engine.adjoint;

import io.xvagrid.engine.trade.CompiledTrade;
import io.xvagrid.engine.trade.ExerciseRight;
import io.xvagrid.engine.trade.Flow;
import io.xvagrid.engine.trade.Holding;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Whether the sweep has a trade's derivatives. It knows how flows depend on the curves only through their projections. That is
 * not taken on trust: the trade is compiled again with every curve and exchange rate moved, and must come out as predicted.
 */
public enum Coverage {
    WHOLE,

    /** Some known amounts move too, as one does that fixes today. Such a trade is compiled again under each bump. */
    RECOMPILED,

    NONE;

    private static final double ROUNDING = 1e-11;

    /** Takes the trade as the base market compiles it, and as one moved by the shift does. */
    public static Coverage of(CompiledTrade trade, CompiledTrade probed, MarketShift shift) {
        Coverage coverage = trade.holdings().size() == probed.holdings().size() ? WHOLE : NONE;
        for (int i = 0; i < trade.holdings().size() && coverage != NONE; i++) {
            Holding holding = trade.holdings().get(i);
            Holding other = probed.holdings().get(i);
            Coverage flows = of(holding.currency(), holding.flows(), other.flows(), shift);
            coverage = !hasRight(holding, other, shift) ? NONE : flows == WHOLE ? coverage : flows;
        }
        return coverage;
    }

    /** True also where there is none. */
    private static boolean hasRight(Holding holding, Holding probed, MarketShift shift) {
        ExerciseRight right = holding.right();
        ExerciseRight other = probed.right();
        if (right == null || other == null) {
            return right == null && other == null;
        }
        return right.isLinear()
                && right.settlement() != ExerciseRight.Settlement.CASH_PAR_YIELD
                && right.exercises().get(0).day() > 0
                && right.underlying().stream().allMatch(coupon -> coupon.flow().payDay() > coupon.startDay())
                && of(holding.currency(), right.enteredOn(0), other.enteredOn(0), shift) == WHOLE;
    }

    private static Coverage of(int currency, List<Flow> flows, List<Flow> probed, MarketShift shift) {
        if (Stream.concat(flows.stream(), probed.stream())
                .anyMatch(flow -> flow.asContingent().isPresent())) {
            return NONE;
        }
        SortedFlows predicted = new SortedFlows(
                flows.stream().map(flow -> shift.reprojected(currency, flow)).toList());
        SortedFlows actual = new SortedFlows(probed);
        double[] expected = predicted.numbers.build().toArray();
        double[] found = actual.numbers.build().toArray();
        if (predicted.fixed.size() != actual.fixed.size()
                || expected.length != found.length
                || IntStream.range(0, found.length)
                        .anyMatch(i -> Math.abs(found[i] - expected[i]) > ROUNDING * Math.abs(found[i]))) {
            return NONE;
        }
        return predicted.fixed.equals(actual.fixed) ? WHOLE : RECOMPILED;
    }
}
