package io.xvagrid.bench;

import io.xvagrid.bench.FinmathHullWhite.BondSource;
import io.xvagrid.bench.Stopwatch.Timed;
import io.xvagrid.v1.Job;
import io.xvagrid.v1.JobResult;
import io.xvagrid.v1.NettingSetExposure;
import io.xvagrid.v1.Sampling;
import io.xvagrid.v1.Trade;
import java.util.List;
import java.util.function.Supplier;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;

/** W1: one netting set of swaps on 120 quarterly dates. */
final class SwapWorkloads {
    private static final int[] GRID = FlatMarket.days(120, 3);

    private SwapWorkloads() {}

    static List<Figure> onGrid(int swaps, int paths, Stopwatch watch) {
        List<PlainSwap> book = PlainSwap.book(swaps, true);
        Job job = job(book, paths).build();
        Supplier<JobResult> engine = () -> Embedded.run(job, 1);
        Supplier<FinmathSwaps.Exposure> library = () -> FinmathSwaps.exposure(book, GRID, paths, BondSource.LIBRARY);
        Supplier<FinmathSwaps.Exposure> formula = () -> FinmathSwaps.exposure(book, GRID, paths, BondSource.FORMULA);
        double[] seconds = watch.cpuByTurns(engine, library, formula);
        Timed<JobResult> ours = new Timed<>(seconds[0], engine.get());
        return List.of(
                compare("w1", ours, new Timed<>(seconds[1], library.get())),
                compare("w1-formula", ours, new Timed<>(seconds[2], formula.get())));
    }

    static List<Figure> offGrid(int swaps, int paths, Stopwatch watch) {
        List<PlainSwap> book = PlainSwap.book(swaps, false);
        Job job = job(book, paths).build();
        Timed<JobResult> ours = watch.cpu(() -> Embedded.run(job, 1));
        // finmath's run is long, so it warms up on a few swaps and then runs once.
        watch.cpu(() -> FinmathSwaps.exposure(book.subList(0, 2), GRID, Math.min(paths, 2048), BondSource.LIBRARY));
        return List.of(compare(
                "w1-off-grid",
                ours,
                Stopwatch.cpuOnce(() -> FinmathSwaps.exposure(book, GRID, paths, BondSource.LIBRARY))));
    }

    /** The standard error of CVA that is reported, with the spread over seeds as a check of it. */
    static List<Figure> sampling(int swaps, int paths, int seeds) {
        Job.Builder job = job(PlainSwap.book(swaps, true), paths);
        Spread sobol = Spread.of(job.build(), seeds);
        job.getSimulationBuilder().setSampling(Sampling.SAMPLING_PSEUDO_RANDOM);
        Spread pseudoRandom = Spread.of(job.build(), seeds);
        sobol.cva().requireNear(pseudoRandom.cva(), "CVA by the two samplings");
        return List.of(new Figure(
                "sampling",
                sobol.reported(),
                pseudoRandom.reported(),
                Figure.text(
                        "Root mean square of the reported errors over %d seeds. The CVAs themselves spread by %,.0f and %,.0f around %,.0f.",
                        seeds, sobol.seen(), pseudoRandom.seen(), sobol.cva().mean())));
    }

    private record Spread(Sampled cva, double reported, double seen) {
        static Spread of(Job job, int seeds) {
            SummaryStatistics values = new SummaryStatistics();
            SummaryStatistics errors = new SummaryStatistics();
            for (int seed = 1; seed <= seeds; seed++) {
                Sampled cva = Embedded.cva(Embedded.run(Embedded.withSeed(job, seed), 1));
                values.addValue(cva.mean());
                errors.addValue(cva.stdErr());
            }
            double reported = errors.getQuadraticMean();
            return new Spread(
                    new Sampled(values.getMean(), reported / Math.sqrt(seeds)),
                    reported,
                    values.getStandardDeviation());
        }
    }

    static Job.Builder job(List<PlainSwap> book, int paths) {
        Job.Builder job = FlatMarket.job(GRID, paths);
        for (PlainSwap swap : book) {
            job.addTrades(Trade.newBuilder()
                    .setId("S" + job.getTradesCount())
                    .setNettingSet(FlatMarket.NETTING_SET)
                    .setSwap(swap.message()));
        }
        return job;
    }

    private static Figure compare(String id, Timed<JobResult> ours, Timed<FinmathSwaps.Exposure> finmath) {
        JobResult result = ours.result();
        FinmathSwaps.Exposure theirs = finmath.result();
        double npv = result.getXva(0).getNpv();
        Sampled.require(Math.abs(npv - theirs.npv()) < 0.01, id + ": NPV is " + npv + " against " + theirs.npv());
        Embedded.cva(result).requireNear(theirs.cva(), id + ": CVA");
        for (int year : new int[] {1, 2, 5, 10, 15}) {
            NettingSetExposure row = result.getExposure(4 * year);
            new Sampled(row.getDiscountedEe(), row.getDiscountedEeStdErr())
                    .requireNear(theirs.discountedEe().get(4 * year), id + ": discounted EE in year " + year);
        }
        return new Figure(
                id,
                ours.seconds(),
                finmath.seconds(),
                Figure.text(
                        "NPV %,.2f against %,.2f. CVA %s against %s. Peak EE %,.0f against %,.0f. Peak PFE %,.0f against %,.0f.",
                        npv,
                        theirs.npv(),
                        Embedded.cva(result).show("%,.0f"),
                        theirs.cva().show("%,.0f"),
                        Embedded.peakEe(result),
                        theirs.peakEe(),
                        result.getXva(0).getPeakPfe(),
                        theirs.peakPfe()));
    }
}
