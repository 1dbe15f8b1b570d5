package io.xvagrid.engine.results;

import com.google.protobuf.Descriptors.Descriptor;
import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.Message;
import io.xvagrid.engine.exposure.PartyFigures;
import io.xvagrid.engine.exposure.Profile;
import io.xvagrid.engine.exposure.SetFigures;
import io.xvagrid.engine.market.Days;
import io.xvagrid.engine.resolve.ResolvedJob;
import io.xvagrid.engine.statistics.Mean;
import io.xvagrid.v1.CounterpartyExposure;
import io.xvagrid.v1.CounterpartyXva;
import io.xvagrid.v1.JobResult;
import io.xvagrid.v1.MeasureExposure;
import io.xvagrid.v1.NettingSetExposure;
import io.xvagrid.v1.NettingSetXva;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;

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
        List<CounterpartyExposure.Builder> table =
                datedRows(() -> CounterpartyExposure.newBuilder().setCounterparty(id), party.profile());
        for (DatedFigure figure : DatedFigure.values()) {
            figure.of(party).ifPresent(byDate -> fill(table, figure.column(), byDate));
        }
        table.forEach(rows::addCounterpartyExposure);
    }

    private void addExposure(SetFigures set) {
        List<NettingSetExposure.Builder> table = datedRows(
                () -> NettingSetExposure.newBuilder()
                        .setNettingSet(set.set().terms().id()),
                set.profile());
        for (DatedFigure figure : DatedFigure.values()) {
            figure.of(set).ifPresent(byDate -> fill(table, figure.column(), byDate));
        }
        if (set.set().terms().collateral() != null) {
            fill(table, "expected_collateral", set.collateral());
            fill(table, "uncollateralized_ee", set.uncollateralizedEe());
        }
        table.forEach(rows::addExposure);
    }

    private void addMeasure(SetFigures set, int measure) {
        Profile profile = set.profileUnder(measure);
        List<MeasureExposure.Builder> table = datedRows(
                () -> MeasureExposure.newBuilder()
                        .setNettingSet(set.set().terms().id())
                        .setMeasure(job.measures().get(measure).name()),
                profile);
        fill(table, DatedFigure.EE.column(), profile.ee());
        fill(table, DatedFigure.ENE.column(), profile.ene());
        table.forEach(rows::addMeasureExposure);
    }

    /** A row for each date, with its date, time and PFE. */
    private <B extends Message.Builder> List<B> datedRows(Supplier<B> newRow, Profile profile) {
        Descriptor type = newRow.get().getDescriptorForType();
        FieldDescriptor dateField = type.findFieldByName("date");
        FieldDescriptor timeField = type.findFieldByName("time");
        FieldDescriptor pfeField = type.findFieldByName("pfe");
        FieldDescriptor pfeErrorField = type.findFieldByName("pfe_std_err");
        List<B> table = new ArrayList<>();
        for (int date = 0; date < days.size(); date++) {
            B row = newRow.get();
            row.setField(dateField, dates.get(date)).setField(timeField, Days.toYears(days.get(date)));
            for (Mean pfe : profile.pfe().get(date)) {
                row.addRepeatedField(pfeField, pfe.value()).addRepeatedField(pfeErrorField, pfe.stdErr());
            }
            table.add(row);
        }
        return table;
    }

    private static <B extends Message.Builder> B withFigures(B row, Function<Figure, Optional<Mean>> value) {
        for (Figure figure : Figure.values()) {
            value.apply(figure)
                    .ifPresent(mean -> Column.of(row.getDescriptorForType(), figure.column())
                            .set(row, mean));
        }
        return row;
    }

    private static void fill(List<? extends Message.Builder> table, String name, List<Mean> byDate) {
        Column column = Column.of(table.get(0).getDescriptorForType(), name);
        for (int date = 0; date < table.size(); date++) {
            column.set(table.get(date), byDate.get(date));
        }
    }
}
