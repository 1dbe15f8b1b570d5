package io.xvagrid.engine.run;

import io.xvagrid.engine.exposure.CompiledSet;
import io.xvagrid.engine.exposure.ExposureSpec;
import io.xvagrid.engine.model.GaussianParameters;
import io.xvagrid.engine.model.PathMeasure;
import io.xvagrid.engine.noise.DrawCache;
import io.xvagrid.engine.resolve.ResolvedJob;
import io.xvagrid.engine.trade.CompiledTrade;
import io.xvagrid.engine.valuation.portfolio.TodayPricer;
import io.xvagrid.engine.valuation.training.Trainer;
import io.xvagrid.engine.wire.WireFormat;
import io.xvagrid.grid.v1.TrainedData;
import io.xvagrid.kernels.Kernels;
import io.xvagrid.kernels.Workspace;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Trains regressed trades, one after another. */
final class TrainingRun {
    private final ResolvedJob job;
    private final ExposureSpec spec;
    private final TodayPricer pricer;
    private final Trainer trainer;

    TrainingRun(ResolvedJob job, ExposureSpec spec, Kernels kernels, Runnable checkpoint) {
        this.job = job;
        this.spec = spec;
        pricer = new TodayPricer(spec.simulator());
        trainer = new Trainer(
                spec.simulator(),
                spec.valuation(),
                spec.passMeasures(),
                new Workspace(kernels, job.valuation().trainingPaths()),
                DrawCache.NONE,
                checkpoint);
    }

    /** All of the job's trades. */
    List<TrainedData> all() {
        return sets(job)
                .flatMap(set -> set.trades().stream().map(trade -> train(set, trade)))
                .toList();
    }

    /**
     * The job's regressed trades, given how they were trained in the market before a bump. One that the bump does not reach would
     * train to the same bits, and is not trained again.
     *
     * @param before those trades in that market
     */
    List<TrainedData> again(ResolvedJob before, List<PathMeasure> measuresBefore, List<TrainedData> trained) {
        Map<String, TrainedData> known =
                trained.stream().collect(Collectors.toMap(TrainedData::getTrade, data -> data));
        Map<String, CompiledTrade> earlier = sets(before)
                .flatMap(set -> set.trades().stream())
                .collect(Collectors.toMap(CompiledTrade::id, trade -> trade));
        boolean sameMeasures = measuresBefore.containsAll(spec.passMeasures());
        return sets(job)
                .flatMap(set -> set.trades().stream()
                        .filter(trade -> earlier.containsKey(trade.id()))
                        .map(trade -> sameMeasures
                                        && trainsAlike(before, Objects.requireNonNull(earlier.get(trade.id())), trade)
                                ? Objects.requireNonNull(known.get(trade.id()))
                                : train(set, trade)))
                .toList();
    }

    private TrainedData train(CompiledSet set, CompiledTrade trade) {
        int[] days = spec.valuedDays(set);
        return WireFormat.encode(
                trade.id(),
                pricer.plan(trade, spec.valuation().method()).claims().stream()
                        .map(claim -> trainer.train(claim, days))
                        .toList());
    }

    private boolean trainsAlike(ResolvedJob earlier, CompiledTrade first, CompiledTrade trade) {
        return first.holdings().equals(trade.holdings())
                && pricer.plan(trade, spec.valuation().method()).claims().stream()
                        .allMatch(claim -> claim.currencies().isEmpty())
                && earlier.model() instanceof GaussianParameters before
                && job.model() instanceof GaussianParameters after
                && first.holdings().stream()
                        .allMatch(holding -> before.agreesWith(after, holding.currency(), first.lastDay()));
    }

    private static Stream<CompiledSet> sets(ResolvedJob job) {
        return job.counterparties().stream().flatMap(party -> party.sets().stream());
    }
}
