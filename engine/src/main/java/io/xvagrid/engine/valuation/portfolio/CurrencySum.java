package io.xvagrid.engine.valuation.portfolio;

import io.xvagrid.engine.valuation.Timeline;
import io.xvagrid.engine.valuation.Valuer;
import io.xvagrid.kernels.Workspace;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Adds up valuers by currency and side, and converts each sum once. */
final class CurrencySum implements Valuer {
    private record Group(int currency, int position) {}

    private final Timeline timeline;
    private final Map<Group, List<Valuer>> groups = new LinkedHashMap<>();

    CurrencySum(Timeline timeline) {
        this.timeline = timeline;
    }

    void add(int currency, int position, Valuer valuer) {
        groups.computeIfAbsent(new Group(currency, position), group -> new ArrayList<>())
                .add(valuer);
    }

    @Override
    public void addValue(double[] out) {
        Workspace workspace = timeline.paths().workspace();
        groups.forEach((group, valuers) -> {
            if (group.currency() == 0 && group.position() == 1) {
                valuers.forEach(valuer -> valuer.addValue(out));
            } else {
                double[] sum = workspace.filled(0);
                valuers.forEach(valuer -> valuer.addValue(sum));
                timeline.market(group.currency()).convert(sum);
                workspace.add(group.position(), sum, out);
                workspace.give(sum);
            }
        });
    }
}
