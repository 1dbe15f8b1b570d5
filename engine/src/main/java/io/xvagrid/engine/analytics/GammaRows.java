package io.xvagrid.engine.analytics;

import com.google.protobuf.Message;
import io.xvagrid.engine.adjoint.Adjustment;
import io.xvagrid.engine.results.Column;
import io.xvagrid.engine.results.Figure;
import io.xvagrid.engine.statistics.Mean;
import io.xvagrid.grid.v1.Figures;
import io.xvagrid.grid.v1.PlanData;
import io.xvagrid.grid.v1.Scenario;
import io.xvagrid.grid.v1.SetSummary;
import io.xvagrid.v1.BookGamma;
import io.xvagrid.v1.Gamma;
import io.xvagrid.v1.JobResult;
import java.util.List;
import java.util.Map;

/** Writes CVA's second derivatives, by central differences between runs with all of a currency's curves shifted either way. */
public final class GammaRows {
    /** In basis points. Under a much smaller shift, the few paths that cross a kink would decide the second difference. */
    public static final int SHIFT = 25;

    private GammaRows() {}

    /** Takes each scenario's figures. A currency's raised scenario is followed by its lowered one. */
    public static void add(PlanData plan, Map<Integer, List<Figures>> figures, JobResult.Builder result) {
        for (int place = 1; place < plan.getScenariosCount(); place++) {
            Scenario scenario = plan.getScenarios(place);
            if (scenario.getKind() == Scenario.Kind.KIND_PARALLEL && !scenario.getLowered()) {
                add(
                        scenario.getBump().getName(),
                        figures.getOrDefault(0, List.of()),
                        figures.getOrDefault(place, List.of()),
                        figures.getOrDefault(place + 1, List.of()),
                        result);
            }
        }
    }

    private static void add(
            String currency, List<Figures> base, List<Figures> up, List<Figures> down, JobResult.Builder result) {
        List<SetSummary> sets = Comparisons.sets(base).toList();
        List<SetSummary> raised = Comparisons.sets(up).toList();
        List<SetSummary> lowered = Comparisons.sets(down).toList();
        List<Mean> creditRaised = creditDeltas(up);
        List<Mean> creditLowered = creditDeltas(down);
        Mean gammas = Mean.ZERO;
        Mean crosses = Mean.ZERO;
        for (int i = 0; i < sets.size(); i++) {
            Mean gamma = Comparisons.change(sets.get(i), raised.get(i), Figure.CVA)
                    .plus(Comparisons.change(sets.get(i), lowered.get(i), Figure.CVA))
                    .times(1.0 / (SHIFT * SHIFT));
            Mean cross = creditRaised.get(i).plus(-1, creditLowered.get(i)).times(0.5 / SHIFT);
            result.addGammas(
                    write(Gamma.newBuilder().setNettingSet(sets.get(i).getId()).setCurrency(currency), gamma, cross));
            gammas = gammas.plus(gamma);
            crosses = crosses.plus(cross);
        }
        result.addBookGammas(write(BookGamma.newBuilder().setCurrency(currency), gammas, crosses));
    }

    private static List<Mean> creditDeltas(List<Figures> groups) {
        return groups.stream()
                .flatMap(group -> group.getChangesList().stream())
                .map(set -> Changes.decode(set).get(0).of(Adjustment.CVA))
                .toList();
    }

    private static <B extends Message.Builder> B write(B row, Mean gamma, Mean cross) {
        Column.of(row.getDescriptorForType(), "gamma").set(row, gamma);
        Column.of(row.getDescriptorForType(), "cross_gamma").set(row, cross);
        return row;
    }
}
