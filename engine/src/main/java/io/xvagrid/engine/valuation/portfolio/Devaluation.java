package io.xvagrid.engine.valuation.portfolio;

import io.xvagrid.engine.valuation.StateMove;
import io.xvagrid.engine.valuation.Valuer;
import io.xvagrid.kernels.Workspace;
import java.util.ArrayList;
import java.util.List;

/**
 * The fall of one currency against all others, with rates and past fixings as they were.
 *
 * @param size the share of its worth that it loses
 */
public record Devaluation(int currency, double size) {
    /** What multiplies a currency's price in the reporting one. */
    public double priceFactor(int other) {
        return move().priceFactor(other);
    }

    /** Values what it adds to a sum. */
    public Valuer changeIn(CurrencySum sum) {
        List<Valuer> changes = new ArrayList<>();
        Workspace workspace = sum.timeline().paths().workspace();
        sum.byReach().forEach((reach, part) -> {
            double factor = priceFactor(reach.currency());
            boolean revalued = !reach.alsoRead().isEmpty() && (currency == 0 || reach.reads(currency));
            if (revalued || factor != 1) {
                changes.add(out -> {
                    double[] value = part.value();
                    workspace.add(revalued ? -1 : factor - 1, value, out);
                    workspace.give(value);
                    if (revalued) {
                        sum.timeline().whileMoved(move(), () -> part.addValue(out));
                    }
                });
            }
        });
        return out -> changes.forEach(change -> change.addValue(out));
    }

    private StateMove move() {
        return StateMove.ofWorth(currency, 1 - size);
    }
}
