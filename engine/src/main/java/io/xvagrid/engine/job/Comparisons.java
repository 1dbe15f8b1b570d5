package io.xvagrid.engine.job;

import io.xvagrid.engine.exposure.Adjustments;
import io.xvagrid.engine.exposure.Mean;
import io.xvagrid.engine.exposure.SetFigures;
import io.xvagrid.grid.v1.Figures;
import io.xvagrid.grid.v1.SetSummary;
import io.xvagrid.v1.Incremental;
import io.xvagrid.v1.RegulatoryExposure;
import io.xvagrid.v1.Sensitivity;
import java.util.List;
import java.util.stream.Stream;

/** Compares a netting set in two scenarios. They share their paths, so a difference has an error of its own. */
final class Comparisons {
    private Comparisons() {}

    static SetSummary summary(SetFigures set) {
        Adjustments totals = set.adjustments();
        return SetSummary.newBuilder()
                .setId(set.set().terms().id())
                .addAllNpv(Wire.encode(totals.npv()))
                .addAllCva(Wire.encode(totals.cva()))
                .addAllDva(Wire.encode(totals.dva()))
                .setPeakPfe(set.profile().peakPfe())
                .setUncollateralizedEad(set.uncollateralizedEad().value())
                .build();
    }

    static Stream<SetSummary> sets(List<Figures> groups) {
        return groups.stream().flatMap(group -> group.getSetsList().stream());
    }

    static Mean totalCva(List<Figures> groups) {
        return sets(groups).map(set -> Wire.mean(set.getCvaList())).reduce(Mean.ZERO, Mean::plus);
    }

    static Sensitivity sensitivity(Sensitivity label, SetSummary base, SetSummary bumped) {
        return sensitivity(
                base.getId(),
                label,
                change(base.getNpvList(), bumped.getNpvList()),
                change(base.getCvaList(), bumped.getCvaList()));
    }

    static Sensitivity sensitivity(String set, Sensitivity label, Mean npv, Mean cva) {
        return label.toBuilder()
                .setNettingSet(set)
                .setNpv(npv.value())
                .setNpvStdErr(npv.stdErr())
                .setCva(cva.value())
                .setCvaStdErr(cva.stdErr())
                .build();
    }

    static Incremental incremental(SetSummary before, SetSummary after) {
        Mean cva = change(before.getCvaList(), after.getCvaList());
        Mean dva = change(before.getDvaList(), after.getDvaList());
        return Incremental.newBuilder()
                .setNettingSet(after.getId())
                .setCvaBefore(Wire.mean(before.getCvaList()).value())
                .setCvaAfter(Wire.mean(after.getCvaList()).value())
                .setIncrementalCva(cva.value())
                .setIncrementalCvaStdErr(cva.stdErr())
                .setDvaBefore(Wire.mean(before.getDvaList()).value())
                .setDvaAfter(Wire.mean(after.getDvaList()).value())
                .setIncrementalDva(dva.value())
                .setIncrementalDvaStdErr(dva.stdErr())
                .setPeakPfeBefore(before.getPeakPfe())
                .setPeakPfeAfter(after.getPeakPfe())
                .setIncrementalPeakPfe(after.getPeakPfe() - before.getPeakPfe())
                .build();
    }

    static void addNettingBenefit(SetSummary netted, SetSummary gross, RegulatoryExposure.Builder row) {
        double ead = gross.getUncollateralizedEad();
        row.setEadImmWithoutNetting(ead)
                .setImmNettingBenefit(RegulatoryRows.benefit(netted.getUncollateralizedEad(), ead));
    }

    private static Mean change(List<Double> from, List<Double> to) {
        return Wire.mean(to).plus(-1, Wire.mean(from));
    }
}
