package io.xvagrid.scheduler.api;

import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.xvagrid.engine.Estimate;
import org.junit.jupiter.api.Test;

class LimitsTest {
    private static final Limits LIMITS = new Limits(10, 100, 10, 1, 64, 32, 10);

    @Test
    void theMemoryOfAJobAndOfItsLargestTaskAreEachRefusedByName() {
        assertThatCode(() -> LIMITS.check(withTaskOf(32), 64L * Limits.MB)).doesNotThrowAnyException();
        assertThatThrownBy(() -> LIMITS.check(withTaskOf(32), 65L * Limits.MB))
                .hasMessageContainingAll("max-job-memory-mb", "65 MB");
        assertThatThrownBy(() -> LIMITS.check(withTaskOf(33), 64L * Limits.MB))
                .hasMessageContainingAll("max-task-memory-mb", "33 MB");
    }

    private static Estimate withTaskOf(long megabytes) {
        return new Estimate(1, 1, 100, 10, 1, megabytes * Limits.MB, 0);
    }
}
