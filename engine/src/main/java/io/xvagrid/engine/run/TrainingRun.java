package io.xvagrid.engine.run;

import io.xvagrid.engine.exposure.CompiledSet;
import io.xvagrid.engine.exposure.ExposureSpec;
import io.xvagrid.engine.model.GaussianParameters;
import io.xvagrid.engine.noise.DrawCache;
import io.xvagrid.engine.resolve.ResolvedJob;
import io.xvagrid.engine.trade.CompiledTrade;
import io.xvagrid.engine.valuation.portfolio.PlannedTrade;
import io.xvagrid.engine.valuation.portfolio.TodayPricer;
import io.xvagrid.engine.valuation.training.TrainedClaim;
import io.xvagrid.engine.valuation.training.Trainer;
import io.xvagrid.engine.wire.WireFormat;
import io.xvagrid.grid.v1.TrainedData;
import io.xvagrid.kernels.Kernels;
import io.xvagrid.kernels.Workspace;
import java.util.ArrayList;
import java.util.List;

/** Trains a batch of trades in several scenarios, one trade after another, so that the scenarios share its draws. */
final class TrainingRun {
    private static final long DRAW_BYTES = 256L << 20;

    /** The batch as one scenario resolves it. */
    record Version(int scenario, ResolvedJob job, ExposureSpec spec) {
        List<CompiledSet> sets() {
            return job.counterparties().stream()
                    .flatMap(party -> party.sets().stream())
                    .toList();
        }
    }

    private final List<Version> versions;
    private final Workspace workspace;
    private final Runnable checkpoint;

    TrainingRun(List<Version> versions, Kernels kernels, Runnable checkpoint) {
        this.versions = versions;
        this.checkpoint = checkpoint;
        workspace = new Workspace(kernels, versions.get(0).job().valuation().trainingPaths());
    }

    /** Leaves out a trade in a later scenario where it would train to the same bits as in the first. */
    List<TrainedData> run() {
        List<TrainedData> trained = new ArrayList<>();
        List<CompiledSet> sets = versions.get(0).sets();
        for (int set = 0; set < sets.size(); set++) {
            for (int trade = 0; trade < sets.get(set).trades().size(); trade++) {
                train(set, trade, trained);
            }
        }
        return trained;
    }

    private void train(int setPlace, int tradePlace, List<TrainedData> out) {
        DrawCache draws = versions.size() > 1 ? new DrawCache(DRAW_BYTES) : DrawCache.NONE;
        CompiledTrade first = versions.get(0).sets().get(setPlace).trades().get(tradePlace);
        for (int place = 0; place < versions.size(); place++) {
            Version version = versions.get(place);
            ExposureSpec spec = version.spec();
            CompiledSet set = version.sets().get(setPlace);
            PlannedTrade trade = new TodayPricer(spec.simulator())
                    .plan(set.trades().get(tradePlace), spec.valuation().method());
            if (place == 0 || !trainsAlike(first, trade, version)) {
                Trainer trainer = new Trainer(
                        spec.simulator(), spec.valuation(), spec.passMeasures(), workspace, draws, checkpoint);
                int[] days = spec.valuedDays(set);
                List<TrainedClaim> claims = trade.claims().stream()
                        .map(claim -> trainer.train(claim, days))
                        .toList();
                out.add(WireFormat.encode(version.scenario(), first.id(), claims));
            }
        }
    }

    private boolean trainsAlike(CompiledTrade first, PlannedTrade trade, Version version) {
        return first.holdings().equals(trade.trade().holdings())
                && versions.get(0)
                        .spec()
                        .passMeasures()
                        .containsAll(version.spec().passMeasures())
                && versions.get(0).job().model() instanceof GaussianParameters before
                && version.job().model() instanceof GaussianParameters after
                && trade.claims().stream().allMatch(claim -> claim.currencies().isEmpty())
                && first.holdings().stream()
                        .allMatch(holding -> before.agreesWith(after, holding.currency(), first.lastDay()));
    }
}
