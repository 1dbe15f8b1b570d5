package io.xvagrid.engine.results;

import com.google.protobuf.Message;
import io.xvagrid.engine.exposure.PartyFigures;
import io.xvagrid.engine.exposure.Profile;
import io.xvagrid.engine.exposure.SetFigures;
import io.xvagrid.engine.resolve.ResolvedJob;
import io.xvagrid.engine.statistics.Mean;
import io.xvagrid.v1.CounterpartyExposure;
import io.xvagrid.v1.CounterpartyXva;
import io.xvagrid.v1.JobResult;
import io.xvagrid.v1.MeasureExposure;
import io.xvagrid.v1.NettingSetExposure;
import io.xvagrid.v1.NettingSetXva;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** Writes the tables of exposures and valuation adjustments, for netting sets and for counterparties. */
public final class ExposureRows {
    private final ResolvedJob job;
    private final JobResult.Builder rows;
    private final List<Integer> days;
    private final List<String> dates;

    /** Takes the valuation day, then the grid. */
    public ExposureRows(ResolvedJob job, List<Integer> days, JobResult.Builder rows) {
        this.job = job;
        this.rows = rows;
        this.days = days;
        dates = days.stream()
                .map(day -> job.valuationDate().plusDays(day).toString())
                .toList();
    }

    /** Adds a counterparty and its netting sets. */
    public void add(String id, PartyFigures party) {
        for (SetFigures set : party.sets()) {
            rows.addXva(withFigures(
                    NettingSetXva.newBuilder()
                            .setNettingSet(set.set().terms().id())
                            .setCounterparty(id),
                    figure -> figure.of(set)));
            addExposure(set);
            if (set.set().hasUnscalableMargin()) {
                rows.addWarningsBuilder()
                        .setField("nettingSets")
                        .setDescription(
                                "the `initialMargin.today` of "
                                        + set.set().terms().id()
                                        + " holds today only: the model has no margin today to scale to it, so later margins are the model's own");
            }
            for (int measure = 0;
                    job.measures().size() > 1 && measure < job.measures().size();
                    measure++) {
                addMeasure(set, measure);
            }
        }
        rows.addCounterparties(
                withFigures(CounterpartyXva.newBuilder().setCounterparty(id), figure -> figure.of(party)));
        addProfile(id, party);
    }

    /** Adds only a counterparty's profile, which its limits are held against. */
    public void addProfile(String id, PartyFigures party) {
        DatedRows table = new DatedRows(CounterpartyExposure.newBuilder().setCounterparty(id), party.profile());
        for (DatedFigure figure : DatedFigure.values()) {
            figure.of(party).ifPresent(byDate -> table.fill(figure.column(), byDate));
        }
        rows.addAllCounterpartyExposure(table.build(CounterpartyExposure.parser(), days, dates));
    }

    private void addExposure(SetFigures set) {
        DatedRows table = new DatedRows(
                NettingSetExposure.newBuilder().setNettingSet(set.set().terms().id()), set.profile());
        for (DatedFigure figure : DatedFigure.values()) {
            figure.of(set).ifPresent(byDate -> table.fill(figure.column(), byDate));
        }
        if (set.set().terms().collateral() != null) {
            table.fill("expected_collateral", set.collateral());
            table.fill("uncollateralized_ee", set.uncollateralizedEe());
        }
        rows.addAllExposure(table.build(NettingSetExposure.parser(), days, dates));
    }

    private void addMeasure(SetFigures set, int measure) {
        Profile profile = set.profileUnder(measure);
        DatedRows table = new DatedRows(
                MeasureExposure.newBuilder()
                        .setNettingSet(set.set().terms().id())
                        .setMeasure(job.measures().get(measure).name()),
                profile);
        table.fill(DatedFigure.EE.column(), profile.ee());
        table.fill(DatedFigure.ENE.column(), profile.ene());
        rows.addAllMeasureExposure(table.build(MeasureExposure.parser(), days, dates));
    }

    private static <B extends Message.Builder> B withFigures(B row, Function<Figure, Optional<Mean>> value) {
        for (Figure figure : Figure.values()) {
            value.apply(figure)
                    .ifPresent(mean -> Column.of(row.getDescriptorForType(), figure.column())
                            .set(row, mean));
        }
        return row;
    }
}
