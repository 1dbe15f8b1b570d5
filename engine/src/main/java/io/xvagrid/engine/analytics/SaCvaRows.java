package io.xvagrid.engine.analytics;

import io.xvagrid.engine.adjoint.Adjustment;
import io.xvagrid.engine.regulatory.CapitalTerms;
import io.xvagrid.engine.regulatory.SaCva;
import io.xvagrid.engine.resolve.credit.CounterpartyTerms;
import io.xvagrid.engine.statistics.Mean;
import io.xvagrid.engine.wire.WireFormat;
import io.xvagrid.grid.v1.PlanData;
import io.xvagrid.grid.v1.SetSummary;
import io.xvagrid.v1.Counterparty;
import io.xvagrid.v1.JobResult;
import io.xvagrid.v1.Sensitivity;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Gathers the whole book's changes in CVA under {@link SaCvaShifts}, and writes SA-CVA's sensitivities and capital. */
public final class SaCvaRows {
    /** By part of the capital and by currency, the weighted sensitivities. */
    private final Map<String, Map<String, List<Mean>>> weighted = new HashMap<>();

    private final List<SetSummary> base;
    private final JobResult.Builder result;

    /** Takes the job's own figures, and a result that has their rows. */
    public SaCvaRows(List<SetSummary> base, JobResult.Builder result) {
        this.base = base;
        this.result = result;
    }

    /** Adds the sensitivities to the plan's shifts of rates, exchange rates and volatilities. */
    public void addMarket(PlanData plan, MarketChanges changes) {
        Map<Integer, Mean> sums = new TreeMap<>();
        base.forEach(set -> changes.of(set.getId())
                .forEach((place, change) -> sums.merge(place, change.figures().of(Adjustment.CVA), Mean::plus)));
        for (int place = 1; place < plan.getScenariosCount(); place++) {
            if (SaCvaShifts.includes(plan.getScenarios(place))) {
                add(plan.getScenarios(place).getBump(), sums.getOrDefault(place, Mean.ZERO));
            }
        }
    }

    private void add(Sensitivity label, Mean change) {
        boolean rate = label.getFactor().equals(SaCvaShifts.RATE_DELTA);
        double weight = label.getFactor().equals(SaCvaShifts.FX_DELTA) ? SaCva.FX_WEIGHT : SaCva.VEGA_WEIGHT;
        if (rate) {
            int tenor = SaCva.RATE_TENORS.indexOf(label.getBucket());
            weight = tenor < 0 ? SaCva.PARALLEL_WEIGHT : SaCva.RATE_WEIGHTS.get(tenor);
        }
        Mean sensitivity = change.times(1 / (rate ? Bump.BASIS_POINT : SaCvaShifts.RELATIVE_SHIFT));
        weighted.computeIfAbsent(label.getFactor(), part -> new TreeMap<>())
                .computeIfAbsent(label.getName(), currency -> new ArrayList<>())
                .add(addRow(label.getFactor(), label.getName(), label.getBucket(), sensitivity, weight));
    }

    /** Adds the credit sensitivities, which the job's own figures hold, and then the capital. */
    public void finish(List<Counterparty> counterparties) {
        Map<String, Mean> parts = new LinkedHashMap<>();
        for (String part : List.of(SaCvaShifts.RATE_DELTA, SaCvaShifts.RATE_VEGA)) {
            parts.put(part, SaCva.rates(weighted.getOrDefault(part, Map.of()).values()));
        }
        for (String part : List.of(SaCvaShifts.FX_DELTA, SaCvaShifts.FX_VEGA)) {
            parts.put(part, SaCva.fx(weighted.getOrDefault(part, Map.of()).values()));
        }
        parts.put(SaCvaShifts.CREDIT_DELTA, SaCva.credit(names(counterparties)));
        addCapital("saCva", parts.values().stream().reduce(Mean.ZERO, Mean::plus));
        parts.forEach(this::addCapital);
    }

    private List<SaCva.Name> names(List<Counterparty> counterparties) {
        Map<String, String> partyOf = new HashMap<>();
        result.getXvaList().forEach(row -> partyOf.put(row.getNettingSet(), row.getCounterparty()));
        Map<String, List<SetSummary>> byParty =
                base.stream().collect(Collectors.groupingBy(set -> Objects.requireNonNull(partyOf.get(set.getId()))));
        return counterparties.stream()
                .filter(party -> byParty.containsKey(party.getId()))
                .sorted(Comparator.comparing(Counterparty::getId))
                .map(party -> name(party, byParty.getOrDefault(party.getId(), List.of())))
                .toList();
    }

    private SaCva.Name name(Counterparty party, List<SetSummary> sets) {
        CapitalTerms terms = CounterpartyTerms.capitalOf(party);
        List<Mean> byTenor = new ArrayList<>();
        for (int tenor = 0; tenor < SaCva.CREDIT_TENORS.size(); tenor++) {
            Mean change = Mean.ZERO;
            for (SetSummary set : sets) {
                change = change.plus(WireFormat.mean(set.getSpreadChanges(tenor).getNumbersList()));
            }
            byTenor.add(addRow(
                    SaCvaShifts.CREDIT_DELTA,
                    party.getId(),
                    SaCva.CREDIT_TENORS.get(tenor),
                    change.times(1 / Bump.BASIS_POINT),
                    terms.cvaWeight()));
        }
        return new SaCva.Name(terms, byTenor);
    }

    /** Returns the weighted sensitivity. */
    private Mean addRow(String part, String name, String tenor, Mean sensitivity, double weight) {
        result.addSaCvaSensitivitiesBuilder()
                .setMeasure(part)
                .setName(name)
                .setTenor(tenor)
                .setSensitivity(sensitivity.value())
                .setSensitivityStdErr(sensitivity.stdErr())
                .setRiskWeight(weight);
        return sensitivity.times(weight);
    }

    private void addCapital(String measure, Mean capital) {
        result.addCapitalBuilder().setMeasure(measure).setValue(capital.value()).setValueStdErr(capital.stdErr());
    }
}
