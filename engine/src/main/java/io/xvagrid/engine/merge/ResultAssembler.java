package io.xvagrid.engine.merge;

import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.Message;
import io.xvagrid.engine.analytics.Comparisons;
import io.xvagrid.engine.analytics.GammaRows;
import io.xvagrid.engine.analytics.MarketChanges;
import io.xvagrid.engine.analytics.SaCvaRows;
import io.xvagrid.engine.analytics.SensitivityRows;
import io.xvagrid.engine.analytics.explain.ExplainRows;
import io.xvagrid.engine.results.LimitRows;
import io.xvagrid.engine.results.RegulatoryRows;
import io.xvagrid.grid.v1.Figures;
import io.xvagrid.grid.v1.PlanData;
import io.xvagrid.grid.v1.Scenario;
import io.xvagrid.grid.v1.SetSummary;
import io.xvagrid.v1.Job;
import io.xvagrid.v1.JobResult;
import io.xvagrid.v1.NettingSetExposure;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Joins the rows of every group of counterparties into one result, and adds those that compare scenarios. */
public final class ResultAssembler {
    private ResultAssembler() {}

    /** Takes each scenario's figures in the order of the counterparties. A book without netting sets has none. */
    public static JobResult.Builder assemble(PlanData plan, Map<Integer, List<Figures>> figures) {
        JobResult.Builder result = plan.getHeading().toBuilder();
        List<Figures> own = figures.getOrDefault(0, List.of());
        own.forEach(group -> result.mergeFrom(group.getRows()));
        List<SetSummary> base = Comparisons.sets(own).toList();

        JobResult.Builder before = JobResult.newBuilder();

        for (int place = 1; place < plan.getScenariosCount(); place++) {
            Scenario scenario = plan.getScenarios(place);
            if (scenario.getKind() == Scenario.Kind.KIND_EARLIER) {
                continue;
            }
            List<Figures> groups = figures.getOrDefault(place, List.of());
            JobResult.Builder target = scenario.getKind() == Scenario.Kind.KIND_BEFORE ? before : result;
            groups.forEach(group -> target.mergeFrom(group.getRows()));
            List<SetSummary> other = Comparisons.sets(groups).toList();

            for (int set = 0; set < other.size(); set++) {
                switch (scenario.getKind()) {
                    case KIND_BEFORE ->
                        result.addIncremental(Comparisons.incremental(scenario, other.get(set), base.get(set)));

                    case KIND_STRESSED ->
                        result.addScenarios(Comparisons.stressed(scenario, base.get(set), other.get(set)));
                    case KIND_BUMPED, KIND_PARALLEL -> {}
                    case KIND_GROSS ->
                        Comparisons.addNettingBenefit(base.get(set), other.get(set), result.getRegulatoryBuilder(set));
                    default -> throw new IllegalStateException(scenario.getKind() + " has nothing to compare");
                }
            }
        }
        SensitivityRows.add(plan, figures, result);
        GammaRows.add(plan, figures, result);
        LimitRows.add(
                plan.getScenarios(0).getFrame().getCounterpartiesList(), before.getCounterpartyExposureList(), result);
        addCapital(plan, figures, base, result);
        addCollateralHeld(result);

        ExplainRows.add(plan, figures, result);
        JobResult.getDescriptor().getFields().forEach(table -> sortByNettingSet(result, table));
        return result;
    }

    /** CVA capital is of the whole book, which a what-if does not value. */
    private static void addCapital(
            PlanData plan, Map<Integer, List<Figures>> figures, List<SetSummary> base, JobResult.Builder result) {
        Job frame = plan.getScenarios(0).getFrame();
        if (!frame.getAnalytics().hasWhatIf()) {
            RegulatoryRows.addBaCva(result);
        }
        if (frame.getAnalytics().getSaCva()) {
            SaCvaRows saCva = new SaCvaRows(base, result);
            saCva.addMarket(plan, new MarketChanges(plan, figures));
            saCva.finish(frame.getCounterpartiesList());
        }
    }

    private static void addCollateralHeld(JobResult.Builder result) {
        Map<String, Double> today = result.getExposureList().stream()
                .filter(row -> row.getTime() == 0)
                .collect(
                        Collectors.toMap(NettingSetExposure::getNettingSet, NettingSetExposure::getExpectedCollateral));
        result.getMarginTermsBuilderList()
                .forEach(row -> row.setCollateralHeld(today.getOrDefault(row.getNettingSet(), 0.0)));
    }

    /** Rows come by counterparty. A stable sort keeps the order within each set. */
    private static void sortByNettingSet(JobResult.Builder result, FieldDescriptor table) {
        FieldDescriptor id = table.isRepeated() && table.getJavaType() == FieldDescriptor.JavaType.MESSAGE
                ? table.getMessageType().findFieldByName("netting_set")
                : null;
        if (id != null) {
            List<?> rows = (List<?>) result.getField(table);
            result.setField(
                    table,
                    rows.stream()
                            .sorted(Comparator.comparing(row -> (String) ((Message) row).getField(id)))
                            .toList());
        }
    }
}
