package io.xvagrid.engine.analytics;

import io.xvagrid.grid.v1.Figures;
import io.xvagrid.grid.v1.PlanData;
import io.xvagrid.grid.v1.Scenario;
import io.xvagrid.grid.v1.SetChanges;
import io.xvagrid.grid.v1.SetSummary;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** How each bumped scenario of a finished plan changes each netting set: by the adjoint sweep where it has both, else by its run. */
public final class MarketChanges {
    /** For a rise in the input, even where it had to be lowered. */
    public record Change(Changes figures, boolean swept) {}

    private final PlanData plan;
    private final Map<String, SetSummary> base = new HashMap<>();
    private final Map<Integer, Map<String, SetSummary>> runs = new HashMap<>();
    private final Map<String, SetChanges> swept = new HashMap<>();

    /** By the place of a scenario, its position among the swept ones. */
    private final Map<Integer, Integer> positions = new HashMap<>();

    /** Takes each scenario's figures. */
    public MarketChanges(PlanData plan, Map<Integer, List<Figures>> figures) {
        this.plan = plan;
        Comparisons.sets(figures.getOrDefault(0, List.of())).forEach(set -> base.put(set.getId(), set));
        for (int place = 1; place < plan.getScenariosCount(); place++) {
            List<Figures> groups = figures.getOrDefault(place, List.of());
            if (plan.getScenarios(place).getKind() == Scenario.Kind.KIND_ADJOINT) {
                groups.forEach(group -> group.getChangesList().forEach(set -> swept.put(set.getId(), set)));
            } else if (plan.getScenarios(place).getKind() == Scenario.Kind.KIND_BUMPED) {
                runs.put(place, Comparisons.sets(groups).collect(Collectors.toMap(SetSummary::getId, set -> set)));
                if (plan.getScenarios(place).getSwept()) {
                    positions.put(place, positions.size());
                }
            }
        }
    }

    /** By the place of each bumped scenario, rising. */
    public NavigableMap<Integer, Change> of(String set) {
        List<Changes> fromSweep = swept.containsKey(set) ? Changes.decode(swept.get(set)) : List.of();
        NavigableMap<Integer, Change> changes = new TreeMap<>();
        runs.forEach((place, run) -> {
            SetSummary bumped = run.get(set);
            Changes change = bumped == null
                    ? fromSweep.get(Objects.requireNonNull(positions.get(place)))
                    : Changes.between(Objects.requireNonNull(base.get(set)), bumped);
            changes.put(
                    place,
                    new Change(plan.getScenarios(place).getLowered() ? change.negated() : change, bumped == null));
        });
        return changes;
    }
}
