package io.xvagrid.engine.plan;

import io.xvagrid.engine.adjoint.Coverage;
import io.xvagrid.engine.adjoint.MarketShift;
import io.xvagrid.engine.analytics.MarketBumps;
import io.xvagrid.engine.exposure.CompiledSet;
import io.xvagrid.engine.model.GaussianParameters;
import io.xvagrid.engine.resolve.JobResolver;
import io.xvagrid.engine.resolve.PlanningThreads;
import io.xvagrid.engine.resolve.ResolvedJob;
import io.xvagrid.engine.resolve.check.InvalidJobException;
import io.xvagrid.engine.resolve.check.PlanningMeter;
import io.xvagrid.engine.valuation.training.ValuationSettings;
import io.xvagrid.grid.v1.BookSet;
import io.xvagrid.grid.v1.PlanData;
import io.xvagrid.grid.v1.Scenario;
import io.xvagrid.v1.Counterparty;
import io.xvagrid.v1.Job;
import io.xvagrid.v1.NettingSet;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;

/** Marks the bumps and the netting sets of a plan that the adjoint sweep has. The others are left to bumped runs. */
final class SweptWork {
    private SweptWork() {}

    /** Returns whether the sweep has anything to do. */
    static boolean choose(
            Job job, JobResolver resolver, ResolvedJob resolved, PlanData.Builder plan, PlanningThreads threads) {
        if (!(resolved.model() instanceof GaussianParameters model)
                || resolved.valuation().method() != ValuationSettings.Method.AUTO
                || resolved.valuation().signOnly()) {
            return false;
        }
        List<Scenario.Builder> bumps = plan.getScenariosBuilderList().stream()
                .filter(scenario -> scenario.getKind() == Scenario.Kind.KIND_BUMPED)
                .filter(scenario -> MarketShift.isCovered(model, modelOf(scenario.getFrame())))
                .toList();
        if (bumps.isEmpty()
                || !PlanningMeter.transiently(() ->
                        markSets(job, new MarketShift.Market(model, resolver.curves()), resolved, plan, threads))) {
            return false;
        }
        bumps.forEach(scenario -> scenario.setSwept(true));
        return true;
    }

    private static GaussianParameters modelOf(Job frame) {
        return PlanningMeter.transiently(() -> (GaussianParameters)
                JobResolver.of(frame.toBuilder().clearCounterparties().build())
                        .resolve(List.of(), id -> false)
                        .model());
    }

    private static boolean markSets(
            Job job, MarketShift.Market base, ResolvedJob resolved, PlanData.Builder plan, PlanningThreads threads) {
        Job probe = MarketBumps.together(
                plan.getScenarios(0).getFrame(),
                resolved.valuationDate(),
                1,
                label -> !label.getFactor().equals(MarketBumps.VOLATILITY));
        JobResolver resolver = JobResolver.of(probe.toBuilder()
                .addAllNettingSets(job.getNettingSetsList())
                .addAllTrades(job.getTradesList())
                .build());
        ResolvedJob probed;
        try {
            probed = resolver.resolve(threads);
        } catch (InvalidJobException atTheEdge) {
            // An input lies at the edge of its range. Bumping copes with that, one input at a time.
            return false;
        }
        Map<String, CompiledSet> others = probed.counterparties().stream()
                .flatMap(party -> party.sets().stream())
                .collect(Collectors.toMap(CompiledSet::id, set -> set));
        MarketShift shift = new MarketShift(
                base, new MarketShift.Market((GaussianParameters) probed.model(), resolver.curves()), probed.lastDay());
        Map<String, Counterparty> parties =
                job.getCounterpartiesList().stream().collect(Collectors.toMap(Counterparty::getId, party -> party));
        boolean any = false;
        for (int party = 0; party < resolved.counterparties().size(); party++) {
            List<CompiledSet> sets = resolved.counterparties().get(party).sets();
            for (int place = 0; place < sets.size(); place++) {
                BookSet.Builder set =
                        plan.getBooksBuilder(0).getPartiesBuilder(party).getSetsBuilder(place);
                if (hasPlainTerms(
                        set.getTerms(),
                        Objects.requireNonNull(parties.get(set.getTerms().getCounterparty())))) {
                    mark(
                            sets.get(place),
                            Objects.requireNonNull(others.get(sets.get(place).id())),
                            shift,
                            set);
                    any |= set.getSwept();
                }
            }
        }
        return any;
    }

    /** The sweep has no derivatives of wrong-way risk, initial margin, or collateral in another currency. */
    private static boolean hasPlainTerms(NettingSet set, Counterparty party) {
        return !party.hasWrongWay()
                && !set.getCsa().hasInitialMargin()
                && set.getCsa().getCurrency().isEmpty();
    }

    private static void mark(CompiledSet set, CompiledSet probed, MarketShift shift, BookSet.Builder marked) {
        List<String> recompiled = new ArrayList<>();
        for (int i = 0; i < set.trades().size(); i++) {
            Coverage coverage = Coverage.of(set.trades().get(i), probed.trades().get(i), shift);
            if (coverage == Coverage.NONE) {
                return;
            }
            if (coverage == Coverage.RECOMPILED) {
                recompiled.add(set.trades().get(i).id());
            }
        }
        marked.setSwept(true).addAllRecompiled(recompiled);
    }
}
