package io.xvagrid.worker;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Semaphore;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(120)
class SlotsTest {
    private final Slots slots = new Slots(Duration.ofMillis(1), 100);
    private final BlockingQueue<String> begun = new LinkedBlockingQueue<>();
    private final Semaphore finish = new Semaphore(0);

    @AfterEach
    void stop() {
        slots.drain();
        finish.release(100);
    }

    @Test
    void competingSchedulersTasksRunByPriorityAndTenantsShare() throws InterruptedException {
        Stream.of(work("a", 0), work("a", 5), work("a", 1), work("b", -5)).forEach(slots::offer);
        slots.start(2);
        assertThat(List.of(begun.take(), begun.take())).containsExactlyInAnyOrder("a5", "b-5");
        finish.release();
        assertThat(begun.take()).isEqualTo("a1");
    }

    @Test
    void drainingFinishesWhatHasBegunAndReturnsTheRest() throws InterruptedException {
        Slots.Work waiting = work("a", 0);
        Stream.of(work("a", 1), waiting).forEach(slots::offer);
        slots.start(1);
        begun.take();
        assertThat(slots.drain()).containsExactly(waiting);
        assertThat(slots.offer(work("a", 2))).isFalse();
        assertThat(slots.busy()).isEqualTo(1);
        finish.release();
        slots.awaitIdle(Duration.ofMinutes(1));
        assertThat(slots.busy()).isZero();
    }

    @Test
    void tasksThatDoNotFitTogetherTakeTurnsAndASmallOneNeedNotWait() throws InterruptedException {
        Stream.of(work("a", 2, 70), work("a", 1, 70)).forEach(slots::offer);
        slots.start(3);
        assertThat(begun.take()).isEqualTo("a2");
        slots.offer(work("b", 0, 10));
        assertThat(begun.take()).isEqualTo("b0");
        assertThat(slots.busy()).isEqualTo(2);
        finish.release(2);
        assertThat(begun.take()).isEqualTo("a1");
    }

    private Slots.Work work(String tenant, int priority) {
        return work(tenant, priority, 0);
    }

    private Slots.Work work(String tenant, int priority, long bytes) {
        return new Slots.Work() {
            @Override
            public long bytes() {
                return bytes;
            }

            @Override
            public String tenant() {
                return tenant;
            }

            @Override
            public int priority() {
                return priority;
            }

            @Override
            public void run() {
                begun.add(tenant + priority);
                finish.acquireUninterruptibly();
            }

            @Override
            public void giveBack() {}
        };
    }
}
