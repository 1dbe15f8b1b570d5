package io.xvagrid.scheduler.dispatch;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Ticker;
import com.google.protobuf.ByteString;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import io.xvagrid.grid.v1.Assignment;
import io.xvagrid.grid.v1.Outcome;
import io.xvagrid.grid.v1.Partial;
import io.xvagrid.grid.v1.Task;
import io.xvagrid.v1.FailureCause;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class DispatcherTest {
    private long nanos;
    private final Ticker clock = new Ticker() {
        @Override
        public long read() {
            return nanos;
        }
    };
    private Dispatcher dispatcher = new Dispatcher(4, clock, new SimpleMeterRegistry());

    @Test
    void tenantsShareTheSlotsEquallyWhateverTheirPrioritiesAndJobs() {
        new TestJob("a1", "a", 100, 50);
        new TestJob("a2", "a", 100, 50);
        new TestJob("b", "b", -100, 50);
        assertThat(new TestWorker(8).jobs()).containsExactlyInAnyOrder("a1", "a1", "a2", "a2", "b", "b", "b", "b");
    }

    @Test
    void aHigherPriorityTakesEverySlotThatItsTenantFrees() {
        new TestJob("batch", "a", 0, 50);
        TestWorker worker = new TestWorker(3);
        new TestJob("urgent", "a", 1, 50);
        IntStream.range(0, 3).forEach(i -> worker.succeed());
        assertThat(worker.jobs()).containsExactly("urgent", "urgent", "urgent");
    }

    @Test
    void aStragglerIsDuplicatedOnAnotherWorkerAndMergedOnce() {
        TestWorker slow = new TestWorker(2);
        TestJob job = new TestJob("job", "a", 0, 1);
        TestWorker quick = new TestWorker(1);
        dispatcher.duplicateStragglers();
        assertThat(quick.held).isEmpty();
        nanos += Duration.ofSeconds(5).toNanos();
        dispatcher.duplicateStragglers();
        dispatcher.duplicateStragglers();
        assertThat(slow.held).hasSize(1);
        quick.succeed();
        assertThat(slow.cancelled).containsExactly(slow.held.peek().getAttempt());
        slow.succeed();
        assertThat(job.merged).containsExactly(0L);
    }

    @Test
    void aTaskThatKillsItsWorkersFailsItsOwnJobAlone() {
        TestJob poison = new TestJob("poison", "a", 0, 1);
        TestJob innocent = new TestJob("innocent", "a", 0, 1);
        for (int i = 0; i < 20 && poison.failure.isEmpty(); i++) {
            TestWorker worker = new TestWorker(2);
            while (!worker.held.isEmpty() && !worker.jobs().contains("poison")) {
                worker.succeed();
            }
            dispatcher.remove(worker.slots, "killed");
        }
        assertThat(poison.failure).contains("tried 4 times", "was lost (killed)");
        TestWorker last = new TestWorker(2);
        last.jobs().forEach(job -> last.succeed());
        assertThat(innocent.merged).containsExactly(0L);
    }

    @Test
    void aWorkerThatFailsEverythingFailsNoJob() {
        TestWorker broken = new TestWorker(1);
        TestWorker sound = new TestWorker(1);
        TestJob job = new TestJob("job", "a", 0, 10);
        while (!sound.held.isEmpty()) {
            while (!broken.held.isEmpty()) {
                broken.answer(Outcome.newBuilder().setFailure("bad memory"));
            }
            sound.succeed();
        }
        assertThat(job.merged).hasSize(10);
    }

    @Test
    void workersThatDrainUseUpNoTries() {
        TestJob job = new TestJob("job", "a", 0, 1);
        for (int i = 0; i < 10; i++) {
            TestWorker worker = new TestWorker(1);
            dispatcher.drain(worker.slots);
            dispatcher.remove(worker.slots, "stopped");
        }
        new TestWorker(1).succeed();
        assertThat(job.merged).containsExactly(0L);
    }

    @Test
    void underRandomEventsEveryTaskIsMergedExactlyOnce() {
        for (int seed = 0; seed < 100; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            dispatcher = new Dispatcher(1_000, clock, new SimpleMeterRegistry());
            List<TestJob> jobs = IntStream.range(0, 4)
                    .mapToObj(i -> new TestJob("job" + i, "tenant" + i % 2, random.nextInt(2), 25))
                    .toList();
            List<TestWorker> workers =
                    new ArrayList<>(List.of(new TestWorker(1), new TestWorker(2), new TestWorker(3)));
            for (int step = 0; step < 2_000; step++) {
                disturb(workers, random);
            }
            for (TestJob job : jobs) {
                assertThat(job.merged).as("seed %d", seed).hasSize(25).doesNotHaveDuplicates();
            }
        }
    }

    private void disturb(List<TestWorker> workers, SplittableRandom random) {
        int index = random.nextInt(workers.size());
        TestWorker worker = workers.get(index);
        int event = random.nextInt(10);
        if (event == 0) {
            dispatcher.remove(worker.slots, "killed");
            if (!worker.held.isEmpty()) {
                worker.succeed();
            }
            workers.set(index, new TestWorker(worker.slots.slots));
        } else if (event <= 2) {
            nanos += Duration.ofSeconds(3).toNanos();
            dispatcher.duplicateStragglers();
        } else if (!worker.held.isEmpty() && event == 3) {
            worker.answer(Outcome.newBuilder().setFailure("chance"));
        } else if (!worker.held.isEmpty()) {
            worker.succeed();
        }
        assertThat(worker.held.size()).isLessThanOrEqualTo(worker.slots.slots);
    }

    private final class TestJob implements DispatchedJob.Listener {
        final List<Long> merged = new ArrayList<>();
        String failure = "";

        TestJob(String id, String tenant, int priority, int tasks) {
            dispatcher.offer(
                    new DispatchedJob(id, tenant, priority, EncodedPlan.of(ByteString.EMPTY, 0), "", this),
                    LongStream.range(0, tasks)
                            .mapToObj(task -> Task.newBuilder()
                                    .setId(task)
                                    .setEstimatedSeconds(1)
                                    .build())
                            .toList());
        }

        @Override
        public void onPartial(Partial partial) {
            merged.add(partial.getTaskId());
        }

        @Override
        public void onFailure(FailureCause cause, String reason) {
            failure = reason;
        }
    }

    private final class TestWorker implements WorkerLink {
        final Deque<Assignment> held = new ArrayDeque<>();
        final List<Long> cancelled = new ArrayList<>();
        final WorkerSlots slots;

        TestWorker(int count) {
            slots = new WorkerSlots("worker", count, this);
            dispatcher.add(slots);
        }

        List<String> jobs() {
            return held.stream().map(Assignment::getJobId).toList();
        }

        void succeed() {
            long task = held.element().getTask().getId();
            answer(Outcome.newBuilder()
                    .setSeconds(1)
                    .setPartial(Partial.newBuilder().setTaskId(task)));
        }

        void answer(Outcome.Builder outcome) {
            dispatcher.complete(
                    slots, outcome.setAttempt(held.remove().getAttempt()).build());
        }

        @Override
        public void assign(Assignment assignment, EncodedPlan plan) {
            held.add(assignment);
        }

        @Override
        public void cancel(long attempt) {
            cancelled.add(attempt);
        }
    }
}
