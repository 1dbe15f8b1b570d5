package io.xvagrid.engine.analytics.explain;

import com.google.protobuf.Descriptors.Descriptor;
import io.xvagrid.engine.analytics.Comparisons;
import io.xvagrid.engine.results.Column;
import io.xvagrid.engine.statistics.Mean;
import io.xvagrid.grid.v1.Figures;
import io.xvagrid.grid.v1.PlanData;
import io.xvagrid.grid.v1.Scenario;
import io.xvagrid.v1.CvaChange;
import io.xvagrid.v1.JobResult;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Turns the CVA of a chain of scenarios into its differences. They share their paths, so each has a small error. */
public final class ExplainRows {
    private ExplainRows() {}

    /** Takes each scenario's figures. A plan without an earlier job adds no row. */
    public static void add(PlanData plan, Map<Integer, List<Figures>> figures, JobResult.Builder result) {
        List<String> parts = new ArrayList<>();
        List<Map<String, Mean>> chain = new ArrayList<>();
        for (int place = 0; place < plan.getScenariosCount(); place++) {
            if (plan.getScenarios(place).getKind() == Scenario.Kind.KIND_EARLIER) {
                parts.add(plan.getScenarios(place).getNextPart());
                chain.add(cvaBySet(figures.getOrDefault(place, List.of())));
            }
        }
        if (chain.isEmpty()) {
            return;
        }
        chain.add(cvaBySet(figures.getOrDefault(0, List.of())));
        chain.stream()
                .flatMap(sets -> sets.keySet().stream())
                .distinct()
                .forEach(set -> result.addExplain(row(
                                parts,
                                chain.stream()
                                        .map(sets -> sets.getOrDefault(set, Mean.ZERO))
                                        .toList())
                        .setNettingSet(set)));
        result.addExplainTotal(row(
                parts,
                chain.stream()
                        .map(sets -> sets.values().stream().reduce(Mean.ZERO, Mean::plus))
                        .toList()));
    }

    private static Map<String, Mean> cvaBySet(List<Figures> groups) {
        Map<String, Mean> cva = new TreeMap<>();
        Comparisons.sets(groups).forEach(set -> cva.put(set.getId(), Comparisons.cva(set)));
        return cva;
    }

    private static CvaChange.Builder row(List<String> parts, List<Mean> levels) {
        Descriptor table = CvaChange.getDescriptor();
        CvaChange.Builder row = CvaChange.newBuilder();
        for (int i = 0; i < parts.size(); i++) {
            Column.of(table, parts.get(i)).set(row, levels.get(i + 1).plus(-1, levels.get(i)));
        }
        Mean after = levels.get(parts.size());
        Column.of(table, "cva_before").set(row, levels.get(0));
        Column.of(table, "cva_after").set(row, after);
        Column.of(table, "change").set(row, after.plus(-1, levels.get(0)));
        return row;
    }
}
