package io.xvagrid.engine.exposure;

import io.xvagrid.engine.valuation.Valuer;
import io.xvagrid.engine.valuation.portfolio.PlannedTrade;
import io.xvagrid.engine.valuation.portfolio.Portfolio;
import io.xvagrid.kernels.Workspace;
import java.util.ArrayList;
import java.util.List;

/** Compares each regressed trade with its reference: the nested value if that is the method, else any closed form. */
final class FitStatistics {
    private record Comparison(int trade, int lastPayDay, Valuer regressed, Valuer reference) {}

    private final MeasurePass pass;
    private final int owner;
    private final List<Comparison> comparisons = new ArrayList<>();

    FitStatistics(MeasurePass pass, PricedSet set, int owner) {
        this.pass = pass;
        this.owner = owner;
        for (int trade = 0; trade < set.trades().size(); trade++) {
            PlannedTrade planned = set.trades().get(trade).planned();
            if (planned.isRegressed()
                    && (pass.isNested() || set.closedForm(trade).isPresent())) {
                Portfolio single = new Portfolio(List.of(set.trades().get(trade)));
                Portfolio reference =
                        pass.isNested() ? single : set.closedForm(trade).orElseThrow();
                comparisons.add(new Comparison(
                        trade,
                        planned.trade().lastPayDay(),
                        single.start(
                                pass.timeline(),
                                Portfolio.ExerciseListener.NONE,
                                Portfolio.Method.regressed(pass.purpose().number())),
                        pass.start(reference, Portfolio.ExerciseListener.NONE)));
            }
        }
    }

    void observe(int date) {
        Workspace workspace = pass.workspace();
        for (Comparison comparison : comparisons) {
            if (pass.spec().days().get(date) < comparison.lastPayDay()) {
                double[] reference = pass.valueOf(comparison.reference());
                double[] error = pass.valueOf(comparison.regressed());
                workspace.add(-1, reference, error);
                workspace.multiply(error, error, error);
                pass.add(Series.SQUARED_ERROR, owner, comparison.trade(), date, error);
                pass.add(Series.REFERENCE, owner, comparison.trade(), date, reference);
                workspace.multiply(reference, reference, reference);
                pass.add(Series.SQUARED_REFERENCE, owner, comparison.trade(), date, reference);
                workspace.give(reference, error);
            }
        }
    }
}
