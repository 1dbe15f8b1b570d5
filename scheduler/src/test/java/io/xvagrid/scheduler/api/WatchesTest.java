package io.xvagrid.scheduler.api;

import static org.assertj.core.api.Assertions.assertThat;

import io.grpc.stub.ServerCallStreamObserver;
import io.xvagrid.v1.JobStatus;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class WatchesTest {
    @Test
    void aWatchThatIsNotReadQueuesNothingAndThenSkipsToTheLatest() {
        Watches watches = new Watches(Runnable::run);
        AtomicInteger version = new AtomicInteger();
        Reader reader = new Reader();
        watches.open(
                "job", () -> JobStatus.newBuilder().setPriority(version.get()).build(), reader);
        reader.ready = false;
        for (int i = 0; i < 10_000; i++) {
            version.incrementAndGet();
            watches.refresh("job");
        }
        reader.ready = true;
        reader.onReady.run();
        assertThat(reader.seen).containsExactly(0, 10_000);
        reader.onCancel.run();
        assertThat(watches.count()).isZero();
    }

    private static final class Reader extends ServerCallStreamObserver<JobStatus> {
        final List<Integer> seen = new ArrayList<>();
        boolean ready = true;
        Runnable onReady;
        Runnable onCancel;

        @Override
        public boolean isReady() {
            return ready;
        }

        @Override
        public void setOnReadyHandler(Runnable handler) {
            onReady = handler;
        }

        @Override
        public void setOnCancelHandler(Runnable handler) {
            onCancel = handler;
        }

        @Override
        public void onNext(JobStatus status) {
            seen.add(status.getPriority());
        }

        @Override
        public void onError(Throwable error) {
            throw new AssertionError(error);
        }

        @Override
        public void onCompleted() {
            throw new AssertionError("the job has not ended");
        }

        @Override
        public boolean isCancelled() {
            return false;
        }

        @Override
        public void setCompression(String compression) {}

        @Override
        public void disableAutoInboundFlowControl() {}

        @Override
        public void request(int count) {}

        @Override
        public void setMessageCompression(boolean enable) {}
    }
}
