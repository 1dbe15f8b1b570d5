package io.xvagrid.engine;

import static io.xvagrid.engine.Jobs.EURIBOR;
import static io.xvagrid.engine.Jobs.G2;
import static io.xvagrid.engine.Jobs.HULL_WHITE;
import static io.xvagrid.engine.Jobs.NOTIONAL;
import static io.xvagrid.engine.Jobs.REAL_WORLD;
import static io.xvagrid.engine.Jobs.TODAY;
import static io.xvagrid.engine.Jobs.alone;
import static io.xvagrid.engine.Jobs.mixedBook;
import static io.xvagrid.engine.Jobs.model;
import static io.xvagrid.engine.Jobs.payer;
import static io.xvagrid.engine.Jobs.simulating;
import static io.xvagrid.engine.Jobs.swap;
import static io.xvagrid.engine.Jobs.with;
import static io.xvagrid.engine.Jobs.withDollars;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.xvagrid.engine.merge.Execution;
import io.xvagrid.engine.noise.DrawCache;
import io.xvagrid.engine.plan.Capacity;
import io.xvagrid.engine.plan.TaskGroup;
import io.xvagrid.engine.plan.TaskSplitter;
import io.xvagrid.engine.resolve.PlanningThreads;
import io.xvagrid.engine.resolve.check.InvalidJobException;
import io.xvagrid.engine.wire.WireFormat;
import io.xvagrid.grid.v1.Partial;
import io.xvagrid.grid.v1.PlanData;
import io.xvagrid.grid.v1.Subtree;
import io.xvagrid.grid.v1.Task;
import io.xvagrid.grid.v1.Work;
import io.xvagrid.grid.v1.WorkDone;
import io.xvagrid.kernels.Kernels;
import io.xvagrid.v1.G2;
import io.xvagrid.v1.Job;
import io.xvagrid.v1.JobResult;
import io.xvagrid.v1.NettingSetExposure;
import io.xvagrid.v1.NettingSetXva;
import io.xvagrid.v1.Swap;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A job's numbers depend on the job alone. */
class SameBitsTest {
    private static final String ANALYTICS =
            "analytics { allocation: true sensitivities: true netting_benefit: true hedge { trade: 'B1' rebalancing: '6M' } }";

    @ParameterizedTest
    @ValueSource(strings = {"hullWhite", "g2", "lmm"})
    void everySplitAndKernelGivesTheSameBytes(String model) {
        Job job = with(mixedBook(model(model)), ANALYTICS).build();
        JobResult whole = Runs.run(job, 1, Kernels.scalar());
        Plan loaded = Engine.load(Engine.plan(job).encode());

        assertThat(Runs.finish(loaded, loaded.start(64), Kernels.fastest()).toByteString())
                .isEqualTo(whole.toByteString());
    }

    @ParameterizedTest
    @ValueSource(ints = {60_001, 90_001})
    void pathsSplitAnywhereGiveTheSameBytesWithExactAndSketchedTails(int paths) {
        Job job = simulating(mixedBook(G2), "paths: " + paths).build();
        Plan plan = Engine.plan(job);
        JobResult whole = Runs.finish(plan, plan.start(1), Kernels.scalar());

        assertThat(countTasks(plan, 1000)).isGreaterThan(countTasks(plan, 1) + 3);
        assertThat(Runs.finish(plan, plan.start(3), Kernels.scalar())).isEqualTo(whole);
        assertThat(Runs.finish(plan, plan.start(1000), Kernels.scalar())).isEqualTo(whole);
    }

    @ParameterizedTest
    @ValueSource(ints = {16, 32, 64})
    void eachVectorWidthGivesTheScalarBytes(int bytes) throws Exception {
        Process process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "--add-modules=jdk.incubator.vector",
                        "-XX:MaxVectorSize=" + bytes,
                        "-cp",
                        System.getProperty("java.class.path"),
                        ResultDigest.class.getName())
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();

        assertThat(new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8).strip())
                .contains("vector")
                .endsWith(ResultDigest.of(Kernels.scalar()));
    }

    @Test
    void resumingAfterEveryTaskLosesAndRepeatsNothing() {
        Job job = with(
                        mixedBook(G2),
                        "analytics { sensitivities: true } simulation { paths: 20000 precision { cva_relative_std_err: 1e-9 } }")
                .build();
        Plan plan = Engine.plan(job);
        Execution execution = plan.start(100);
        Set<Long> merged = new HashSet<>();
        while (!execution.isFinished()) {
            List<Task> ready = Runs.readyTasks(execution);
            Partial partial = plan.run(ready.get(ready.size() - 1), Kernels.scalar(), () -> false);
            assertThat(merged.add(partial.getTaskId())).isTrue();
            assertThat(execution.merge(partial)).isTrue();
            assertThat(execution.merge(partial)).isFalse();
            execution = plan.resume(execution.checkpoint());
            assertThat(execution.merge(partial)).isFalse();
        }

        JobResult whole = Runs.run(job, 1, Kernels.scalar());
        assertThat(execution.result()).isEqualTo(whole);
        assertThat(execution.progress().cva())
                .isCloseTo(
                        whole.getXvaList().stream()
                                .mapToDouble(NettingSetXva::getCva)
                                .sum(),
                        withinPercentage(1e-10));
    }

    @ParameterizedTest
    @ValueSource(ints = {300_000, 100_000_000})
    void keptDrawsChangeNoBit(int bytes) {
        DrawCache draws = new DrawCache(bytes);
        List<Job.Builder> jobs = List.of(
                mixedBook(HULL_WHITE),
                simulating(mixedBook(HULL_WHITE), "seed: 8"),
                mixedBook(HULL_WHITE.replace("0.01", "0.02")),
                simulating(mixedBook(HULL_WHITE), "measure { " + REAL_WORLD + " }")
                        .removeTrades(0),
                simulating(mixedBook(HULL_WHITE), "grid { step: '5M' }"),
                simulating(mixedBook(HULL_WHITE), "sampling: SAMPLING_ANTITHETIC"),
                mixedBook(model("lmm")),
                mixedBook(HULL_WHITE));
        for (Job.Builder job : jobs) {
            Plan plan = Engine.plan(job.build());
            Execution execution = plan.start(4);
            while (!execution.isFinished()) {
                execution.merge(plan.run(execution.nextTask().orElseThrow(), Kernels.scalar(), draws, () -> false));
            }
            assertThat(execution.result()).isEqualTo(Runs.run(job));
        }
    }

    /** Holds on every machine and JDK. A change that moves these bits must raise the version, and then record them anew. */
    @Test
    void theBitsAreThoseOfThisEngineVersion() {
        List<Double> figures = Stream.of("hullWhite", "g2", "lmm")
                .flatMap(model -> Runs.run(mixedBook(model(model))).getExposureList().stream())
                .flatMap(row -> Stream.of(row.getEe(), row.getDiscountedEneStdErr(), row.getPfe(1)))
                .toList();

        assertThat(Engine.VERSION + " " + figures.hashCode()).isEqualTo("1.3.0 -454423204");
    }

    @Test
    void aTallyThatHasLostAQuantileIsMadeAgain() {
        Job job = simulating(mixedBook(G2), "paths: 30000").build();
        Plan plan = Engine.plan(job);
        Execution execution = plan.start(1000);
        Subtree firstBlock = Subtree.getDefaultInstance();
        int spoilt = 0;
        while (!execution.isFinished()) {
            Task task = execution.nextTask().orElseThrow();
            Work.Builder work = WireFormat.parse(Work.parser(), task.getPayload()).toBuilder();
            if (work.getRange().hasTally()) {
                // One block's windows lie far from the ranks of all the paths.
                work.getRangeBuilder().setTally(firstBlock.getTally());
                spoilt++;
            }
            Partial partial = plan.run(
                    task.toBuilder().setPayload(work.build().toByteString()).build(), Kernels.scalar(), () -> false);
            Subtree done =
                    WireFormat.parse(WorkDone.parser(), partial.getPayload()).getSubtree();
            firstBlock = done.hasTally() && done.getFirstBlock() == 0 ? done : firstBlock;
            execution.merge(partial);
        }
        assertThat(spoilt).isPositive();
        assertThat(execution.result()).isEqualTo(Runs.run(job, 1, Kernels.scalar()));
    }

    @Test
    void planningOnSeveralThreadsChangesNoByteAndNoError() {
        Job.Builder job = mixedBook(HULL_WHITE);
        for (int i = 0; i < 3000; i++) {
            String start =
                    i % 700 == 0 ? "2001-03-05" : TODAY.plusDays(10 + i % 400).toString();
            job.addTrades(swap("MANY" + i, payer(start, (1 + i % 3) + "Y", 0.02, EURIBOR)));
        }
        PlanningThreads three = new PlanningThreads(task -> new Thread(task).start(), 3);
        assertThat(Engine.validate(job.build()).warnings()).hasSizeGreaterThan(4);
        assertThat(Engine.plan(job.build(), three).encode())
                .isEqualTo(Engine.plan(job.build()).encode());

        Swap.Builder unfixed = payer(TODAY.minusDays(33).toString(), "2Y", 0.02, EURIBOR);
        Job wrong = job.setTrades(20, swap("EARLY", unfixed))
                .setTrades(2900, swap("LATE", unfixed))
                .build();
        assertThatThrownBy(() -> Engine.plan(wrong, three))
                .isInstanceOfSatisfying(
                        InvalidJobException.class,
                        invalid -> assertThat(invalid.violations())
                                .hasSize(1)
                                .isEqualTo(Engine.validate(wrong).violations()));
    }

    @Test
    void aCancelledTaskStops() {
        Plan plan = Engine.plan(mixedBook(HULL_WHITE).build());
        Task task = plan.start(1).nextTask().orElseThrow();
        int[] polls = {0};

        assertThatThrownBy(() -> plan.run(task, Kernels.scalar(), () -> ++polls[0] > 3))
                .isInstanceOf(CancellationException.class);
    }

    @Property(tries = 5, seed = "1")
    void reorderingTheBookChangesNoBit(@ForAll long seed) {
        Job.Builder job = mixedBook(HULL_WHITE);
        Random random = new Random(seed);
        Job.Builder shuffled = job.clone()
                .clearTrades()
                .addAllTrades(shuffled(job.getTradesList(), random))
                .clearNettingSets()
                .addAllNettingSets(shuffled(job.getNettingSetsList(), random))
                .clearCounterparties()
                .addAllCounterparties(shuffled(job.getCounterpartiesList(), random));

        assertThat(Runs.run(shuffled).toBuilder().clearRun().build())
                .isEqualTo(Runs.run(job).toBuilder().clearRun().build());
    }

    @ParameterizedTest
    @ValueSource(strings = {"hullWhite", "g2", "lmm", "twoCurrencies"})
    void aTinyLongTradeOnOddDatesMovesItsSetByItsValueAndNoOtherSet(String model) {
        Job.Builder job =
                model.equals("twoCurrencies") ? withDollars(mixedBook(HULL_WHITE), false) : mixedBook(model(model));
        Swap.Builder tiny = payer("2021-07-23", "45Y", 0.02, EURIBOR).setNotional(1);
        JobResult before = Runs.run(job);
        JobResult after = Runs.run(alone(job.addTrades(swap("TINY", tiny)), swap("ITSELF", tiny)));

        int dates = Runs.profile(before, "N").size();
        for (String other : List.of("M", "X")) {
            assertThat(Runs.profile(after, other).subList(0, dates)).isEqualTo(Runs.profile(before, other));
            assertThat(Runs.xva(after, other)).isEqualTo(Runs.xva(before, other));
        }
        for (int date = 0; date < dates; date++) {
            NettingSetExposure itself = Runs.profile(after, "ITSELF").get(date);
            double move = Runs.profile(after, "N").get(date).getEe()
                    - Runs.profile(before, "N").get(date).getEe();
            double rounding = 1e-9 * 3 * NOTIONAL;
            assertThat(move).isBetween(-itself.getEne() - rounding, itself.getEe() + rounding);
        }
    }

    @Test
    void aLargeGridGetsTasksWhoseTalliesFitTheHeapForThem() {
        Job.Builder job = simulating(mixedBook(HULL_WHITE), "paths: 16777216");
        IntStream.range(0, 64).forEach(i -> {
            job.addCounterparties(job.getCounterparties(0).toBuilder().setId("P" + i));
            job.addNettingSetsBuilder().setId("S" + i).setCounterparty("P" + i);
            job.addTrades(swap("T" + i, payer(0, 10, 0.03)).setNettingSet("S" + i));
        });
        Plan plan = Engine.plan(job.build());
        long roomy = Runs.readyTasks(plan.start(100)).stream()
                .mapToLong(Task::getPartialBytes)
                .max()
                .orElseThrow();
        long tight = Runs.readyTasks(plan.start(new Capacity(100, 20 * roomy, 0))).stream()
                .mapToLong(Task::getPartialBytes)
                .max()
                .orElseThrow();
        assertThat(tight).isPositive().isLessThan(roomy / 2);
    }

    private static int countTasks(Plan plan, int slots) {
        PlanData data = WireFormat.parse(PlanData.parser(), plan.encode());
        return TaskSplitter.of(data, 1, plan.estimate().paths(), Capacity.of(slots)).stream()
                .mapToInt(TaskGroup::steps)
                .sum();
    }

    private static <T> List<T> shuffled(List<T> items, Random random) {
        List<T> copy = new ArrayList<>(items);
        Collections.shuffle(copy, random);
        return copy;
    }
}
