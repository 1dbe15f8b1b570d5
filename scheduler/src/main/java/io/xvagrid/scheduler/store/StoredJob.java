package io.xvagrid.scheduler.store;

import io.xvagrid.v1.FailureCause;
import io.xvagrid.v1.JobProgress;
import io.xvagrid.v1.JobState;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A job's row in the store.
 *
 * @param owner the id of the scheduler that last claimed it
 * @param endTime present exactly when the state is final
 */
public record StoredJob(
        Submission submission,
        @Nullable String owner,
        long epoch,
        JobState state,
        FailureCause failureCause,
        String message,
        JobProgress progress,
        @Nullable Instant endTime) {

    /** The row that {@link JobStore#insert} writes. */
    public static StoredJob queued(Submission submission, @Nullable String owner) {
        return new StoredJob(
                submission,
                owner,
                0,
                JobState.JOB_STATE_QUEUED,
                FailureCause.FAILURE_CAUSE_UNSPECIFIED,
                "",
                JobProgress.getDefaultInstance(),
                null);
    }

    public String id() {
        return submission.id();
    }

    public boolean hasEnded() {
        return endTime != null;
    }

    static StoredJob read(ResultSet row) throws SQLException {
        Submission submission = new Submission(
                row.getString("id"),
                row.getString("tenant"),
                row.getString("request_id"),
                row.getString("content_hash"),
                row.getString("name"),
                row.getInt("priority"),
                Instant.ofEpochMilli(row.getLong("create_ms")),
                time(row, "deadline_ms"),
                row.getDouble("estimated_seconds"),
                row.getLong("memory_bytes"),
                row.getString("change_hash"),
                row.getString("trace_parent"));
        JobProgress progress = JobProgress.newBuilder()
                .setStage(row.getString("stage"))
                .setFraction(row.getDouble("fraction"))
                .setCva(row.getDouble("cva"))
                .setCvaStdErr(row.getDouble("cva_std_err"))
                .build();
        return new StoredJob(
                submission,
                row.getString("owner"),
                row.getLong("epoch"),
                JobState.forNumber(row.getInt("state")),
                FailureCause.forNumber(row.getInt("failure_cause")),
                row.getString("message"),
                progress,
                time(row, "end_ms"));
    }

    private static @Nullable Instant time(ResultSet row, String column) throws SQLException {
        long millis = row.getLong(column);
        return row.wasNull() ? null : Instant.ofEpochMilli(millis);
    }
}
