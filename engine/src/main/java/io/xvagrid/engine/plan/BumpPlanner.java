package io.xvagrid.engine.plan;

import io.xvagrid.engine.analytics.BumpedMarkets;
import io.xvagrid.engine.analytics.GammaRows;
import io.xvagrid.engine.analytics.MarketBumps;
import io.xvagrid.engine.analytics.SaCvaShifts;
import io.xvagrid.engine.resolve.JobResolver;
import io.xvagrid.engine.resolve.PlanningThreads;
import io.xvagrid.engine.resolve.ResolvedJob;
import io.xvagrid.engine.resolve.check.FittedJob;
import io.xvagrid.engine.resolve.check.InvalidJobException;
import io.xvagrid.engine.resolve.check.PlanningMeter;
import io.xvagrid.engine.resolve.market.ParSwaps;
import io.xvagrid.grid.v1.PlanData;
import io.xvagrid.grid.v1.Scenario;
import io.xvagrid.v1.Analytics;
import io.xvagrid.v1.Job;
import io.xvagrid.v1.SensitivityMethod;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Lays out the scenarios of a job's sensitivities: one for each bumped market, the adjoint sweep, and the gammas' shifts. */
final class BumpPlanner {
    private final Job job;
    private final Job quoted;
    private final JobResolver resolver;
    private final ResolvedJob resolved;
    private final PlanData.Builder plan;
    private final Function<Scenario.Kind, Scenario.Builder> newScenario;

    BumpPlanner(
            Job job,
            JobResolver resolver,
            ResolvedJob resolved,
            PlanData.Builder plan,
            Function<Scenario.Kind, Scenario.Builder> newScenario) {
        this.job = job;
        quoted = FittedJob.withoutBook(job);
        this.resolver = resolver;
        this.resolved = resolved;
        this.plan = plan;
        this.newScenario = newScenario;
    }

    void plan(PlanningThreads threads) {
        Analytics analytics = job.getAnalytics();
        if (analytics.getSensitivities() || analytics.getGammas()) {
            plan.addAllQuotedCounterparties(quoted.getCounterpartiesList());
        }
        if (analytics.getSensitivities()) {
            addBumps();
        } else if (!analytics.getSaCva()
                && analytics.getSensitivityMethod() != SensitivityMethod.SENSITIVITY_METHOD_UNSPECIFIED) {
            plan.getHeadingBuilder()
                    .addWarningsBuilder()
                    .setField("analytics.sensitivityMethod")
                    .setDescription("has no effect without `sensitivities: true`");
        }
        if (analytics.getSaCva()) {
            SaCvaShifts.ofMarket(plan.getScenarios(0).getFrame(), resolved.currencies())
                    .forEach(shift -> newScenario
                            .apply(Scenario.Kind.KIND_BUMPED)
                            .setFrame(shift.bumped())
                            .setBump(shift.label()));
        }
        if (analytics.getSensitivityMethod() != SensitivityMethod.SENSITIVITY_METHOD_BUMP
                && SweptWork.choose(job, resolver, resolved, plan, threads)) {
            // It reads the bumps from their own scenarios.
            newScenario.apply(Scenario.Kind.KIND_ADJOINT).clearBump();
        }
        if (analytics.getGammas()) {
            quoted.getMarket().getCurvesList().stream()
                    .map(curve -> curve.getCurrency())
                    .distinct()
                    .sorted()
                    .forEach(this::addParallelShifts);
        }
    }

    private void addBumps() {
        ParSwaps swaps = new ParSwaps(quoted);
        plan.getHeadingBuilder().addAllWarnings(swaps.warnings());
        swaps.terms().forEach(terms -> plan.addHedgeSwapsBuilder().setTerms(terms));
        BumpedMarkets markets =
                BumpedMarkets.of(quoted, plan.getScenarios(0).getFrame(), resolved.valuationDate(), this::refit);
        plan.getHeadingBuilder().addAllWarnings(markets.warnings());
        for (BumpedMarkets.Refit bump : markets.refits()) {
            boolean rate = bump.label().getFactor().equals(MarketBumps.RATE);
            if (rate || MarketBumps.moves(plan.getScenarios(0).getFrame(), bump.frame())) {
                newScenario
                        .apply(Scenario.Kind.KIND_BUMPED)
                        .setFrame(bump.frame())
                        .setBump(bump.label())
                        .setLowered(bump.lowered());
            }
            List<Double> deltas = rate ? swaps.valuesUnder(bump.frame()) : List.of();
            for (int swap = 0; swap < deltas.size(); swap++) {
                plan.getHedgeSwapsBuilder(swap).addDeltas(bump.lowered() ? -deltas.get(swap) : deltas.get(swap));
            }
        }
    }

    private void addParallelShifts(String currency) {
        Set<String> curves = quoted.getMarket().getCurvesList().stream()
                .filter(curve -> curve.getCurrency().equals(currency))
                .map(curve -> curve.getName())
                .collect(Collectors.toSet());
        try {
            List<Job> frames = Stream.of(GammaRows.SHIFT, -GammaRows.SHIFT)
                    .map(size -> refit(MarketBumps.together(
                            quoted,
                            resolved.valuationDate(),
                            size,
                            label -> label.getFactor().equals(MarketBumps.RATE) && curves.contains(label.getName()))))
                    .toList();
            for (int i = 0; i < frames.size(); i++) {
                newScenario
                        .apply(Scenario.Kind.KIND_PARALLEL)
                        .setFrame(frames.get(i))
                        .setLowered(i > 0)
                        .getBumpBuilder()
                        .setName(currency);
            }
        } catch (InvalidJobException unfit) {
            plan.getHeadingBuilder()
                    .addWarningsBuilder()
                    .setField("analytics.gammas")
                    .setDescription("%s has no row, since its curves cannot move %dbp both ways: %s"
                            .formatted(currency, GammaRows.SHIFT, unfit.getMessage()));
        }
    }

    private Job refit(Job bumped) {
        return PlanningMeter.transiently(
                () -> JobResolver.refit(bumped, resolver.fitted()).job());
    }
}
