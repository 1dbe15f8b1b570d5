package io.xvagrid.engine.analytics;

import com.google.protobuf.Descriptors.Descriptor;
import io.xvagrid.engine.exposure.SetFigures;
import io.xvagrid.engine.results.Column;
import io.xvagrid.engine.results.Figure;
import io.xvagrid.engine.results.RegulatoryRows;
import io.xvagrid.engine.statistics.Mean;
import io.xvagrid.engine.wire.WireFormat;
import io.xvagrid.grid.v1.Figures;
import io.xvagrid.grid.v1.Scenario;
import io.xvagrid.grid.v1.SetSummary;
import io.xvagrid.v1.Incremental;
import io.xvagrid.v1.RegulatoryExposure;
import io.xvagrid.v1.ScenarioFigures;
import java.util.List;
import java.util.stream.Stream;

/**
 * Compares a netting set's figures in two scenarios. Those share their paths, so a difference has a small error of its own.
 */
public final class Comparisons {
    private Comparisons() {}

    public static SetSummary summary(SetFigures set) {
        SetSummary.Builder summary = SetSummary.newBuilder()
                .setId(set.set().terms().id())
                .setUncollateralizedEad(set.uncollateralizedEad().value());
        for (Figure figure : Figure.values()) {
            summary.addFiguresBuilder()
                    .addAllNumbers(figure.of(set).map(WireFormat::encode).orElse(List.of()));
        }
        return summary.build();
    }

    public static Stream<SetSummary> sets(List<Figures> groups) {
        return groups.stream().flatMap(group -> group.getSetsList().stream());
    }

    public static Mean cva(SetSummary set) {
        return read(set, Figure.CVA);
    }

    public static Mean totalCva(List<Figures> groups) {
        return sets(groups).map(set -> read(set, Figure.CVA)).reduce(Mean.ZERO, Mean::plus);
    }

    /** Fills in each figure that the what-if table has columns for. */
    public static Incremental incremental(Scenario scenario, SetSummary before, SetSummary after) {
        Descriptor table = Incremental.getDescriptor();
        Incremental.Builder row = Incremental.newBuilder().setNettingSet(after.getId());
        for (Figure figure : Figure.values()) {
            if (table.findFieldByName("incremental_" + figure.column()) != null && has(after, figure)) {
                Column.of(table, figure.column() + "_before").set(row, read(before, figure));
                Column.of(table, figure.column() + "_after").set(row, read(after, figure));
                Column.of(table, "incremental_" + figure.column()).set(row, change(before, after, figure));
            }
        }
        double annuity = scenario.getAnnuitiesOrDefault(after.getId(), 0);
        if (annuity > 0) {
            Column.of(table, "running_spread")
                    .set(
                            row.setAnnuity(annuity),
                            change(before, after, Figure.TOTAL_XVA).times(1 / annuity));
        }
        return row.build();
    }

    public static void addNettingBenefit(SetSummary netted, SetSummary gross, RegulatoryExposure.Builder row) {
        double ead = gross.getUncollateralizedEad();
        row.setEadImmWithoutNetting(ead)
                .setImmNettingBenefit(RegulatoryRows.benefit(netted.getUncollateralizedEad(), ead));
    }

    /** Fills in each figure that the table of scenarios has columns for. */
    public static ScenarioFigures stressed(Scenario scenario, SetSummary base, SetSummary stressed) {
        Descriptor table = ScenarioFigures.getDescriptor();
        ScenarioFigures.Builder row =
                ScenarioFigures.newBuilder().setScenario(scenario.getName()).setNettingSet(base.getId());
        for (Figure figure : Figure.values()) {
            if (table.findFieldByName(figure.column()) != null) {
                Column.of(table, figure.column()).set(row, read(stressed, figure));
                Column.of(table, figure.column() + "_change").set(row, change(base, stressed, figure));
            }
        }
        return row.build();
    }

    @SuppressWarnings("EnumOrdinal") // Summaries are read by the same engine version only.
    private static boolean has(SetSummary set, Figure figure) {
        return set.getFigures(figure.ordinal()).getNumbersCount() > 0;
    }

    static Mean change(SetSummary from, SetSummary to, Figure figure) {
        return read(to, figure).plus(-1, read(from, figure));
    }

    @SuppressWarnings("EnumOrdinal") // Summaries are read by the same engine version only.
    static Mean read(SetSummary set, Figure figure) {
        return WireFormat.mean(set.getFigures(figure.ordinal()).getNumbersList());
    }
}
