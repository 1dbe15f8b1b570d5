-- One script for SQLite and PostgreSQL. Times are milliseconds since 1970, UTC.

-- One row, by which schedulers tell whether they share a store.
CREATE TABLE store_identity (
    singleton INTEGER PRIMARY KEY CHECK (singleton = 1),
    id        TEXT NOT NULL
);

CREATE TABLE jobs (
    id                TEXT PRIMARY KEY,  -- rises with the time of submission
    tenant            TEXT NOT NULL,
    request_id        TEXT,
    content_hash      TEXT NOT NULL,
    name              TEXT NOT NULL,
    priority          INTEGER NOT NULL,
    create_ms         BIGINT NOT NULL,
    deadline_ms       BIGINT,
    estimated_seconds DOUBLE PRECISION NOT NULL,
    memory_bytes      BIGINT NOT NULL,
    owner             TEXT,
    epoch             BIGINT NOT NULL DEFAULT 0,  -- the fencing token: rises with every change of owner
    state             INTEGER NOT NULL,  -- xva.v1.JobState
    failure_cause     INTEGER NOT NULL DEFAULT 0,  -- xva.v1.FailureCause
    message           TEXT NOT NULL DEFAULT '',
    end_ms            BIGINT,  -- set exactly when the state is final
    stage             TEXT NOT NULL DEFAULT '',
    fraction          DOUBLE PRECISION NOT NULL DEFAULT 0,
    cva               DOUBLE PRECISION NOT NULL DEFAULT 0,
    cva_std_err       DOUBLE PRECISION NOT NULL DEFAULT 0,
    UNIQUE (tenant, request_id)
);
CREATE INDEX jobs_by_tenant ON jobs (tenant, id);
CREATE INDEX jobs_unfinished ON jobs (tenant) WHERE end_ms IS NULL;
CREATE INDEX jobs_by_end ON jobs (end_ms);

-- The large values, apart from the rows that are read every second.
CREATE TABLE job_data (
    job_id         TEXT NOT NULL REFERENCES jobs (id) ON DELETE CASCADE,
    kind           TEXT NOT NULL,  -- job (xva.v1.Job), checkpoint or result (xva.v1.JobResult)
    engine_version TEXT NOT NULL,  -- of a checkpoint; otherwise empty
    data           BYTEA NOT NULL,
    PRIMARY KEY (job_id, kind)
);
