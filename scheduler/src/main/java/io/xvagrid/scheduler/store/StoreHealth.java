package io.xvagrid.scheduler.store;

import java.time.Duration;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Whether the store is of use. A full disk still answers reads, so this goes by writes. One thread checks; any asks. */
public final class StoreHealth {
    private static final Logger log = LoggerFactory.getLogger(StoreHealth.class);

    /** How long no write must have failed, so that small writes that fit do not hide large ones that do not. */
    private static final Duration QUIET = Duration.ofSeconds(3);

    private static final int CHECKS_FOR_EACH_PROBE = 5;

    private final Database database;
    private final JobStore store;
    private volatile boolean up = true;
    private long checks;

    public StoreHealth(Database database, JobStore store) {
        this.database = database;
        this.store = store;
    }

    public boolean isUp() {
        return up && database.writeFailureWithin(QUIET).isEmpty();
    }

    /** Called about once a second. */
    public void check() {
        Optional<String> problem;
        try {
            if (!up) {
                store.probeWithPiece();
            } else if (checks++ % CHECKS_FOR_EACH_PROBE == 0) {
                database.writeAlone("UPDATE store_identity SET probes = probes + 1");
            } else {
                store.identity();
            }
            problem = database.writeFailureWithin(QUIET);
        } catch (StoreException e) {
            problem = Optional.of(String.valueOf(e.getMessage()));
        }
        if (up && problem.isPresent()) {
            log.warn("The job store is away or cannot be written to; running jobs go on: {}", problem.get());
        } else if (!up && problem.isEmpty()) {
            log.info("The job store is back");
        }
        up = problem.isEmpty();
    }
}
