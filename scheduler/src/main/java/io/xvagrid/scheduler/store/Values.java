package io.xvagrid.scheduler.store;

import static io.xvagrid.scheduler.store.StoredValue.PIECE_BYTES;

import com.google.protobuf.ByteString;
import com.google.protobuf.UnsafeByteOperations;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;

/**
 * Keeps jobs' bytes. A large value is written in pieces before the transaction that gives it to its job, so however
 * slowly it travels, it locks no job and holds up other writers for one piece only. Thread-safe.
 */
final class Values {
    /** The most that goes into the job's own transaction. */
    private static final int WHOLE_BYTES = 32 << 10;

    /** A value that still has no job after this was left by a scheduler that died. */
    static final Duration ABANDONED_AFTER = Duration.ofHours(1);

    /** Which of a job's values. Only a checkpoint has an engine version. */
    record Key(String jobId, String kind, String engineVersion) {}

    private final Database database;

    /** Values that this scheduler began and gave up, until the store takes their deletion. */
    private final Set<String> abandoned = ConcurrentHashMap.newKeySet();

    Values(Database database) {
        this.database = database;
    }

    /** Stores a value in one transaction with a change to its job, provided that the change takes effect. */
    boolean put(Key key, Content content, Predicate<Sql> change) {
        Writer value = new Writer();
        boolean stored = false;
        try {
            value.take(content);
            stored = database.write(sql -> {
                if (!change.test(sql)) {
                    return false;
                }
                remove(sql, key.jobId(), key.kind());
                value.giveTo(key, sql);
                return true;
            });
            return stored;
        } finally {
            if (!stored && value.isLarge) {
                abandoned.add(value.id);
            }
        }
    }

    static void remove(Sql sql, String jobId, String kind) {
        sql.update("DELETE FROM whole_values WHERE job_id = ? AND kind = ?", jobId, kind);
        sql.update("DELETE FROM large_values WHERE job_id = ? AND kind = ?", jobId, kind);
    }

    Optional<StoredValue> find(Key key) {
        String which = " WHERE job_id = ? AND kind = ? AND engine_version = ?";
        return database.read(sql -> sql.first(
                row -> {
                    String id = row.getString(1);
                    return new StoredValue(
                            row.getLong(2),
                            from -> id.isEmpty()
                                    ? bytes(
                                            "SELECT substr(data, ?, ?) FROM whole_values" + which,
                                            Math.toIntExact(from + 1),
                                            PIECE_BYTES,
                                            key.jobId(),
                                            key.kind(),
                                            key.engineVersion())
                                    : bytes(
                                            "SELECT data FROM value_pieces WHERE value_id = ? AND first_byte = ?",
                                            id,
                                            from));
                },
                "SELECT id, size FROM large_values" + which + " UNION ALL SELECT '', length(data) FROM whole_values"
                        + which,
                key.jobId(),
                key.kind(),
                key.engineVersion(),
                key.jobId(),
                key.kind(),
                key.engineVersion()));
    }

    /** Writes a whole piece for no job, since a disk that is all but full still takes a row. */
    void probe() {
        deleteAbandoned(Instant.now());
        put(new Key("", "", ""), out -> out.write(new byte[PIECE_BYTES]), sql -> false);
    }

    void deleteAbandoned(Instant now) {
        abandoned.addAll(database.read(sql -> sql.all(
                row -> row.getString(1),
                "SELECT id FROM large_values WHERE job_id IS NULL AND create_ms < ? LIMIT 100",
                now.minus(ABANDONED_AFTER))));
        for (String id : Set.copyOf(abandoned)) {
            // A commit whose answer was lost may have given the value to its job after all.
            database.writeAlone("DELETE FROM large_values WHERE id = ? AND job_id IS NULL", id);
            abandoned.remove(id);
        }
    }

    private Optional<ByteString> bytes(String query, Object... parameters) {
        return database.read(sql -> sql.first(row -> Optional.ofNullable(row.getBytes(1)), query, parameters))
                .flatMap(bytes -> bytes)
                .filter(bytes -> bytes.length > 0)
                .map(UnsafeByteOperations::unsafeWrap);
    }

    private final class Writer extends OutputStream {
        private final String id = UUID.randomUUID().toString();
        private final ByteArrayOutputStream piece = new ByteArrayOutputStream();
        private boolean isLarge;
        private long written;

        void take(Content content) {
            try {
                content.writeTo(this);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
            if (piece.size() > (isLarge ? 0 : WHOLE_BYTES)) {
                writePiece();
            }
        }

        void giveTo(Key key, Sql sql) {
            if (!isLarge) {
                sql.update(
                        "INSERT INTO whole_values (job_id, kind, engine_version, data) VALUES (?, ?, ?, ?)",
                        key.jobId(),
                        key.kind(),
                        key.engineVersion(),
                        piece.toByteArray());
                return;
            }
            String update = "UPDATE large_values SET job_id = ?, kind = ?, engine_version = ?, size = ? WHERE id = ?";
            if (sql.update(update, key.jobId(), key.kind(), key.engineVersion(), written, id) == 0) {
                throw new StoreException(new SQLException("a value took so long to write that it was cleared away"));
            }
        }

        @Override
        public void write(int oneByte) {
            write(new byte[] {(byte) oneByte}, 0, 1);
        }

        @Override
        public void write(byte[] bytes, int offset, int length) {
            for (int done = 0; done < length; ) {
                int count = Math.min(length - done, PIECE_BYTES - piece.size());
                piece.write(bytes, offset + done, count);
                done += count;
                if (piece.size() == PIECE_BYTES) {
                    writePiece();
                }
            }
        }

        private void writePiece() {
            if (!isLarge) {
                isLarge = true;
                database.writeAlone("INSERT INTO large_values (id, create_ms) VALUES (?, ?)", id, Instant.now());
            }
            database.writeAlone("INSERT INTO value_pieces VALUES (?, ?, ?)", id, written, piece.toByteArray());
            written += piece.size();
            piece.reset();
        }
    }
}
