package io.xvagrid.scheduler.store;

import static io.xvagrid.v1.FailureCause.FAILURE_CAUSE_UNSPECIFIED;
import static io.xvagrid.v1.JobState.JOB_STATE_CANCELLED;
import static io.xvagrid.v1.JobState.JOB_STATE_FAILED;
import static io.xvagrid.v1.JobState.JOB_STATE_QUEUED_VALUE;
import static io.xvagrid.v1.JobState.JOB_STATE_RUNNING_VALUE;
import static io.xvagrid.v1.JobState.JOB_STATE_SUCCEEDED;

import com.google.common.base.Ascii;
import io.xvagrid.v1.FailureCause;
import io.xvagrid.v1.JobProgress;
import io.xvagrid.v1.JobState;
import io.xvagrid.v1.TenantUse;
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
    private static final String PAGE = " id < ? AND ? IN (0, state) ORDER BY id DESC LIMIT ?";

    /** Of a failure's message, which every sweep and list may read. */
    private static final int MESSAGE_LENGTH = 2_000;

    private final Database database;
    private final Values values;

    public JobStore(Database database) {
        this.database = database;
        this.values = new Values(database);
    }

    /** The same for all schedulers that share this store. */
    public String identity() {
        return database.read(sql -> sql.first(row -> row.getString(1), "SELECT id FROM store_identity"))
                .orElseGet(() -> {
                    database.writeAlone(
                            "INSERT INTO store_identity (singleton, id) VALUES (1, ?) ON CONFLICT DO NOTHING",
                            UUID.randomUUID().toString());
                    return identity();
                });
    }

    /** False if the tenant has used the request id before. An owner holds {@link Claim#first}. */
    public boolean insert(Submission job, Content content, @Nullable String owner) {
        return values.put(new Values.Key(job.id(), "job", ""), content, sql -> {
            int inserted = sql.update(
                    """
                    INSERT INTO jobs (id, tenant, request_id, content_hash, name, priority, create_ms, deadline_ms,
                                      estimated_seconds, memory_bytes, change_hash, trace_parent, owner, state)
                    VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?) ON CONFLICT (tenant, request_id) DO NOTHING""",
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
                    job.changeHash(),
                    job.traceParent(),
                    owner,
                    JOB_STATE_QUEUED_VALUE);
            return inserted == 1;
        });
    }

    public Optional<StoredJob> find(String id) {
        return database.read(sql -> sql.first(StoredJob::read, "SELECT * FROM jobs WHERE id = ?", id));
    }

    public Optional<StoredJob> findByRequest(String tenant, String requestId) {
        return database.read(sql -> sql.first(
                StoredJob::read, "SELECT * FROM jobs WHERE tenant = ? AND request_id = ?", tenant, requestId));
    }

    /** The jobs of every tenant, as {@link #list} gives those of one. */
    public List<StoredJob> listAll(JobState state, String beforeId, int limit) {
        return database.read(sql -> sql.all(
                StoredJob::read, "SELECT * FROM jobs WHERE" + PAGE, pageEnd(beforeId), state.getNumber(), limit));
    }

    /** Newest first, from the job before {@code beforeId} or, if that is empty, from the newest. */
    public List<StoredJob> list(String tenant, JobState state, String beforeId, int limit) {
        return database.read(sql -> sql.all(
                StoredJob::read,
                "SELECT * FROM jobs WHERE tenant = ? AND" + PAGE,
                tenant,
                pageEnd(beforeId),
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

    /** A row for each tenant that has an unfinished job, without its slots. */
    public List<TenantUse> useByTenant() {
        return database.read(sql -> sql.all(
                row -> TenantUse.newBuilder()
                        .setTenant(row.getString(1))
                        .setWaitingJobs(row.getInt(2) - row.getInt(3))
                        .setRunningJobs(row.getInt(3))
                        .setMemoryMb((int) Math.ceil(row.getDouble(4) / (1 << 20)))
                        .build(),
                """
                SELECT tenant, COUNT(*), COUNT(owner), SUM(CASE WHEN owner IS NULL THEN 0 ELSE memory_bytes END)
                FROM jobs WHERE end_ms IS NULL GROUP BY tenant ORDER BY tenant"""));
    }

    public Optional<StoredValue> content(String id) {
        return values.find(new Values.Key(id, "job", ""));
    }

    public Optional<StoredValue> result(String id) {
        return values.find(new Values.Key(id, "result", ""));
    }

    /** Another engine version's checkpoint is of no use, and is not returned. */
    public Optional<StoredValue> checkpoint(String id, String engineVersion) {
        return values.find(new Values.Key(id, "checkpoint", engineVersion));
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

    public boolean saveCheckpoint(Claim claim, JobProgress progress, String engineVersion, Content checkpoint) {
        return values.put(
                new Values.Key(claim.jobId(), "checkpoint", engineVersion),
                checkpoint,
                sql -> setProgress(sql, claim, progress));
    }

    public boolean succeed(Claim claim, JobProgress progress, Content result, Instant now) {
        return values.put(
                new Values.Key(claim.jobId(), "result", ""),
                result,
                sql -> setProgress(sql, claim, progress)
                        && end(sql, claim.jobId(), JOB_STATE_SUCCEEDED, FAILURE_CAUSE_UNSPECIFIED, "", now));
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

    /** Removes the pieces of values that were never given to a job. */
    public void deleteAbandonedValues(Instant now) {
        values.deleteAbandoned(now);
    }

    void probeWithPiece() {
        values.probe();
    }

    private static String pageEnd(String beforeId) {
        return beforeId.isEmpty() ? "z" : beforeId;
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
                Ascii.truncate(message, MESSAGE_LENGTH, "..."),
                now,
                id);
        Values.remove(sql, id, "checkpoint");
        return ended == 1;
    }
}
