package io.xvagrid.scheduler.store;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.xvagrid.cluster.SetupException;
import java.time.Duration;
import java.util.Objects;
import org.junit.jupiter.api.Test;

/** Run by .ci/checks/grid, which starts the server. */
class PostgresJobStoreIT extends JobStoreContract {
    private static final String URL =
            Objects.requireNonNull(System.getenv("TEST_POSTGRES_URL"), "run this through .ci/checks/grid");

    @Override
    Database open() {
        return Database.postgres(URL, "xva", System.getenv("TEST_POSTGRES_PASSWORD"), Duration.ofMinutes(1));
    }

    @Test
    void aWrongPasswordIsRefusedWithoutWaitingOrBeingShown() {
        assertThatThrownBy(() -> Database.postgres(URL, "xva", "not-the-one", Duration.ofMinutes(1)))
                .isInstanceOf(SetupException.class)
                .hasMessageNotContaining("not-the-one");
        assertThatThrownBy(() -> Database.postgres(URL + "?password=not-the-one", "xva", null, Duration.ZERO))
                .hasMessageContaining("must not hold a password")
                .hasMessageNotContaining("not-the-one");
    }
}
