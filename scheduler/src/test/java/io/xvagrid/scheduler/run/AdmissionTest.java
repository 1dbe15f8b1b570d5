package io.xvagrid.scheduler.run;

import static org.assertj.core.api.Assertions.assertThat;

import io.xvagrid.scheduler.limits.Limits;
import io.xvagrid.scheduler.limits.Quota;
import io.xvagrid.scheduler.limits.Quotas;
import io.xvagrid.scheduler.store.Submission;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** With 100 MB. A job's tenant is the first letter of its id, and the tenant q has a quota of 20 MB. */
class AdmissionTest {
    private static final Quota QUOTA = new Quota(100, 1, 1, 1, 1);

    private final Admission admission = new Admission(new Limits(
            1, 1, 1, 1, 100, 1, 1, Duration.ZERO, new Quotas(QUOTA, Map.of("q", QUOTA.with("memory-mb", 20)))));
    private Instant now = Instant.EPOCH;

    @Test
    void aBatchLeavesMemoryForShortAndUrgentJobs() {
        assertThat(admit(job("a batch", 0, 3_600, 70))).isTrue();
        assertThat(admit(job("a next batch", 0, 3_600, 10))).isFalse();
        assertThat(admit(job("a short", 0, 1, 10))).isTrue();
        assertThat(admit(job("a urgent", 1, 3_600, 10))).isTrue();
        assertThat(admit(job("a too much", 2, 1, 11))).isFalse();
        admission.release("a batch");
        assertThat(admit(job("a next batch", 0, 3_600, 10))).isTrue();
    }

    @Test
    void prioritiesDoNotCountBetweenTenants() {
        Submission theirs = job("b", 0, 1, 70);
        Submission later = job("a later", 100, 1, 70);
        admit(job("a", 100, 1, 70));
        assertThat(admit(theirs)).isFalse();
        admission.release("a");
        assertThat(admit(later)).isFalse();
        assertThat(decide(later, theirs).start()).containsExactly(theirs);
    }

    @Test
    void aTenantOverItsShareHasItsLeastJobsPausedAndCannotTakeTheMemoryBack() {
        IntStream.range(0, 10)
                .forEach(i -> assertThat(admit(job("a" + i, i, 3_600, 10))).isTrue());
        Submission desk = job("b", -100, 1, 15);
        assertThat(decide(desk).pause()).containsExactly("a0", "a1");
        admission.release("a0");
        Submission greedy = job("a10", 100, 1, 10);
        assertThat(admit(greedy)).isFalse();
        assertThat(decide(greedy, desk)).isEqualTo(new Admission.Decision(List.of(), List.of()));
        admission.release("a1");
        assertThat(decide(greedy, desk).start()).containsExactly(desk);
    }

    @Test
    void jobsThatAreTooLargeToShareTakeTurnsOnceTheyHaveGotSomewhere() {
        Submission first = job("a", 0, 3_600, 80);
        Submission second = job("b", 0, 3_600, 80);
        admit(first);
        assertThat(decide(second).pause()).isEmpty();
        now = now.plus(Admission.TURN);
        assertThat(decide(second).pause()).containsExactly("a");
        admission.release("a");
        assertThat(decide(first, second).start()).containsExactly(second);
        assertThat(decide(first, job("c", 0, 1, 30)).pause()).isEmpty();
        now = now.plus(Admission.TURN);
        assertThat(admission.decide(List.of(first), now, id -> false).pause()).isEmpty();
        assertThat(decide(first).pause()).containsExactly("b");
    }

    @Test
    void jobsThatWerePausedBeforeAndNeverGotASlotAreStillPausedAgain() {
        Submission[] batch =
                IntStream.range(0, 10).mapToObj(i -> job("a" + i, 0, 1, 10)).toArray(Submission[]::new);
        Submission desk = job("b", 0, 1, 50);
        for (int round = 0; round < 5; round++) {
            decide(batch);
            List<String> paused =
                    admission.decide(List.of(desk), now, id -> false).pause();
            assertThat(paused).hasSize(5);
            paused.forEach(admission::release);
            List<Submission> waiting = new ArrayList<>(List.of(batch));
            waiting.add(desk);
            assertThat(admission.decide(waiting, now, id -> false).start()).containsExactly(desk);
            admission.release("b");
        }
    }

    @Test
    void aLargeJobGetsItsTurnThoughMostOfABatchNeverHadASlot() {
        IntStream.range(0, 10).forEach(i -> admit(job("a" + i, i, 1, 10)));
        List<Submission> large = List.of(job("b", 0, 1, 90));
        assertThat(admission.decide(large, now, "a9"::equals).pause()).isEmpty();
        now = now.plus(Admission.TURN);
        assertThat(admission.decide(large, now, "a9"::equals).pause())
                .hasSize(9)
                .doesNotContain("a9");
    }

    @Test
    void planningPausesItsOwnTenantsJobsButAnothersOnlyDownToTheirShare() {
        List<Submission> batch =
                IntStream.range(0, 10).mapToObj(i -> job("a" + i, i, 1, 10)).toList();
        batch.forEach(this::admit);
        List<String> paused = admission.makeRoomForPlanning(Map.of("b", 30L * Limits.MB), now, id -> false);
        assertThat(paused).containsExactly("a0", "a1", "a2", "a3", "a4");
        paused.forEach(admission::release);
        assertThat(decide(batch.get(0)).start()).isEmpty();

        assertThat(admission.makeRoomForPlanning(Map.of("a", 30L * Limits.MB), now, id -> false))
                .containsExactly("a5", "a6");
        Submission desk = job("b", 0, 1, 40);
        assertThat(decide(batch.get(0), desk).start()).containsExactly(desk);

        assertThat(admission.makeRoomForPlanning(Map.of(), now, id -> false)).isEmpty();
        assertThat(decide(batch.get(0)).start()).containsExactly(batch.get(0));
    }

    @Test
    void aQuotaHoldsOnAnEmptySchedulerAndAJobFromALargerOneIsLeftAlone() {
        assertThat(admit(job("q1", 0, 1, 15))).isTrue();
        assertThat(admit(job("q2", 9, 1, 6))).isFalse();
        admission.release("q1");
        assertThat(decide(job("a", 0, 1, 101)).start()).isEmpty();
    }

    @Test
    void whateverArrivesTheBudgetHoldsAndEveryTenantGetsToRun() {
        Random random = new Random(7);
        List<Submission> waiting = new ArrayList<>();
        List<Submission> running = new ArrayList<>();
        Instant[] lastRan = {now, now, now};
        for (int second = 0; second < 5_000; second++, now = now.plusSeconds(1)) {
            for (char tenant = 'a'; tenant <= 'c'; tenant++) {
                String name = String.valueOf(tenant);
                if (waiting.stream().noneMatch(job -> job.tenant().equals(name))) {
                    waiting.add(job(name + second, random.nextInt(3), 3_600, 1 + random.nextInt(100)));
                }
            }
            Admission.Decision decision = admission.decide(waiting, now, id -> true);
            waiting.removeAll(decision.start());
            running.addAll(decision.start());
            assertThat(admission.usedBytes()).isLessThanOrEqualTo(100L * Limits.MB);
            for (Submission job : List.copyOf(running)) {
                lastRan[job.id().charAt(0) - 'a'] = now;
                boolean paused = decision.pause().contains(job.id());
                if (paused || random.nextInt(300) == 0) {
                    running.remove(job);
                    admission.release(job.id());
                    waiting.addAll(0, paused ? List.of(job) : List.of());
                }
            }
            assertThat(lastRan).allMatch(time -> time.isAfter(now.minus(Admission.TURN.multipliedBy(4))));
        }
    }

    private boolean admit(Submission job) {
        return admission.admit(job, now);
    }

    private Admission.Decision decide(Submission... waiting) {
        return admission.decide(List.of(waiting), now, id -> true);
    }

    private static Submission job(String id, int priority, double seconds, long megabytes) {
        return new Submission(
                id,
                id.substring(0, 1),
                null,
                "",
                "",
                priority,
                Instant.EPOCH,
                null,
                seconds,
                megabytes * Limits.MB,
                "",
                "");
    }
}
