package io.xvagrid.engine.exposure;

import io.xvagrid.engine.model.PathMeasure;
import io.xvagrid.engine.simulation.DrawCache;
import io.xvagrid.engine.simulation.PathBlock;
import io.xvagrid.engine.valuation.Timeline;
import io.xvagrid.kernels.Kernels;
import io.xvagrid.kernels.Workspace;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Simulates blocks of paths for a group of counterparties, a day at a time, and tallies them. Not thread-safe. */
public final class BlockSweep {
    private final Study study;
    private final List<List<PricedSet>> parties;
    private final Kernels kernels;
    private final DrawCache draws;
    private final Runnable checkpoint;
    private final int[] valuedDays;
    private final int horizonDay;
    private @Nullable Workspace lastWorkspace;

    /** Takes each counterparty's sets. The checkpoint is called often, and may throw to stop the work. */
    public BlockSweep(
            Study study, List<List<PricedSet>> parties, Kernels kernels, DrawCache draws, Runnable checkpoint) {
        this.draws = draws;
        this.study = study;
        this.parties = parties;
        this.kernels = kernels;
        this.checkpoint = checkpoint;
        List<PricedSet> sets = parties.stream().flatMap(List::stream).toList();
        valuedDays = IntStream.concat(
                        IntStream.of(0), sets.stream().flatMapToInt(set -> IntStream.of(set.valuedDays())))
                .distinct()
                .sorted()
                .toArray();
        horizonDay = sets.stream()
                .flatMap(set -> set.trades().stream())
                .mapToInt(trade -> trade.planned().trade().lastDay())
                .reduce(valuedDays[valuedDays.length - 1], Math::max);
    }

    /**
     * Tallies a range of blocks, adding them up as a binary tree. A range whose length is a power of two that divides
     * its start is a subtree of the whole job's, so every such split gives the same bits.
     */
    public Tally run(int firstBlock, int blocks) {
        return run(firstBlock, blocks, new Tally(study.tails()));
    }

    /** The tally of all the paths if it gives every quantile, which it all but always does; else a new one that does. */
    public Tally withEveryQuantile(Tally tally) {
        int blocks = Integer.highestOneBit(2 * study.blocks() - 1);
        return tally.hasEveryQuantile()
                ? tally
                : run(0, blocks, new Tally(study.tails().whole()));
    }

    private Tally run(int firstBlock, int blocks, Tally tally) {
        if (blocks == 1) {
            addBlock(firstBlock, tally);
            return tally;
        }
        int half = blocks / 2;
        Tally left = run(firstBlock, half, tally);
        return firstBlock + half < study.blocks() ? left.merge(run(firstBlock + half, half, left.next())) : left;
    }

    private void addBlock(int number, Tally tally) {
        int size = Study.pathsIn(study.paths(), number, 1);
        if (lastWorkspace == null || lastWorkspace.size() != size) {
            lastWorkspace = new Workspace(kernels, size);
        }
        PathBlock block = new PathBlock(
                PathBlock.EXPOSURE, study.sampling(), (long) number * Study.BLOCK, horizonDay, lastWorkspace, draws);
        // Realised flows may be paid after a forward measure's bond has matured, so they are discounted by the bank
        // account.
        boolean signOnly = study.valuation().signOnly();
        PathMeasure own = study.measures().get(0);
        PathMeasure pricing = signOnly ? PathMeasure.MONEY_MARKET : PathMeasure.forPricing(own);
        boolean together = study.profiles() && pricing.equals(own);
        Timeline ahead = signOnly ? new Timeline(study.simulator().paths(pricing, block)) : null;
        sweep(new View(
                study, timeline(pricing, block), true, together ? 0 : View.NO_PROFILE, ahead, tally, checkpoint));
        for (int profile = together ? 1 : 0;
                study.profiles() && profile < study.measures().size();
                profile++) {
            sweep(new View(
                    study, timeline(study.measures().get(profile), block), false, profile, null, tally, checkpoint));
        }
    }

    private Timeline timeline(PathMeasure measure, PathBlock block) {
        return new Timeline(study.simulator().paths(measure, block), valuedDays);
    }

    private void sweep(View view) {
        List<SetSweep> sweeps = new ArrayList<>();
        parties.forEach(sets -> sets.forEach(set -> sweeps.add(new SetSweep(view, set, sweeps.size()))));
        if (view.ahead() != null) {
            view.ahead().finish();
        }
        double[] deflator = view.workspace().filled(1);
        for (int day : valuedDays) {
            checkpoint.run();
            view.timeline().advanceTo(day);
            sweeps.forEach(sweep -> sweep.makeCalls(day));
            int date = Collections.binarySearch(study.days(), day);
            if (date > 0) {
                if (view.pricing()) {
                    view.timeline().paths().deflator(deflator);
                }
                observe(view, sweeps.iterator(), date, deflator);
            }
        }
        if (view.isMain()) {
            view.timeline().finish();
        }
    }

    private void observe(View view, Iterator<SetSweep> sweeps, int date, double[] deflator) {
        for (int party = 0; party < parties.size(); party++) {
            checkpoint.run();
            int sets = parties.get(party).size();
            double[] exposure = view.isMain() && sets > 1 ? view.workspace().filled(0) : null;
            for (int set = 0; set < sets; set++) {
                sweeps.next().observe(date, deflator, exposure);
            }
            if (exposure != null) {
                double noise = parties.get(party).stream()
                        .mapToDouble(PricedSet::noise)
                        .reduce(0, Double::sum);
                view.tally().addTail(Series.PARTY_TAIL, party, 0, date, exposure, noise, view.workspace());
                view.workspace().give(exposure);
            }
        }
    }
}
