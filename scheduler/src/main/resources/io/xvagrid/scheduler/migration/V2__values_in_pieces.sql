-- What a what-if was asked for by: the hash of its base's id and its change. It outlives the base.
ALTER TABLE jobs ADD COLUMN change_hash TEXT NOT NULL DEFAULT '';
-- The W3C traceparent of the call that submitted the job, where traces are on.
ALTER TABLE jobs ADD COLUMN trace_parent TEXT NOT NULL DEFAULT '';
-- Changed every few seconds, to learn whether the store still takes writes.
ALTER TABLE store_identity ADD COLUMN probes BIGINT NOT NULL DEFAULT 0;

-- Small values, and those of any size from release 0.1.0. A scheduler of that release cannot read values in pieces and
-- would call their jobs missing. The new name makes it answer UNAVAILABLE instead, which sends clients to another.
ALTER TABLE job_data RENAME TO whole_values;

-- A large value is written piece by piece, outside any transaction, and only then given to its job.
CREATE TABLE large_values (
    id             TEXT PRIMARY KEY,
    create_ms      BIGINT NOT NULL,
    job_id         TEXT REFERENCES jobs (id) ON DELETE CASCADE,  -- null until every piece is there
    kind           TEXT NOT NULL DEFAULT '',
    engine_version TEXT NOT NULL DEFAULT '',
    size           BIGINT NOT NULL DEFAULT 0,
    UNIQUE (job_id, kind)
);

CREATE TABLE value_pieces (
    value_id   TEXT NOT NULL REFERENCES large_values (id) ON DELETE CASCADE,
    first_byte BIGINT NOT NULL,
    data       BYTEA NOT NULL,
    PRIMARY KEY (value_id, first_byte)
);
