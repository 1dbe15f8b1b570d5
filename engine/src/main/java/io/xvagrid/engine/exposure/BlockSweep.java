package io.xvagrid.engine.exposure;

import io.xvagrid.engine.noise.DrawCache;
import io.xvagrid.engine.noise.PathBlock;
import io.xvagrid.engine.statistics.PathBlocks;
import io.xvagrid.engine.valuation.Interpolants;
import io.xvagrid.engine.valuation.Timeline;
import io.xvagrid.kernels.Kernels;
import io.xvagrid.kernels.Workspace;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Simulates blocks of paths for a group of counterparties, a day at a time, and tallies them. Not thread-safe. */
public final class BlockSweep {
    private final ExposureSpec spec;
    private final List<List<PricedSet>> parties;
    private final Kernels kernels;
    private final DrawCache draws;
    private final Runnable checkpoint;
    private final int[] valuedDays;
    private final int horizonDay;
    private @Nullable Workspace lastWorkspace;

    /** By pass. They are kept only where there are several blocks, or moved states, to share them. */
    private final Map<Integer, Interpolants> interpolants = new HashMap<>();

    private boolean several;

    /** Takes each counterparty's sets. The checkpoint is called often, and may throw to stop the work. */
    public BlockSweep(
            ExposureSpec spec, List<List<PricedSet>> parties, Kernels kernels, DrawCache draws, Runnable checkpoint) {
        this.draws = draws;
        this.spec = spec;
        this.parties = parties;
        this.kernels = kernels;
        this.checkpoint = checkpoint;
        List<PricedSet> sets = parties.stream().flatMap(List::stream).toList();
        several = sets.stream().anyMatch(PricedSet::isRevalued);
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

    /** Tallies a range of blocks. */
    public Tally run(int firstBlock, int blocks) {
        return run(firstBlock, blocks, new Tally(spec.tails()));
    }

    /** The tally of all the paths if it gives every quantile, which it all but always does; else a new one that does. */
    public Tally withEveryQuantile(Tally tally) {
        int blocks = Integer.highestOneBit(2 * spec.blocks() - 1);
        return tally.hasEveryQuantile()
                ? tally
                : run(0, blocks, new Tally(spec.tails().whole()));
    }

    private Tally run(int firstBlock, int blocks, Tally tally) {
        several = blocks > 1;
        return Tally.overBlocks(firstBlock, blocks, spec.blocks(), tally, this::addBlock);
    }

    private void addBlock(int number, Tally tally) {
        int size = PathBlocks.pathsIn(spec.paths(), number, 1);
        if (lastWorkspace == null || lastWorkspace.size() != size) {
            lastWorkspace = new Workspace(kernels, size);
        }
        PathBlock block = new PathBlock(
                PathBlock.EXPOSURE, spec.sampling(), (long) number * PathBlocks.SIZE, horizonDay, lastWorkspace, draws);
        for (PassPurpose purpose : PassPurpose.of(spec)) {
            Interpolants kept =
                    several ? interpolants.computeIfAbsent(purpose.number(), key -> new Interpolants()) : null;
            Timeline timeline = new Timeline(spec.simulator().paths(purpose.measure(), block), kept, valuedDays);
            Timeline ahead = purpose.signOnly() ? new Timeline(spec.simulator().paths(purpose.measure(), block)) : null;
            sweep(new MeasurePass(spec, timeline, purpose, ahead, tally, number, checkpoint));
            lastWorkspace.reclaim();
        }
    }

    private void sweep(MeasurePass pass) {
        List<SetSweep> sweeps = new ArrayList<>();
        parties.forEach(sets -> sets.forEach(set -> sweeps.add(new SetSweep(pass, set, sweeps.size()))));
        if (pass.ahead() != null) {
            pass.ahead().finish();
        }
        double[] deflator = pass.workspace().filled(1);
        for (int day : valuedDays) {
            checkpoint.run();
            pass.timeline().advanceTo(day);
            MarginSweep.measure(sweeps.stream()
                    .map(sweep -> sweep.begin(day))
                    .filter(Objects::nonNull)
                    .toList());
            sweeps.forEach(sweep -> sweep.makeCalls(day));
            int date = Collections.binarySearch(spec.days(), day);
            if (date > 0) {
                if (pass.purpose().discounted()) {
                    pass.timeline().paths().deflator(deflator);
                }
                observe(pass, sweeps.iterator(), date, deflator);
            }
        }
        if (pass.isMain()) {
            pass.timeline().finish();
        }
    }

    private void observe(MeasurePass pass, Iterator<SetSweep> sweeps, int date, double[] deflator) {
        for (int party = 0; party < parties.size(); party++) {
            checkpoint.run();
            int sets = parties.get(party).size();
            double[] exposure = pass.isMain() && sets > 1 ? pass.workspace().filled(0) : null;
            for (int set = 0; set < sets; set++) {
                sweeps.next().observe(date, deflator, exposure);
            }
            if (exposure != null) {
                double noise = parties.get(party).stream()
                        .mapToDouble(PricedSet::noise)
                        .reduce(0, Double::sum);
                pass.tally().addTail(Series.PARTY_TAIL, party, 0, date, exposure, noise, pass.workspace());
                pass.workspace().give(exposure);
            }
        }
    }
}
