package io.xvagrid.cli.grid;

import static org.assertj.core.api.Assertions.assertThat;

import io.xvagrid.client.XvaClient;
import io.xvagrid.client.job.Trades;
import io.xvagrid.cluster.Digests;
import io.xvagrid.cluster.NodeConfig;
import io.xvagrid.engine.Engine;
import io.xvagrid.engine.analytics.WhatIfJob;
import io.xvagrid.scheduler.Scheduler;
import io.xvagrid.scheduler.SchedulerConfig;
import io.xvagrid.scheduler.access.Access;
import io.xvagrid.scheduler.limits.Limits;
import io.xvagrid.scheduler.run.Planner;
import io.xvagrid.scheduler.store.Database;
import io.xvagrid.v1.JobState;
import io.xvagrid.v1.JobStatus;
import io.xvagrid.v1.SubmitOptions;
import io.xvagrid.v1.WhatIf;
import io.xvagrid.worker.Worker;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Properties;
import java.util.UUID;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** A store that release 0.1.0 wrote opens whole. The README in {@link #STORES} says what is in it. */
@Timeout(300)
abstract class MigrationContract {
    static final Path STORES = TestJobs.FILE.resolveSibling("store-v1");

    /** Never the release's own version, whose checkpoint a changed engine could not go on from. */
    private static final String ENGINE = "later";

    private final String kind;

    MigrationContract(String kind) {
        this.kind = kind;
    }

    /** Puts the old store in place. */
    abstract Supplier<Database> restore() throws Exception;

    @Test
    void finishedJobsKeepTheirBytesAndRequestIdsAndUnfinishedOnesRun() throws Exception {
        Properties old = new Properties();
        try (InputStream in = Files.newInputStream(STORES.resolve(kind + ".properties"))) {
            old.load(in);
        }
        Supplier<Database> store = restore();
        // Migrated by one start and used by the next.
        store.get().close();
        String cluster = UUID.randomUUID().toString();
        try (Scheduler scheduler = Scheduler.start(config(cluster, store));
                XvaClient client = XvaClient.connect(scheduler.address().toString())) {
            assertThat(client.list().map(JobStatus::getJobId))
                    .containsExactlyElementsOf(
                            List.of("cancelled", "queued", "running", "whatIf", "large", "finished").stream()
                                    .map(old::getProperty)
                                    .toList());
            for (String job : List.of("finished", "large", "whatIf")) {
                assertThat(Digests.sha256(client.result(old.getProperty(job)).toByteString()))
                        .isEqualTo(old.getProperty(job + ".sha256"));
            }
            assertThat(client.status(old.getProperty("cancelled")).getState()).isEqualTo(JobState.JOB_STATE_CANCELLED);
            assertThat(client.status(old.getProperty("queued")).getPriority()).isEqualTo(7);
            assertThat(client.submit(TestJobs.small(1), requestId("finished")).getJobId())
                    .isEqualTo(old.getProperty("finished"));
            assertThat(client.submitWhatIf(
                                    old.getProperty("deletedBase"), Trades.removing("PAYER"), requestId("what-if"))
                            .getJobId())
                    .isEqualTo(old.getProperty("whatIf"));

            NodeConfig node = NodeConfig.local(List.of(scheduler.clusterAddress()), cluster, null);
            try (Worker ignored = new Worker(new Worker.Config(node, 2, Duration.ZERO, ENGINE, Engine::load))) {
                TestJobs.assertSameAsEmbedded(TestJobs.small(5), client.awaitResult(old.getProperty("queued")));
                TestJobs.assertSameAsEmbedded(
                        TestJobs.withPaths(1 << 17), client.awaitResult(old.getProperty("running")));
                WhatIf change = Trades.adding(
                        TestJobs.small(1).getTrades(0).toBuilder().setId("NEW").build());
                TestJobs.assertSameAsEmbedded(
                        WhatIfJob.of(TestJobs.small(1), change), client.whatIf(old.getProperty("finished"), change));
            }
            client.delete(old.getProperty("large"));
            assertThat(client.list().map(JobStatus::getJobId)).doesNotContain(old.getProperty("large"));
        }
    }

    private static SchedulerConfig config(String cluster, Supplier<Database> store) {
        return new SchedulerConfig(
                NodeConfig.local(List.of(), cluster, null),
                store,
                null,
                Access.OPEN,
                Limits.defaults(),
                Duration.ofDays(365_000),
                SchedulerConfig.CHECKPOINT_INTERVAL,
                SchedulerConfig.MAX_TRIES,
                new Planner(ENGINE, Engine::plan, WhatIfJob::of));
    }

    private static SubmitOptions requestId(String id) {
        return SubmitOptions.newBuilder().setRequestId(id).build();
    }
}
