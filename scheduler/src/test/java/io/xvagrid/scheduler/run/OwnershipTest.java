package io.xvagrid.scheduler.run;

import static org.assertj.core.api.Assertions.assertThat;

import io.xvagrid.scheduler.limits.Limits;
import io.xvagrid.scheduler.store.StoredJob;
import io.xvagrid.scheduler.store.Submission;
import io.xvagrid.v1.FailureCause;
import io.xvagrid.v1.JobProgress;
import io.xvagrid.v1.JobState;
import java.time.Instant;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** Which scheduler takes a job on, and when. */
class OwnershipTest {
    private static final Instant NOW = Instant.EPOCH;
    private static final Set<String> CLUSTER = Set.of("self", "peer");

    @Test
    void aJobInHandoverIsNotSaidToWaitForMemory() {
        JobRunner runner = new JobRunner(null, "self", new Admission(Limits.defaults()), () -> {});
        StoredJob fresh = StoredJob.queued(ownedBy("peer").submission(), null);
        StoredJob released = new StoredJob(
                fresh.submission(), null, 1, fresh.state(), fresh.failureCause(), "", fresh.progress(), null);
        assertThat(runner.whyWaiting(fresh)).isEqualTo("waiting for a scheduler to take it up");
        assertThat(runner.whyWaiting(released)).isEqualTo("being handed over to a scheduler");
    }

    @Test
    void anOrphanGoesToItsPartitionsOwnerFirstAndThenToAnyone() {
        Succession heir = new Succession("self", id -> true);
        assertThat(heir.shouldClaim(ownedBy("peer"), CLUSTER, NOW)).isFalse();
        assertThat(heir.shouldClaim(ownedBy("dead"), CLUSTER, NOW)).isTrue();
        Succession other = new Succession("self", id -> false);
        assertThat(other.shouldClaim(ownedBy("dead"), CLUSTER, NOW)).isFalse();
        assertThat(other.shouldClaim(ownedBy("dead"), CLUSTER, NOW.plus(Succession.HEIR_GRACE)))
                .isTrue();
    }

    @Test
    void theHalvesOfASplitLeaveEachOtherEverMoreTime() {
        Succession half = new Succession("self", id -> true);
        Set<String> alone = Set.of("self");
        half.lost("job", NOW);
        assertThat(half.shouldClaim(ownedBy("peer"), alone, NOW)).isFalse();
        assertThat(half.shouldClaim(ownedBy("peer"), alone, NOW.plus(Succession.TRUCE)))
                .isTrue();
        half.lost("job", NOW);
        assertThat(half.shouldClaim(ownedBy("peer"), alone, NOW.plus(Succession.TRUCE)))
                .isFalse();
    }

    @Test
    void jobsWithLargePartialsShareTheirMemoryEqually() {
        PartialMemory memory = new PartialMemory(() -> 100);
        memory.add("first", 60);
        memory.add("light", 0);
        assertThat(memory.hasRoomFor("first")).isTrue();
        memory.add("second", 10);
        assertThat(memory.hasRoomFor("first")).isFalse();
        assertThat(memory.hasRoomFor("second")).isTrue();
        memory.add("second", -10);
        assertThat(memory.hasRoomFor("first")).isTrue();
    }

    private static Submission job(String id, int priority, double seconds, long bytes) {
        return new Submission(id, "tenant", null, "", "", priority, NOW, null, seconds, bytes, "", "");
    }

    private static StoredJob ownedBy(String owner) {
        return new StoredJob(
                job("job", 0, 1, 1),
                owner,
                0,
                JobState.JOB_STATE_RUNNING,
                FailureCause.FAILURE_CAUSE_UNSPECIFIED,
                "",
                JobProgress.getDefaultInstance(),
                null);
    }
}
