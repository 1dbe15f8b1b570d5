package io.xvagrid.engine.run;

import io.xvagrid.engine.adjoint.AdjointSweep;
import io.xvagrid.engine.adjoint.MarketShift;
import io.xvagrid.engine.analytics.Changes;
import io.xvagrid.engine.exposure.ExposureSpec;
import io.xvagrid.engine.exposure.PricedSet;
import io.xvagrid.engine.exposure.Tally;
import io.xvagrid.engine.model.GaussianParameters;
import io.xvagrid.engine.noise.DrawCache;
import io.xvagrid.engine.resolve.JobResolver;
import io.xvagrid.engine.resolve.ResolvedJob;
import io.xvagrid.engine.statistics.Mean;
import io.xvagrid.engine.trade.CompiledTrade;
import io.xvagrid.engine.wire.WireFormat;
import io.xvagrid.grid.v1.BookSet;
import io.xvagrid.grid.v1.PlanData;
import io.xvagrid.grid.v1.Scenario;
import io.xvagrid.grid.v1.Subtree;
import io.xvagrid.grid.v1.WorkDone;
import io.xvagrid.kernels.Kernels;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Runs a range of blocks of the adjoint sweep, or turns the tally of all of them into each set's changes. */
final class AdjointRun {

    private final List<BookSet> recompiled;
    private final List<Scenario> bumps;

    private final MarketShift.Market base;
    private final int lastDay;

    /** Takes the swept sets, and what resolved them in the job's own market. */
    AdjointRun(PlanData plan, List<BookSet> sets, JobResolver resolver, ResolvedJob job) {

        recompiled = sets.stream()
                .map(set -> BookSet.newBuilder()
                        .setTerms(set.getTerms())
                        .addAllTrades(set.getTradesList().stream()
                                .filter(trade -> set.getRecompiledList().contains(trade.getId()))
                                .toList())
                        .build())
                .toList();
        bumps = plan.getScenariosList().stream().filter(Scenario::getSwept).toList();
        base = new MarketShift.Market((GaussianParameters) job.model(), resolver.curves());
        lastDay = job.lastDay();
    }

    WorkDone run(
            Subtree range,
            ExposureSpec spec,
            List<PricedSet> sets,
            Kernels kernels,
            DrawCache draws,
            Runnable checkpoint) {
        AdjointSweep sweep =
                new AdjointSweep(spec, base.model(), sets, bumps.size(), bump -> bumped(bumps.get(bump)), checkpoint);
        Tally tally = range.hasTally()
                ? Tally.decode(WireFormat.rows(range.getTally()), spec.tails())
                : sweep.run(range.getFirstBlock(), range.getBlocks(), kernels, draws);
        WorkDone.Builder done = WorkDone.newBuilder();
        if (range.getBlocks() < spec.blocks()) {
            return done.setSubtree(range.toBuilder()
                            .setTally(WireFormat.encodeRows(tally.encode()))
                            .addAllCva(WireFormat.encode(Mean.ZERO)))
                    .build();
        }
        IntStream.range(0, sets.size())
                .forEach(owner -> done.getFiguresBuilder()
                        .addChanges(Changes.encode(
                                sets.get(owner).terms().id(),
                                IntStream.range(0, bumps.size())
                                        .mapToObj(bump -> new Changes(sweep.changes(tally, owner, bump)))
                                        .toList())));
        return done.build();
    }

    private AdjointSweep.Bumped bumped(Scenario scenario) {
        JobResolver resolver = TaskRunner.resolver(scenario, recompiled);
        ResolvedJob moved = resolver.resolve(scenario.getGridDaysList(), id -> true);
        return new AdjointSweep.Bumped(
                new MarketShift(
                        base, new MarketShift.Market((GaussianParameters) moved.model(), resolver.curves()), lastDay),
                moved.counterparties().stream()
                        .flatMap(party -> party.sets().stream().map(set -> party.credit()))
                        .toList(),
                moved.own(),
                moved.counterparties().stream()
                        .flatMap(party -> party.sets().stream())
                        .flatMap(set -> set.trades().stream())
                        .collect(Collectors.toMap(CompiledTrade::id, trade -> trade)));
    }
}
