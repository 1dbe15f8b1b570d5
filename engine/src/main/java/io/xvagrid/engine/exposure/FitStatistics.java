package io.xvagrid.engine.exposure;

import io.xvagrid.engine.valuation.PlannedTrade;
import io.xvagrid.engine.valuation.Portfolio;
import io.xvagrid.engine.valuation.Valuer;
import io.xvagrid.kernels.Workspace;
import java.util.ArrayList;
import java.util.List;

/** Compares each regressed trade with its reference: the nested value if that is the method, else any closed form. */
final class FitStatistics {
    private record Comparison(int trade, int lastPayDay, Valuer regressed, Valuer reference) {}

    private final View view;
    private final int owner;
    private final List<Comparison> comparisons = new ArrayList<>();

    FitStatistics(View view, PricedSet set, int owner) {
        this.view = view;
        this.owner = owner;
        for (int trade = 0; trade < set.trades().size(); trade++) {
            PlannedTrade planned = set.trades().get(trade).planned();
            if (planned.isRegressed()
                    && (view.isNested() || set.closedForm(trade).isPresent())) {
                Portfolio single = new Portfolio(List.of(set.trades().get(trade)));
                Portfolio reference =
                        view.isNested() ? single : set.closedForm(trade).orElseThrow();
                comparisons.add(new Comparison(
                        trade,
                        planned.trade().lastPayDay(),
                        single.start(view.timeline(), Portfolio.ExerciseListener.NONE),
                        view.start(reference, Portfolio.ExerciseListener.NONE)));
            }
        }
    }

    void observe(int date) {
        Workspace workspace = view.workspace();
        for (Comparison comparison : comparisons) {
            if (view.study().days().get(date) < comparison.lastPayDay()) {
                double[] reference = view.valueOf(comparison.reference());
                double[] error = view.valueOf(comparison.regressed());
                workspace.add(-1, reference, error);
                workspace.multiply(error, error, error);
                view.add(Series.SQUARED_ERROR, owner, comparison.trade(), date, error);
                view.add(Series.REFERENCE, owner, comparison.trade(), date, reference);
                workspace.multiply(reference, reference, reference);
                view.add(Series.SQUARED_REFERENCE, owner, comparison.trade(), date, reference);
                workspace.give(reference, error);
            }
        }
    }
}
