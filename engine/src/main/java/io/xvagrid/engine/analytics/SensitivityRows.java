package io.xvagrid.engine.analytics;

import io.xvagrid.grid.v1.BookParty;
import io.xvagrid.grid.v1.BookSet;
import io.xvagrid.grid.v1.Figures;
import io.xvagrid.grid.v1.PlanData;
import io.xvagrid.grid.v1.SetChanges;
import io.xvagrid.v1.BookHedge;
import io.xvagrid.v1.BookSensitivity;
import io.xvagrid.v1.CounterpartySensitivity;
import io.xvagrid.v1.Hedge;
import io.xvagrid.v1.JobResult;
import io.xvagrid.v1.Sensitivity;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes the sensitivities of netting sets, counterparties and the whole book, and the hedges of sets and the book. */
public final class SensitivityRows {
    /** One input: its place among the market's bumps or its counterparty's points, and its label. */
    private record Input(int place, Sensitivity label) {}

    private final JobResult.Builder result;
    private final @Nullable HedgeNotionals hedges;
    private final Map<Input, Changes> book = new LinkedHashMap<>();

    private SensitivityRows(PlanData plan, JobResult.Builder result) {
        this.result = result;
        hedges = plan.getHedgeSwapsCount() == 0 ? null : new HedgeNotionals(plan.getHedgeSwapsList());
    }

    /** Takes each scenario's figures. Adds nothing unless the job asks for sensitivities. */
    public static void add(PlanData plan, Map<Integer, List<Figures>> figures, JobResult.Builder result) {
        if (!plan.getScenarios(0).getFrame().getAnalytics().getSensitivities()) {
            return;
        }
        MarketChanges market = new MarketChanges(plan, figures);
        Map<String, SetChanges> credit = new HashMap<>();
        figures.getOrDefault(0, List.of())
                .forEach(group -> group.getChangesList().forEach(set -> credit.put(set.getId(), set)));
        SensitivityRows rows = new SensitivityRows(plan, result);
        for (BookParty party : plan.getBooks(0).getPartiesList()) {
            Map<Input, Changes> sums = new LinkedHashMap<>();
            for (BookSet set : party.getSetsList()) {
                String id = set.getTerms().getId();
                int first = result.getSensitivitiesCount();
                NavigableMap<Integer, MarketChanges.Change> byBump = market.of(id);
                byBump.keySet().removeIf(place -> SaCvaShifts.includes(plan.getScenarios(place)));
                byBump.forEach((place, change) -> rows.addSet(
                        id, new Input(place, plan.getScenarios(place).getBump()), change, sums));
                SetChanges points = credit.getOrDefault(id, SetChanges.getDefaultInstance());
                List<Changes> changes = Changes.decode(points);
                IntStream.range(0, changes.size())
                        .forEach(i -> rows.addSet(
                                id,
                                new Input(i, points.getLabels(i)),
                                new MarketChanges.Change(changes.get(i), false),
                                sums));
                result.addAllHedges(rows.hedges(
                        IntStream.range(first, result.getSensitivitiesCount()).mapToObj(result::getSensitivities)));
            }
            sums.forEach((input, sum) -> {
                result.addCounterpartySensitivities(sum.write(
                        input.label(), CounterpartySensitivity.newBuilder().setCounterparty(party.getId())));
                rows.book.merge(input, sum, Changes::plus);
            });
        }
        rows.addBook();
    }

    private void addSet(String set, Input input, MarketChanges.Change change, Map<Input, Changes> sums) {
        result.addSensitivities(change.figures()
                .write(
                        input.label(),
                        Sensitivity.newBuilder().setNettingSet(set).setMethod(change.swept() ? "adjoint" : "bump")));
        sums.merge(input, change.figures(), Changes::plus);
    }

    private void addBook() {
        book.forEach(
                (input, sum) -> result.addBookSensitivities(sum.write(input.label(), BookSensitivity.newBuilder())));
        for (Hedge hedge : hedges(book.entrySet().stream()
                .map(sum -> sum.getValue()
                        .write(sum.getKey().label(), Sensitivity.newBuilder())
                        .build()))) {
            BookHedge.Builder row = result.addBookHedgesBuilder();
            hedge.getAllFields()
                    .forEach((field, value) ->
                            row.setField(BookHedge.getDescriptor().findFieldByName(field.getName()), value));
        }
    }

    private List<Hedge> hedges(Stream<Sensitivity> rows) {
        List<Sensitivity> deltas =
                rows.filter(row -> row.getFactor().equals(MarketBumps.RATE)).toList();
        return hedges == null || deltas.isEmpty() ? List.of() : hedges.of(deltas);
    }
}
