package io.xvagrid.bench;

import io.xvagrid.bench.Stopwatch.Timed;
import io.xvagrid.client.XvaClient;
import io.xvagrid.formats.JobDraft;
import io.xvagrid.formats.JobReader;
import io.xvagrid.formats.ReadOptions;
import io.xvagrid.v1.Job;
import io.xvagrid.v1.JobResult;
import io.xvagrid.v1.Trade;
import io.xvagrid.v1.TradeValue;
import io.xvagrid.v1.WhatIf;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** The engine against itself on the generated books: threads, sizes, and a grid. */
final class BookWorkloads {
    private static final String BANK = "bank";
    private static final String GLOBAL = "global";
    private static final int WHAT_IFS = 100;
    private static final String TENTH = "bank-tenth";

    private final Path directory;
    private final Stopwatch watch;
    private final Map<String, Job> jobs = new HashMap<>();
    private @Nullable Timed<JobResult> embeddedBank;

    /** Every job on the grid gets a new seed, so that no worker has its plan or its draws cached. */
    private final AtomicLong seeds = new AtomicLong(1);

    BookWorkloads(Path directory, Stopwatch watch) {
        this.directory = directory;
        this.watch = watch;
    }

    List<Figure> threads() {
        bank();
        return List.of(twoThreadsAgainstOne("threads", job(BANK), 3));
    }

    private Figure twoThreadsAgainstOne(String row, Job job, int turns) {
        List<Timed<JobResult>> timed = watch.wallByTurns(turns, () -> Embedded.run(job, 2), () -> Embedded.run(job, 1));
        Sampled.require(
                timed.get(0).result().equals(timed.get(1).result()), "one thread and two give different results");
        return new Figure(row, timed.get(0).seconds(), timed.get(1).seconds(), "The results are equal in every bit.");
    }

    List<Figure> scaling() {
        Job tenth = job(TENTH);
        Job.Builder longer = tenth.toBuilder();
        longer.getSimulationBuilder().setPaths(10 * tenth.getSimulation().getPaths());
        Job morePaths = longer.build();
        double small = watch.wall(() -> Embedded.run(tenth, 2)).seconds();
        double manyPaths = Stopwatch.wallOnce(() -> Embedded.run(morePaths, 2)).seconds();
        double manyTrades = bank().seconds();
        double smallHeap = heap(tenth, small);
        return List.of(
                new Figure("trades", manyTrades, small, ""),
                new Figure("paths", manyPaths, small, ""),
                new Figure("trades-memory", heap(job(BANK), manyTrades), smallHeap, ""),
                new Figure("paths-memory", heap(morePaths, manyPaths), smallHeap, ""),
                sketchedMemory());
    }

    /** Beyond the paths whose tails are kept exactly. One netting set keeps it quick. */
    private Figure sketchedMemory() {
        int paths = watch.smoke() ? 128 : 100_000;
        List<PlainSwap> swaps = PlainSwap.book(100, true);
        Job fewer = SwapWorkloads.job(swaps, paths).build();
        Job more = SwapWorkloads.job(swaps, 10 * paths).build();
        double seconds = Stopwatch.wallOnce(() -> Embedded.run(fewer, 2)).seconds();
        return new Figure("many-paths-memory", heap(more, 10 * seconds), heap(fewer, seconds), "");
    }

    List<Figure> oneSet() {
        Job job = job("one-set");
        watch.wall(() -> Embedded.run(job, 2));
        return List.of(twoThreadsAgainstOne("one-set", job, 5));
    }

    /** The first run of each side warms it. */
    List<Figure> grid(String address) {
        Job job = job(GLOBAL);
        try (XvaClient client = XvaClient.connect(address)) {
            Sampled.require(client.run(job).equals(Embedded.run(job, 2)), "the grid's result is not the embedded one");
            AtomicReference<String> id = new AtomicReference<>("");
            List<Timed<JobResult>> timed = watch.wallByTurns(
                    3,
                    () -> Embedded.run(job, 2),
                    () -> client.awaitResult(
                            id.updateAndGet(last -> client.submit(reseeded(job)).getJobId())));
            Timed<JobResult> whole = timed.get(1);
            return List.of(
                    new Figure("grid", whole.seconds(), timed.get(0).seconds(), "The results are equal in every bit."),
                    whatIf(client, Objects.requireNonNull(id.get()), whole.result()));
        }
    }

    /** Adds a ten-year swap to each of the netting sets nearest the median size, and takes the later half's median time. */
    private Figure whatIf(XvaClient client, String baseId, JobResult base) {
        List<Map.Entry<String, Long>> sizes = base.getTradesList().stream()
                .collect(Collectors.groupingBy(TradeValue::getNettingSet, TreeMap::new, Collectors.counting()))
                .entrySet()
                .stream()
                .sorted(Map.Entry.comparingByValue())
                .toList();
        int count = Math.min(WHAT_IFS, sizes.size());
        List<Map.Entry<String, Long>> typical =
                new ArrayList<>(sizes.subList((sizes.size() - count) / 2, (sizes.size() + count) / 2));
        String range =
                typical.get(0).getValue() + " to " + typical.get(count - 1).getValue();
        Collections.shuffle(typical, new Random(1));
        double[] seconds = typical.stream()
                .mapToDouble(set -> timeWhatIf(client, baseId, base, set.getKey()))
                .toArray();
        return new Figure(
                "what-if",
                DoubleStream.of(seconds).skip(count / 2).sorted().toArray()[count / 4],
                0,
                Figure.text(
                        "The sets have %s trades, and each is asked about once. The very first what-if took %.2f s. Each CVA before the change is the job's, in every bit.",
                        range, seconds[0]));
    }

    private double timeWhatIf(XvaClient client, String baseId, JobResult base, String setId) {
        Trade.Builder swap = job(BANK).getTrades(0).toBuilder().setId("NEW").setNettingSet(setId);
        swap.getSwapBuilder().setStart("1W").setEnd("10Y");
        Timed<JobResult> timed = Stopwatch.wallOnce(() ->
                client.whatIf(baseId, WhatIf.newBuilder().addAddTrades(swap).build()));
        double before = timed.result().getIncremental(0).getCvaBefore();
        Sampled.require(
                base.getXvaList().stream().anyMatch(set -> set.getNettingSet().equals(setId) && set.getCva() == before),
                "the what-if does not start from the job's own CVA");
        return timed.seconds();
    }

    /** On two threads. Several workloads need it, and it is timed once. */
    private Timed<JobResult> bank() {
        if (embeddedBank == null) {
            Job bank = job(BANK);
            embeddedBank = watch.wall(() -> Embedded.run(bank, 2));
        }
        return embeddedBank;
    }

    private static double heap(Job job, double seconds) {
        return LiveHeap.peakMegabytes(() -> Embedded.run(job, 2), seconds);
    }

    private Job reseeded(Job job) {
        return Embedded.withSeed(job, seeds.incrementAndGet());
    }

    private Job job(String name) {
        return jobs.computeIfAbsent(name, key -> {
            JobDraft draft = JobReader.read(directory.resolve(name).resolve("job.json"), ReadOptions.DEFAULTS);
            if (!draft.errors().isEmpty()) {
                throw draft.refusal(List.of());
            }
            return draft.job().build();
        });
    }
}
