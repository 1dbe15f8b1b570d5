package io.xvagrid.scheduler;

import com.google.common.util.concurrent.Uninterruptibles;
import com.google.protobuf.ByteString;
import com.google.protobuf.InvalidProtocolBufferException;
import io.xvagrid.engine.Estimate;
import io.xvagrid.engine.Plan;
import io.xvagrid.engine.merge.Execution;
import io.xvagrid.engine.merge.Progress;
import io.xvagrid.engine.resolve.check.InvalidJobException;
import io.xvagrid.grid.v1.Partial;
import io.xvagrid.grid.v1.Task;
import io.xvagrid.scheduler.run.Planner;
import io.xvagrid.v1.Job;
import io.xvagrid.v1.JobResult;
import io.xvagrid.v1.Violation;
import java.time.Duration;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;

/**
 * An engine whose tasks do as the test says. A job has a task for each path, the CVA is the sum of the task numbers
 * from 1, and each partial has as many bytes as the seed. A job whose name starts with "held" runs a task only when
 * {@link #gate} allows, and "failing" and "overflowing" jobs throw. One whose name ends with "heavy" declares partials of 600 MB,
 * one that ends with "wide" a result of 300 MB, "vast" a task of a terabyte, and "boundless" a result of one.
 */
final class ScriptedEngine {
    static final String VERSION = "scripted";

    final Semaphore gate = new Semaphore(0, true);
    /** The job's name for each task that has begun. */
    final Queue<String> begun = new java.util.concurrent.ConcurrentLinkedQueue<>();

    final AtomicInteger running = new AtomicInteger();
    private final double taskSeconds;

    ScriptedEngine(double taskSeconds) {
        this.taskSeconds = taskSeconds;
    }

    static Job job(String name, int tasks) {
        return job(name, tasks, 0);
    }

    static Job job(String name, int tasks, int partialBytes) {
        Job.Builder job = Job.newBuilder().setName(name);
        job.getSimulationBuilder().setPaths(tasks).setSeed(partialBytes);
        return job.build();
    }

    static double cvaOf(int tasks) {
        return tasks * (tasks + 1.0) / 2;
    }

    static Partial partial(Task task) {
        int bytes = Integer.parseInt(task.getPayload().toStringUtf8());
        return Partial.newBuilder()
                .setTaskId(task.getId())
                .setPayload(com.google.protobuf.UnsafeByteOperations.unsafeWrap(new byte[bytes]))
                .build();
    }

    long begun(String name) {
        return begun.stream().filter(name::equals).count();
    }

    Planner planner() {
        return new Planner(
                VERSION,
                job -> {
                    if (!violations(job).isEmpty()) {
                        throw new InvalidJobException(violations(job));
                    }
                    return new ScriptedPlan(job);
                },
                (base, change) -> base.toBuilder()
                        .setName(base.getName() + " without " + change.getRemoveTradesList())
                        .build());
    }

    Plan load(ByteString encoded) {
        try {
            return new ScriptedPlan(Job.parseFrom(encoded));
        } catch (InvalidProtocolBufferException e) {
            throw new IllegalArgumentException(e);
        }
    }

    private static List<Violation> violations(Job job) {
        return IntStream.range(0, job.getTradesCount())
                .filter(i -> job.getTrades(i).getId().isEmpty())
                .mapToObj(i -> Violation.newBuilder()
                        .setField("trades[" + i + "].id")
                        .setDescription("is required")
                        .build())
                .toList();
    }

    private final class ScriptedPlan implements Plan {
        private final Job job;

        ScriptedPlan(Job job) {
            this.job = job;
        }

        @Override
        public ByteString encode() {
            return job.toByteString();
        }

        @Override
        public Estimate estimate() {
            int tasks = job.getSimulation().getPaths();
            return new Estimate(
                    job.getTradesCount(),
                    1,
                    tasks,
                    1,
                    tasks * taskSeconds,
                    job.getName().equals("vast") ? 1L << 40 : 0,
                    job.getName().equals("boundless") ? 1L << 40 : job.getName().endsWith("wide") ? 300 << 20 : 0);
        }

        @Override
        public List<Violation> warnings() {
            return List.of();
        }

        @Override
        public Execution start(int slots) {
            return new Sum(job, new BitSet());
        }

        @Override
        public Execution resume(ByteString checkpoint) {
            return new Sum(job, BitSet.valueOf(checkpoint.toByteArray()));
        }

        @Override
        public Partial run(Task task, io.xvagrid.kernels.Kernels kernels, BooleanSupplier cancelled) {
            running.incrementAndGet();
            begun.add(job.getName());
            try {
                while (job.getName().startsWith("held")
                        && !Uninterruptibles.tryAcquireUninterruptibly(gate, Duration.ofMillis(20))) {
                    if (cancelled.getAsBoolean()) {
                        throw new CancellationException();
                    }
                }
                return switch (job.getName()) {
                    case "failing" -> throw new StackOverflowError("scripted");
                    case "overflowing" -> throw InvalidJobException.of("models", "overflow");
                    default -> partial(task);
                };
            } finally {
                running.decrementAndGet();
            }
        }
    }

    private final class Sum implements Execution {
        private final Job job;
        private final int tasks;
        private final BitSet merged;
        private int count;
        private int next;
        private double cva;

        Sum(Job job, BitSet merged) {
            this.job = job;
            this.tasks = job.getSimulation().getPaths();
            this.merged = merged;
            count = merged.cardinality();
            cva = merged.stream().mapToDouble(id -> id + 1).sum();
        }

        @Override
        public Optional<Task> nextTask() {
            next = merged.nextClearBit(next);
            return next >= tasks
                    ? Optional.empty()
                    : Optional.of(Task.newBuilder()
                            .setId(next++)
                            .setPaths(1)
                            .setPartialBytes(job.getName().endsWith("heavy") ? 600 << 20 : 0)
                            .setEstimatedSeconds(taskSeconds)
                            .setPayload(ByteString.copyFromUtf8(
                                    Long.toString(job.getSimulation().getSeed())))
                            .build());
        }

        /** Does not guard against a second partial, so that one would show in the sum. */
        @Override
        public boolean merge(Partial partial) {
            merged.set((int) partial.getTaskId());
            count++;
            cva += partial.getTaskId() + 1.0;
            return partial.getPayload().size() == job.getSimulation().getSeed();
        }

        @Override
        public boolean isFinished() {
            return count == tasks;
        }

        @Override
        public Progress progress() {
            return new Progress("simulating", (double) count / tasks, cva, 1);
        }

        @Override
        public double pendingSeconds() {
            return (tasks - next) * taskSeconds;
        }

        @Override
        public ByteString checkpoint() {
            return ByteString.copyFrom(merged.toByteArray());
        }

        @Override
        public JobResult result() {
            JobResult.Builder result =
                    JobResult.newBuilder().setName(job.getName()).addAllSkippedTrades(job.getSkippedTradesList());
            result.addXvaBuilder().setCva(cva);
            return result.build();
        }
    }
}
