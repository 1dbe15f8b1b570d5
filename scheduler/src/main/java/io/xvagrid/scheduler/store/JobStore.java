package io.xvagrid.scheduler.store;

import static io.xvagrid.v1.FailureCause.FAILURE_CAUSE_UNSPECIFIED;
import static io.xvagrid.v1.JobState.JOB_STATE_CANCELLED;
import static io.xvagrid.v1.JobState.JOB_STATE_FAILED;
import static io.xvagrid.v1.JobState.JOB_STATE_QUEUED_VALUE;
import static io.xvagrid.v1.JobState.JOB_STATE_RUNNING_VALUE;
import static io.xvagrid.v1.JobState.JOB_STATE_SUCCEEDED;

import com.google.protobuf.ByteString;
import com.google.protobuf.UnsafeByteOperations;
import io.xvagrid.v1.FailureCause;
import io.xvagrid.v1.JobProgress;
import io.xvagrid.v1.JobState;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * The record of all jobs. Every change is a compare-and-set that returns whether it took effect, so a job ends once,
 * and a scheduler that has lost a job cannot write to it. Thread-safe; any method may throw {@link StoreException}.
 */
public final class JobStore {
    private static final String CLAIM_HOLDS = " WHERE id = ? AND epoch = ? AND end_ms IS NULL";

    private final Database database;

    public JobStore(Database database) {
        this.database = database;
    }

    /** The same for all schedulers that share this store. */
    public String identity() {
        return database.write(sql -> {
            sql.update(
                    "INSERT INTO store_identity VALUES (1, ?) ON CONFLICT DO NOTHING",
                    UUID.randomUUID().toString());
            return sql.first(row -> row.getString(1), "SELECT id FROM store_identity")
                    .orElseThrow();
        });
    }

    /** False if the tenant has used the request id before. An owner holds {@link Claim#first}. */
    public boolean insert(Submission job, ByteString content, @Nullable String owner) {
        return database.write(sql -> {
            int inserted = sql.update(
                    """
                    INSERT INTO jobs (id, tenant, request_id, content_hash, name, priority, create_ms, deadline_ms,
                                      estimated_seconds, memory_bytes, owner, state)
                    VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?) ON CONFLICT (tenant, request_id) DO NOTHING""",
                    job.id(),
                    job.tenant(),
                    job.requestId(),
                    job.contentHash(),
                    job.name(),
                    job.priority(),
                    job.createTime(),
                    job.deadline(),
                    job.estimatedSeconds(),
                    job.memoryBytes(),
                    owner,
                    JOB_STATE_QUEUED_VALUE);
            return inserted == 1 && put(sql, job.id(), "job", "", content);
        });
    }

    public Optional<StoredJob> find(String id) {
        return database.read(sql -> sql.first(StoredJob::read, "SELECT * FROM jobs WHERE id = ?", id));
    }

    public Optional<StoredJob> findByRequest(String tenant, String requestId) {
        return database.read(sql -> sql.first(
                StoredJob::read, "SELECT * FROM jobs WHERE tenant = ? AND request_id = ?", tenant, requestId));
    }

    /** Newest first, from the job before {@code beforeId} or, if that is empty, from the newest. */
    public List<StoredJob> list(String tenant, JobState state, String beforeId, int limit) {
        return database.read(sql -> sql.all(
                StoredJob::read,
                "SELECT * FROM jobs WHERE tenant = ? AND id < ? AND ? IN (0, state) ORDER BY id DESC LIMIT ?",
                tenant,
                beforeId.isEmpty() ? "z" : beforeId,
                state.getNumber(),
                limit));
    }

    /** By falling priority, then oldest first. */
    public List<StoredJob> unfinished() {
        return database.read(
                sql -> sql.all(StoredJob::read, "SELECT * FROM jobs WHERE end_ms IS NULL ORDER BY priority DESC, id"));
    }

    public int countUnfinished(String tenant) {
        return database.read(sql -> sql.first(
                        row -> row.getInt(1), "SELECT COUNT(*) FROM jobs WHERE tenant = ? AND end_ms IS NULL", tenant)
                .orElseThrow());
    }

    public Optional<ByteString> content(String id) {
        return get(id, "job", "");
    }

    public Optional<ByteString> result(String id) {
        return get(id, "result", "");
    }

    /** Another engine version's checkpoint is of no use, and is not returned. */
    public Optional<ByteString> checkpoint(String id, String engineVersion) {
        return get(id, "checkpoint", engineVersion);
    }

    /** Takes a job over, unless somebody has done so since it was read. */
    public Optional<Claim> claim(StoredJob job, String owner) {
        return changeOwner(new Claim(job.id(), job.epoch()), owner)
                ? Optional.of(new Claim(job.id(), job.epoch() + 1))
                : Optional.empty();
    }

    /** Leaves a job for any scheduler to claim. */
    public boolean release(Claim claim) {
        return changeOwner(claim, null);
    }

    public boolean saveProgress(Claim claim, JobProgress progress) {
        return database.write(sql -> setProgress(sql, claim, progress));
    }

    public boolean saveCheckpoint(Claim claim, JobProgress progress, String engineVersion, ByteString checkpoint) {
        return database.write(sql ->
                setProgress(sql, claim, progress) && put(sql, claim.jobId(), "checkpoint", engineVersion, checkpoint));
    }

    public boolean succeed(Claim claim, JobProgress progress, ByteString result, Instant now) {
        return database.write(sql -> setProgress(sql, claim, progress)
                && end(sql, claim.jobId(), JOB_STATE_SUCCEEDED, FAILURE_CAUSE_UNSPECIFIED, "", now)
                && put(sql, claim.jobId(), "result", "", result));
    }

    public boolean fail(Claim claim, FailureCause cause, String message, Instant now) {
        // The idle update locks the row, so that nobody claims it between the check and the end.
        return database.write(
                sql -> sql.update("UPDATE jobs SET epoch = epoch" + CLAIM_HOLDS, claim.jobId(), claim.epoch()) == 1
                        && end(sql, claim.jobId(), JOB_STATE_FAILED, cause, message, now));
    }

    /** Whoever owns the job. */
    public boolean cancel(String id, Instant now) {
        return database.write(sql -> end(sql, id, JOB_STATE_CANCELLED, FAILURE_CAUSE_UNSPECIFIED, "", now));
    }

    /** Whoever owns the job. */
    public boolean timeOut(String id, String message, Instant now) {
        return database.write(
                sql -> end(sql, id, JOB_STATE_FAILED, FailureCause.FAILURE_CAUSE_DEADLINE_EXCEEDED, message, now));
    }

    /** Only a job that has ended. */
    public boolean delete(String id) {
        return database.write(sql -> sql.update("DELETE FROM jobs WHERE id = ? AND end_ms IS NOT NULL", id) > 0);
    }

    /** Up to a hundred at a time, so that no transaction is long. Returns how many. */
    public int deleteEndedBefore(Instant time) {
        List<String> ids = database.read(
                sql -> sql.all(row -> row.getString(1), "SELECT id FROM jobs WHERE end_ms < ? LIMIT 100", time));
        return (int) ids.stream().filter(this::delete).count();
    }

    private boolean changeOwner(Claim claim, @Nullable String owner) {
        String update = "UPDATE jobs SET owner = ?, epoch = epoch + 1" + CLAIM_HOLDS;
        return database.write(sql -> sql.update(update, owner, claim.jobId(), claim.epoch()) == 1);
    }

    private static boolean setProgress(Sql sql, Claim claim, JobProgress progress) {
        int updated = sql.update(
                "UPDATE jobs SET state = ?, stage = ?, fraction = ?, cva = ?, cva_std_err = ?" + CLAIM_HOLDS,
                JOB_STATE_RUNNING_VALUE,
                progress.getStage(),
                progress.getFraction(),
                progress.getCva(),
                progress.getCvaStdErr(),
                claim.jobId(),
                claim.epoch());
        return updated == 1;
    }

    private static boolean end(Sql sql, String id, JobState state, FailureCause cause, String message, Instant now) {
        int ended = sql.update(
                "UPDATE jobs SET state = ?, failure_cause = ?, message = ?, end_ms = ? WHERE id = ? AND end_ms IS NULL",
                state.getNumber(),
                cause.getNumber(),
                message,
                now,
                id);
        sql.update("DELETE FROM job_data WHERE job_id = ? AND kind = 'checkpoint'", id);
        return ended == 1;
    }

    private static boolean put(Sql sql, String id, String kind, String engineVersion, ByteString data) {
        String upsert = """
                INSERT INTO job_data (job_id, kind, engine_version, data) VALUES (?, ?, ?, ?)
                ON CONFLICT (job_id, kind) DO UPDATE SET engine_version = excluded.engine_version, data = excluded.data""";
        return sql.update(upsert, id, kind, engineVersion, data) == 1;
    }

    private Optional<ByteString> get(String id, String kind, String engineVersion) {
        return database.read(sql -> sql.first(
                row -> UnsafeByteOperations.unsafeWrap(row.getBytes(1)),
                "SELECT data FROM job_data WHERE job_id = ? AND kind = ? AND engine_version = ?",
                id,
                kind,
                engineVersion));
    }
}
