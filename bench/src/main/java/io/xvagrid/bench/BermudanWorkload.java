package io.xvagrid.bench;

import io.xvagrid.bench.Bermudan.Values;
import io.xvagrid.bench.Stopwatch.Timed;
import io.xvagrid.v1.Job;
import io.xvagrid.v1.JobResult;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** W2 at equal accuracy. An error is the root mean square, over seeds, of the distance from quadrature. */
final class BermudanWorkload {
    private static final int FEWEST_PATHS = 256;
    private static final int MOST_PATHS = 1 << 17;
    private static final int OUR_SEEDS_FOR_EACH_OF_THEIRS = 4;

    private BermudanWorkload() {}

    static List<Figure> run(int finmathPaths, int seeds, Stopwatch watch) {
        Values truth = new BermudanQuadrature().solve();
        List<Timed<FinmathBermudan>> runs = IntStream.rangeClosed(1, seeds)
                .mapToObj(seed -> Stopwatch.cpuOnce(() -> FinmathBermudan.run(finmathPaths, seed)))
                .toList();
        FinmathBermudan first = runs.get(0).result();
        first.price().requireNear(new Sampled(truth.price(), 0), "finmath's W2 price");
        // A regression's noise moves the paths together, so the CVA is as uncertain as the price, in proportion.
        first.cva()
                .requireNear(
                        new Sampled(truth.cva(), truth.cva() * first.price().stdErr() / truth.price()), "W2's CVA");
        Values theirs = errors(
                truth,
                runs.stream()
                        .map(Timed::result)
                        .map(run -> new Values(run.price().mean(), run.cva().mean()))
                        .toList());
        // The first runs warm it up.
        double finmathSeconds = Stopwatch.median(runs.stream().skip(seeds / 2).mapToDouble(Timed::seconds));

        for (int paths = FEWEST_PATHS; paths <= MOST_PATHS; paths *= 2) {
            Job job = Bermudan.job(paths, paths);
            Values ours = errors(truth, ourValues(job, OUR_SEEDS_FOR_EACH_OF_THEIRS * seeds));
            if (ours.price() <= theirs.price() && ours.cva() <= theirs.cva()) {
                Timed<JobResult> timed = watch.cpu(() -> Embedded.run(job, 1));
                String note = Figure.text(
                        "Quadrature gives a price of %.6f and a CVA of %.7f. Our errors, on %,d paths and as many for training: %.6f and %.7f. finmath's, on %,d: %.6f and %.7f. Peak EE %.4f against %.4f. Peak PFE %.4f against %.4f.",
                        truth.price(),
                        truth.cva(),
                        paths,
                        ours.price(),
                        ours.cva(),
                        finmathPaths,
                        theirs.price(),
                        theirs.cva(),
                        Embedded.peakEe(timed.result()),
                        first.peakEe(),
                        timed.result().getXva(0).getPeakPfe(),
                        first.peakPfe());
                return List.of(new Figure("w2", timed.seconds(), finmathSeconds, note));
            }
        }
        throw new IllegalStateException("W2: " + MOST_PATHS + " paths do not reach finmath's errors, " + theirs);
    }

    private static List<Values> ourValues(Job job, int seeds) {
        return IntStream.rangeClosed(1, seeds)
                .mapToObj(seed -> Embedded.run(Embedded.withSeed(job, seed), 1).getXva(0))
                .map(xva -> new Values(xva.getNpv(), xva.getCva()))
                .toList();
    }

    private static Values errors(Values truth, List<Values> runs) {
        return new Values(error(truth, runs, Values::price), error(truth, runs, Values::cva));
    }

    private static double error(Values truth, List<Values> runs, ToDoubleFunction<Values> figure) {
        return Math.sqrt(runs.stream()
                .mapToDouble(run -> Math.pow(figure.applyAsDouble(run) - figure.applyAsDouble(truth), 2))
                .average()
                .orElseThrow());
    }
}
