package io.xvagrid.engine.adjoint;

import io.xvagrid.engine.adjoint.paths.Readings;
import io.xvagrid.engine.adjoint.paths.RecordedPaths;
import io.xvagrid.engine.adjoint.paths.VolatilitySteps;
import io.xvagrid.engine.adjustment.OwnTerms;
import io.xvagrid.engine.exposure.ExposureSpec;
import io.xvagrid.engine.exposure.PricedSet;
import io.xvagrid.engine.exposure.Tally;
import io.xvagrid.engine.market.CreditCurve;
import io.xvagrid.engine.model.GaussianModel;
import io.xvagrid.engine.model.GaussianParameters;
import io.xvagrid.engine.model.Matrices;
import io.xvagrid.engine.model.PathMeasure;
import io.xvagrid.engine.noise.DrawCache;
import io.xvagrid.engine.noise.PathBlock;
import io.xvagrid.engine.simulation.GaussianSimulator;
import io.xvagrid.engine.statistics.Mean;
import io.xvagrid.engine.statistics.PathBlocks;
import io.xvagrid.engine.statistics.Replicates;
import io.xvagrid.engine.trade.CompiledTrade;
import io.xvagrid.engine.valuation.Interpolants;
import io.xvagrid.engine.valuation.portfolio.PlannedTrade;
import io.xvagrid.engine.valuation.portfolio.TodayPricer;
import io.xvagrid.kernels.Kernels;
import io.xvagrid.kernels.Workspace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds how some netting sets' figures change under each of many bumps, from one sweep of the paths. It works under the
 * money-market measure, whichever the job has. Not thread-safe.
 */
public final class AdjointSweep {
    /** Sets share one recording of the paths as long as it takes no more vectors than this. */
    public static final int MOST_RECORDED = 20_000;

    /**
     * One bump, as resolving its market gives it.
     *
     * @param credit the curve of each set's counterparty, in the order of the sets
     * @param recompiled the trades of {@link Coverage#RECOMPILED}, by id
     */
    public record Bumped(
            MarketShift shift, List<CreditCurve> credit, OwnTerms own, Map<String, CompiledTrade> recompiled) {}

    /** With, by bump, any change in the weights of its dates. */
    @SuppressWarnings("ArrayRecordComponent") // Carries numbers; never compared.
    private record NettingSet(
            PricedSet priced, double[][] weights, List<NettedAdjoint> parts, Map<Integer, double[][]> weightChanges) {}

    /** The sets from one position to before another. */
    private record Batch(int first, int end, Readings readings) {}

    private final ExposureSpec spec;
    private final GaussianModel model;
    private final VolatilitySteps steps;
    private final Runnable checkpoint;
    private final List<NettingSet> sets = new ArrayList<>();
    private final List<MarketShift> shifts = new ArrayList<>();
    private final List<double[]> volatilityChanges = new ArrayList<>();
    private final BitSet valuedDays = new BitSet();

    /** Asks for the bumps one at a time, since each comes with a whole market. */
    public AdjointSweep(
            ExposureSpec spec,
            GaussianParameters parameters,
            List<PricedSet> priced,
            int bumps,
            IntFunction<Bumped> bumped,
            Runnable checkpoint) {
        this.spec = spec;
        this.checkpoint = checkpoint;
        model = ((GaussianSimulator) spec.simulator()).model();
        steps = new VolatilitySteps(parameters);
        priced.forEach(set -> sets.add(prepare(set, bumps)));
        TodayPricer pricer = new TodayPricer(spec.simulator());
        Map<PlannedTrade, Double> baseValues = new HashMap<>();
        for (int bump = 0; bump < bumps; bump++) {
            checkpoint.run();
            Bumped market = bumped.apply(bump);
            shifts.add(market.shift());
            volatilityChanges.add(steps.changes(market.shift().model()));
            TodayChanges today = new TodayChanges(market.shift(), pricer, baseValues);
            for (int place = 0; place < sets.size(); place++) {
                NettingSet set = sets.get(place);
                for (NettedAdjoint part : set.parts()) {
                    part.prepare(bump, market.shift(), today, market.recompiled());
                }
                if (!market.credit().get(place).equals(set.priced().credit())
                        || !market.own().equals(spec.own())) {
                    double[][] moved = Adjustment.weights(spec, market.credit().get(place), market.own());
                    Arrays.setAll(moved, figure -> Matrices.plus(moved[figure], -1, set.weights()[figure]));
                    set.weightChanges().put(bump, moved);
                }
            }
        }
    }

    /** Tallies a range of blocks, in the tree that every split follows. */
    public Tally run(int firstBlock, int blocks, Kernels kernels, DrawCache draws) {
        // One pool serves every recording, which is too large to leave to the garbage collector.
        Workspace pool = new Workspace(kernels, PathBlocks.SIZE);
        Tally all = new Tally(spec.tails());
        for (Batch batch : batches()) {
            Interpolants interpolants = new Interpolants();
            all.merge(Tally.overBlocks(firstBlock, blocks, spec.blocks(), new Tally(spec.tails()), (number, tally) -> {
                Workspace workspace = pool.ofSize(PathBlocks.pathsIn(spec.paths(), number, 1));
                PathBlock block = new PathBlock(
                        PathBlock.EXPOSURE, spec.sampling(), (long) number * PathBlocks.SIZE, 0, workspace, draws);
                RecordedPaths paths = new RecordedPaths(
                        model,
                        spec.simulator().paths(PathMeasure.MONEY_MARKET, block),
                        batch.readings(),
                        valuedDays,
                        checkpoint);
                IntStream.range(batch.first(), batch.end()).forEach(owner -> sweep(owner, paths, interpolants, tally));
                paths.release();
            }));
        }
        return all;
    }

    /** From the tally of all the paths: the change in each {@link Adjustment} of the set in some position. */
    public List<Mean> changes(Tally tally, int owner, int bump) {
        double[] sums = Objects.requireNonNullElseGet(tally.changes(owner, bump), PathWeights::noSums);
        List<Mean> changes = new ArrayList<>();
        for (int figure = 0; figure < Adjustment.COUNT; figure++) {
            changes.add(Mean.ofGroups(
                    Arrays.copyOfRange(sums, figure * Replicates.GROUPS, (figure + 1) * Replicates.GROUPS),
                    spec.paths()));
        }
        for (NettedAdjoint part : sets.get(owner).parts()) {
            changes.set(
                    Adjustment.NPV.place(),
                    changes.get(Adjustment.NPV.place()).plus(Mean.exact(part.npvChanges()[bump])));
        }
        return changes;
    }

    private void sweep(int owner, RecordedPaths paths, Interpolants interpolants, Tally tally) {
        Derivatives derivatives = new Derivatives(paths, steps);
        double[][] direct = new double[shifts.size()][PathWeights.SUMS];
        for (NettedAdjoint part : sets.get(owner).parts()) {
            checkpoint.run();
            part.sweep(derivatives, interpolants, sets.get(owner).weightChanges(), direct);
        }
        double[][] throughMarket = derivatives.changes(shifts, volatilityChanges);
        for (int bump = 0; bump < direct.length; bump++) {
            tally.addChanges(owner, bump, Matrices.plus(direct[bump], 1, throughMarket[bump]));
        }
    }

    private NettingSet prepare(PricedSet set, int bumps) {
        int[] days = IntStream.concat(IntStream.of(0), IntStream.of(spec.valuedDays(set.terms())))
                .toArray();
        IntStream.of(days).forEach(valuedDays::set);
        int[] dateSlots = new int[spec.lastDate(set.terms()) + 1];
        int[] callSlots = new int[dateSlots.length];
        Arrays.setAll(dateSlots, date -> Arrays.binarySearch(days, spec.days().get(date)));
        Arrays.setAll(callSlots, date -> Arrays.binarySearch(days, spec.callDay(set.terms(), date)));
        double[][] weights = Adjustment.weights(spec, set.credit(), spec.own());
        Losses.Schedule schedule = new Losses.Schedule(
                days, dateSlots, callSlots, weights, set.terms().collateral());
        List<NettedAdjoint> parts = set.terms().netting()
                ? List.of(new NettedAdjoint(set.trades(), set.npv().value(), schedule, model, bumps))
                : IntStream.range(0, set.trades().size())
                        .mapToObj(i -> new NettedAdjoint(
                                List.of(set.trades().get(i)), set.npvs().get(i).value(), schedule, model, bumps))
                        .toList();
        return new NettingSet(set, weights, set.terms().lastPayDay() == 0 ? List.of() : parts, new HashMap<>());
    }

    private List<Batch> batches() {
        List<Batch> batches = new ArrayList<>();
        for (int place = 0; place < sets.size(); place++) {
            Readings own = readings(sets.get(place));
            Batch last = batches.isEmpty() ? null : batches.get(batches.size() - 1);
            if (last != null && last.readings().sizeWith(own) <= MOST_RECORDED) {
                last.readings().addAll(own);
                batches.set(batches.size() - 1, new Batch(last.first(), place + 1, last.readings()));
            } else {
                batches.add(new Batch(place, place + 1, own));
            }
        }
        return batches;
    }

    /** What its trades read, and the days on which their drivers' volatilities change. */
    private Readings readings(NettingSet set) {
        Readings readings = new Readings(model.currencies());
        readings.addValuation(0, 0);
        set.parts().forEach(part -> part.addReadings(readings));
        IntStream.of(spec.valuedDays(set.priced().terms())).forEach(day -> readings.add(0, day, Readings.BANK));
        int lastDay = readings.byDay().lastKey();
        Stream.concat(Stream.of(0), set.parts().stream().flatMap(part -> part.currencies().stream()))
                .distinct()
                .forEach(currency -> {
                    steps.driversOf(currency).stream()
                            .flatMap(driver -> steps.of(driver).starts().stream())
                            .filter(day -> day < lastDay)
                            .forEach(day -> readings.addValuation(currency, day));
                    for (int day = 0;
                            model.rates(currency).factors() == 2 && day <= lastDay;
                            day += Readings.INTEGRAL_STEP) {
                        readings.add(currency, day, Readings.FACTORS);
                    }
                });
        return readings;
    }
}
