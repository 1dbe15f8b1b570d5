package io.xvagrid.scheduler.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.util.concurrent.Uninterruptibles;
import com.google.protobuf.ByteString;
import io.xvagrid.v1.FailureCause;
import io.xvagrid.v1.JobProgress;
import io.xvagrid.v1.JobState;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** What a job store must do on any database. */
abstract class JobStoreContract {
    private static final Instant NOW = Instant.ofEpochMilli(1_700_000_000_123L);
    private static final ByteString CONTENT = ByteString.copyFrom(new byte[] {0, -1, 39, 0});
    private static final JobProgress HALF = JobProgress.newBuilder()
            .setStage("simulating")
            .setFraction(0.5)
            .setCva(0.1 + 0.2)
            .setCvaStdErr(1e-300)
            .build();

    private final List<Database> opened = new CopyOnWriteArrayList<>();
    private JobStore store;

    /** Another pool on the same database, as another scheduler would have. */
    abstract Database open();

    Duration longerThanAnIdleTransactionLives() {
        return Duration.ZERO;
    }

    @BeforeEach
    void empty() {
        store = anotherStore();
        opened.get(opened.size() - 1).write(sql -> sql.update("DELETE FROM jobs"));
    }

    @AfterEach
    void leaveNothing() {
        empty();
        close();
    }

    private void close() {
        opened.forEach(Database::close);
    }

    @Test
    void aJobIsReadBackAsItWasWrittenAfterARestart() {
        Submission job = new Submission(
                "1",
                "t",
                "r",
                "hash",
                "Ærø '); DROP TABLE jobs; --",
                -7,
                NOW,
                NOW.plusSeconds(5),
                1.5,
                1L << 40,
                "change",
                "trace");
        byte[] large = new byte[12 << 20];
        new Random(1).nextBytes(large);
        store.insert(job, out -> out.write(large), "owner");
        store.saveProgress(Claim.first("1"), HALF);
        String identity = store.identity();
        close();
        JobStore restarted = anotherStore();
        assertThat(restarted.find("1"))
                .contains(new StoredJob(
                        job,
                        "owner",
                        0,
                        JobState.JOB_STATE_RUNNING,
                        FailureCause.FAILURE_CAUSE_UNSPECIFIED,
                        "",
                        HALF,
                        null));
        assertThat(Arrays.equals(restarted.content("1").orElseThrow().whole().toByteArray(), large))
                .isTrue();
        assertThat(restarted.identity()).isEqualTo(identity);
        assertThat(restarted.find("no\0such")).isEmpty();
    }

    @Test
    void aValueThatArrivesSlowlyIsStoredAndHoldsUpNoOtherWriter() {
        insert("1");
        Content slow = out -> {
            out.write(new byte[StoredValue.PIECE_BYTES + 1]);
            assertThat(anotherStore().saveProgress(Claim.first("1"), HALF)).isTrue();
            Uninterruptibles.sleepUninterruptibly(longerThanAnIdleTransactionLives());
            out.write(7);
        };
        assertThat(store.succeed(Claim.first("1"), HALF, slow, NOW)).isTrue();
        StoredValue result = store.result("1").orElseThrow();
        assertThat(result.piece(0).size()).isEqualTo(StoredValue.PIECE_BYTES);
        assertThat(result.piece(StoredValue.PIECE_BYTES).toByteArray()).containsExactly(0, 7);
    }

    @Test
    void thePiecesOfAValueThatNoJobTookOrKeepsAreRemoved() {
        Content large = out -> out.write(new byte[2 * StoredValue.PIECE_BYTES]);
        insert("1");
        assertThat(store.succeed(new Claim("1", 9), HALF, large, NOW)).isFalse();
        assertThat(store.succeed(Claim.first("1"), HALF, large, NOW)).isTrue();
        StoredValue beingRead = store.result("1").orElseThrow();
        store.delete("1");
        store.deleteAbandonedValues(NOW);
        assertThatThrownBy(() -> beingRead.piece(0)).isInstanceOf(StoredValue.GoneException.class);
        List<String> left =
                opened.get(0).read(sql -> sql.all(row -> row.getString(1), "SELECT value_id FROM value_pieces"));
        assertThat(left).isEmpty();
    }

    @Test
    void aRequestIdIsTakenOncePerTenant() throws Exception {
        assertThat(winners((racer, name) -> racer.insert(job(name, "t", "request"), CONTENT::writeTo, null)))
                .isEqualTo(1);
        assertThat(store.findByRequest("t", "request")).isPresent();
        assertThat(store.insert(job("a", "other", "request"), CONTENT::writeTo, null))
                .isTrue();
        assertThat(store.insert(job("b", "t", null), CONTENT::writeTo, null)).isTrue();
        assertThat(store.insert(job("c", "t", null), CONTENT::writeTo, null)).isTrue();
        assertThat(store.countUnfinished("t")).isEqualTo(3);
    }

    @Test
    void ofSchedulersThatClaimAtOnceOneWins() throws Exception {
        StoredJob orphan = insert("1");
        assertThat(winners((racer, name) -> racer.claim(orphan, name).isPresent()))
                .isEqualTo(1);
    }

    @Test
    void aFormerOwnerCanWriteNothing() {
        Claim stale = Claim.first("1");
        Claim current = store.claim(insert("1"), "heir").orElseThrow();
        StoredJob before = store.find("1").orElseThrow();
        assertThat(List.of(
                        store.saveProgress(stale, HALF),
                        store.saveCheckpoint(stale, HALF, "v1", CONTENT::writeTo),
                        store.succeed(stale, HALF, CONTENT::writeTo, NOW),
                        store.fail(stale, FailureCause.FAILURE_CAUSE_INTERNAL, "late", NOW),
                        store.release(stale)))
                .containsOnly(false);
        assertThat(store.find("1")).contains(before);
        assertThat(store.result("1")).isEmpty();
        assertThat(store.succeed(current, HALF, CONTENT::writeTo, NOW)).isTrue();
        assertThat(store.result("1").map(StoredValue::whole)).contains(CONTENT);
    }

    @Test
    void aJobEndsOnce() throws Exception {
        insert("1");
        assertThat(winners((racer, name) -> switch (name) {
                    case "0" -> racer.cancel("1", NOW);
                    case "1" -> racer.timeOut("1", "late", NOW);
                    case "2" -> racer.fail(Claim.first("1"), FailureCause.FAILURE_CAUSE_INTERNAL, "fault", NOW);
                    default -> racer.succeed(Claim.first("1"), HALF, CONTENT::writeTo, NOW);
                }))
                .isEqualTo(1);
        StoredJob ended = store.find("1").orElseThrow();
        assertThat(store.result("1").isPresent()).isEqualTo(ended.state() == JobState.JOB_STATE_SUCCEEDED);
        assertThat(store.claim(ended, "late")).isEmpty();
        assertThat(store.unfinished()).isEmpty();
    }

    @Test
    void theLatestCheckpointServesItsOwnEngineUntilTheJobEnds() {
        insert("1");
        store.saveCheckpoint(Claim.first("1"), HALF, "v1", ByteString.EMPTY::writeTo);
        assertThat(store.checkpoint("1", "v1").map(StoredValue::whole)).contains(ByteString.EMPTY);
        store.saveCheckpoint(Claim.first("1"), HALF, "v1", CONTENT::writeTo);
        assertThat(store.checkpoint("1", "v1").map(StoredValue::whole)).contains(CONTENT);
        assertThat(store.checkpoint("1", "v2")).isEmpty();
        store.cancel("1", NOW);
        assertThat(store.checkpoint("1", "v1")).isEmpty();
    }

    @Test
    void listsArePagedAndFiltered() {
        Stream.of("09", "0a", "a0", "ff").forEach(this::insert);
        store.insert(job("b0", "other", null), CONTENT::writeTo, null);
        store.cancel("0a", NOW);
        assertThat(store.list("t", JobState.JOB_STATE_UNSPECIFIED, "", 2))
                .map(StoredJob::id)
                .containsExactly("ff", "a0");
        assertThat(store.list("t", JobState.JOB_STATE_UNSPECIFIED, "a0", 9))
                .map(StoredJob::id)
                .containsExactly("0a", "09");
        assertThat(store.list("t", JobState.JOB_STATE_CANCELLED, "", 9))
                .map(StoredJob::id)
                .containsExactly("0a");
    }

    @Test
    void onlyJobsThatHaveEndedAreDeletedAndTheirDataGoesWithThem() {
        Stream.of("1", "2", "3").forEach(this::insert);
        store.succeed(Claim.first("1"), HALF, CONTENT::writeTo, NOW);
        store.cancel("2", NOW.plusSeconds(2));
        assertThat(store.deleteEndedBefore(NOW.plusSeconds(1))).isEqualTo(1);
        assertThat(store.content("1")).isEmpty();
        assertThat(store.result("1")).isEmpty();
        assertThat(store.delete("2")).isTrue();
        assertThat(store.delete("3")).isFalse();
    }

    private long winners(java.util.function.BiPredicate<JobStore, String> race) throws Exception {
        var start = new java.util.concurrent.CyclicBarrier(4);
        ExecutorService threads = Executors.newFixedThreadPool(4);
        try {
            List<Callable<Boolean>> racers = new ArrayList<>();
            for (String name : List.of("0", "1", "2", "3")) {
                racers.add(() -> {
                    JobStore own = anotherStore();
                    start.await(1, TimeUnit.MINUTES);
                    return race.test(own, name);
                });
            }
            long winners = 0;
            for (Future<Boolean> outcome : threads.invokeAll(racers)) {
                winners += outcome.get() ? 1 : 0;
            }
            return winners;
        } finally {
            threads.shutdownNow();
        }
    }

    private JobStore anotherStore() {
        Database database = open();
        opened.add(database);
        return new JobStore(database);
    }

    private StoredJob insert(String id) {
        store.insert(job(id, "t", null), CONTENT::writeTo, "owner");
        return store.find(id).orElseThrow();
    }

    private static Submission job(String id, String tenant, @Nullable String requestId) {
        return new Submission(id, tenant, requestId, "hash", "name", 0, NOW, null, 1, 1, "", "");
    }
}
