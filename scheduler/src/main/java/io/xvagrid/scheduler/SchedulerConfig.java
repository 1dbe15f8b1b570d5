package io.xvagrid.scheduler;

import io.xvagrid.cluster.GridTls;
import io.xvagrid.cluster.Identity;
import io.xvagrid.cluster.NodeConfig;
import io.xvagrid.scheduler.access.Access;
import io.xvagrid.scheduler.limits.Limits;
import io.xvagrid.scheduler.run.Planner;
import io.xvagrid.scheduler.store.Database;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * How a scheduler is set up.
 *
 * @param database opens the job store, which the scheduler then closes
 * @param tls for the clients' port
 * @param retention how long a finished job is kept
 * @param maxTries of one task, before its job fails
 */
public record SchedulerConfig(
        NodeConfig node,
        Supplier<Database> database,
        @Nullable Identity tls,
        Access access,
        Limits limits,
        Duration retention,
        Duration checkpointInterval,
        int maxTries,
        Planner planner) {

    public static final Duration RETENTION = Duration.ofDays(7);
    public static final Duration CHECKPOINT_INTERVAL = Duration.ofSeconds(10);
    public static final int MAX_TRIES = 5;

    public SchedulerConfig {
        List<String> missing = new ArrayList<>();
        if (tls == null) {
            missing.add("--tls-cert and --tls-key");
        }
        if (access.isOpen()) {
            missing.add("--tokens-file or --oidc-issuer");
        }
        if (node.gridTls() == null) {
            missing.add(GridTls.FLAGS);
        }
        node.requireSecured(missing);
    }

    /** Takes up tokens and certificates that have changed on disk. */
    void reloadSecrets() {
        access.reload();
        Optional.ofNullable(tls).ifPresent(Identity::reload);
        Optional.ofNullable(node.gridTls()).ifPresent(GridTls::reload);
    }

    /** The defaults, on SQLite and with no security. */
    public static SchedulerConfig local(NodeConfig node, Path data, Planner planner) {
        return new SchedulerConfig(
                node,
                () -> Database.sqlite(data),
                null,
                Access.OPEN,
                Limits.defaults(),
                RETENTION,
                CHECKPOINT_INTERVAL,
                MAX_TRIES,
                planner);
    }
}
