package io.xvagrid.scheduler.limits;

import static io.xvagrid.scheduler.limits.Limits.MB;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.xvagrid.engine.resolve.check.PlanningMeter;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** With 64 MB for planning, of which work up to 2 MB is small. */
@Timeout(120)
class PlanningGateTest {
    private final AtomicLong running = new AtomicLong();
    private final PlanningGate gate = new PlanningGate(LimitsTest.LIMITS, Duration.ofMinutes(2), running::get);
    private final List<String> begun = new CopyOnWriteArrayList<>();
    private final Semaphore finish = new Semaphore(0);

    @Test
    void tenantsTakeTurnsAndSmallWorkDoesNotWait() {
        queue("a", 60);
        queue("a", 60);
        queue("b", 60);
        assertThat(plan(gate, "c", 1)).isEqualTo(MB);
        finish.release(3);
        await().atMost(Duration.ofMinutes(1)).until(() -> begun.size() == 3);
        assertThat(begun).containsExactly("a", "b", "a");
    }

    @Test
    void workIsStoppedAtTheLimitAndWhenNobodyWaitsForIt() {
        assertThat(plan(gate, "a", 64)).isEqualTo(64L * MB);
        assertThatThrownBy(() -> plan(gate, "a", 65)).hasMessageContaining("--max-planning-memory-mb is 64");
        assertThatThrownBy(() -> gate.forRequest("a", 1, () -> true, permit -> spend(1)))
                .isInstanceOf(CancellationException.class);
        Limits hasty = new Limits(1, 1, 1, 1, 64, 1, 64, Duration.ofNanos(1), LimitsTest.LIMITS.quotas());
        assertThatThrownBy(() -> plan(new PlanningGate(hasty, Duration.ZERO, () -> 0), "a", 9))
                .hasMessageContaining("--max-planning-time");
    }

    @Test
    void runningJobsLeaveLessForRequestsButNeverStopAnAcceptedJob() {
        PlanningGate impatient = new PlanningGate(LimitsTest.LIMITS, Duration.ZERO, running::get);
        running.set(64L * MB);
        assertThat(plan(impatient, "a", 24)).isEqualTo(24L * MB);
        assertThatThrownBy(() -> plan(impatient, "a", 25)).isInstanceOf(BusyException.class);
        long spent = impatient.forAcceptedJob("a", MB, () -> false, permit -> spend(60));
        assertThat(spent).isEqualTo(60L * MB);
    }

    @Test
    void aRequestThatRunningJobsCrowdOutAsksForRoomUntilItHasEnded() {
        running.set(64L * MB);
        CompletableFuture<Long> spent =
                CompletableFuture.supplyAsync(() -> gate.forRequest("a", 1, () -> false, permit -> spend(40)));
        await().atMost(Duration.ofMinutes(1))
                .until(() -> gate.ceilings().getOrDefault("a", Long.MAX_VALUE) <= 48L * MB);
        running.set(gate.ceilings().get("a"));
        gate.grant();
        assertThat(spent.join()).isEqualTo(40L * MB);
        assertThat(gate.ceilings()).isEmpty();
    }

    @Test
    void workThatGrowsAtOnceAllEndsAndNeverHoldsMoreThanTheLimitAndTheReserve() {
        AtomicLong held = new AtomicLong();
        AtomicLong most = new AtomicLong();
        Random random = new Random(1);
        List<CompletableFuture<Void>> all = IntStream.range(0, 40)
                .mapToObj(i -> {
                    int megabytes = 1 + random.nextInt(64);
                    return CompletableFuture.runAsync(
                            () -> gate.forRequest("tenant " + i % 4, 1, () -> false, permit -> {
                                int spent = 0;
                                try {
                                    for (; spent < megabytes; spent++) {
                                        permit.charge(MB);
                                        most.accumulateAndGet(held.incrementAndGet(), Math::max);
                                        LockSupport.parkNanos(1_000);
                                    }
                                    return spent;
                                } finally {
                                    held.addAndGet(-spent);
                                }
                            }),
                            work -> new Thread(work).start());
                })
                .toList();
        all.forEach(CompletableFuture::join);
        assertThat(most.get()).isBetween(32L, 72L);
    }

    /** Returns once the work has begun or is waiting. */
    private void queue(String tenant, int megabytes) {
        Thread thread = new Thread(() -> gate.forRequest(tenant, (long) megabytes * MB, () -> false, permit -> {
            begun.add(tenant);
            finish.acquireUninterruptibly();
            return 0;
        }));
        thread.start();
        await().atMost(Duration.ofMinutes(1))
                .until(() -> thread.getState().name().endsWith("WAITING"));
    }

    private static long plan(PlanningGate gate, String tenant, int megabytes) {
        return gate.forRequest(tenant, 1, () -> false, permit -> spend(megabytes));
    }

    private static long spend(int megabytes) {
        IntStream.range(0, megabytes).forEach(i -> PlanningMeter.charge(MB));
        return (long) megabytes * MB;
    }
}
