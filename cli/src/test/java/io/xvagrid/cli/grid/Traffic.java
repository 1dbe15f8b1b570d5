package io.xvagrid.cli.grid;

import com.google.common.util.concurrent.Uninterruptibles;
import io.xvagrid.client.XvaClient;
import io.xvagrid.v1.Job;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;

/** Runs small jobs one after another, and checks each, for as long as a test does its damage. */
final class Traffic {
    private final AtomicBoolean finishing = new AtomicBoolean();
    private final CompletableFuture<Void> runs;

    Traffic(XvaClient client) {
        runs = CompletableFuture.runAsync(
                () -> {
                    int number = 0;
                    do {
                        Job job = TestJobs.small(number++);
                        TestJobs.assertSameAsEmbedded(job, client.run(job));
                        // Leaves the cores to the servers that are starting.
                        Uninterruptibles.sleepUninterruptibly(Duration.ofMillis(100));
                    } while (!finishing.get() && number < 10_000);
                },
                task -> new Thread(task, "traffic").start());
    }

    void finish() {
        finishing.set(true);
        runs.orTimeout(5, TimeUnit.MINUTES).join();
    }
}
