package io.xvagrid.scheduler.api;

import static org.assertj.core.api.Assertions.assertThat;

import io.xvagrid.scheduler.access.Caller;
import io.xvagrid.v1.JobStatus;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

class WatchesTest {
    private final Watches watches = new Watches(Runnable::run);
    private final List<Object> seen = new ArrayList<>();
    private int version;
    private boolean ready = true;
    private boolean tokenHolds = true;

    @Test
    void aWatchThatIsNotReadQueuesNothingAndThenSkipsToTheLatest() {
        Watches.Watch watch = open();
        ready = false;
        for (version = 1; version < 10_000; version++) {
            watches.refresh("job");
        }
        ready = true;
        watch.refresh();
        assertThat(seen).containsExactly(0, 10_000);
        watch.close();
        assertThat(watches.count()).isZero();
    }

    @Test
    void aWatchEndsWithItsTokenEvenIfItIsNotRead() {
        open();
        ready = false;
        tokenHolds = false;
        watches.refreshAll();
        assertThat(seen).containsExactly(0, "the token has expired or was revoked");
        assertThat(watches.count()).isZero();
    }

    private Watches.Watch open() {
        Watches.Watch watch = watches.open(
                new Caller("tenant", "subject", Set.of(), () -> tokenHolds),
                "job",
                () -> JobStatus.newBuilder().setPriority(version).build(),
                new Outlet<>() {
                    @Override
                    public boolean isReady() {
                        return ready;
                    }

                    @Override
                    public void send(JobStatus status) {
                        seen.add(status.getPriority());
                    }

                    @Override
                    public void complete() {
                        seen.add("complete");
                    }

                    @Override
                    public void fail(RuntimeException error) {
                        seen.add(error.getMessage());
                    }
                });
        watch.refresh();
        return watch;
    }
}
