package io.xvagrid.scheduler.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.xvagrid.cluster.SetupException;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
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

    @Override
    Duration longerThanAnIdleTransactionLives() {
        return Duration.ofSeconds(6);
    }

    @Test
    void otherTablesMayStandBesideTheStoreAndAClashGetsAdviceThatWorks() throws SQLException {
        try (Connection connection = DriverManager.getConnection(URL, "xva", System.getenv("TEST_POSTGRES_PASSWORD"))) {
            Sql sql = new Sql(connection);
            sql.execute("CREATE SCHEMA shared; CREATE TABLE shared.payroll AS SELECT 7 AS n");
            sql.execute("CREATE SCHEMA clashing; CREATE TABLE clashing.jobs (n INTEGER)");
            assertThat(identityIn("shared")).isEqualTo(identityIn("shared"));
            assertThat(sql.first(row -> row.getInt(1), "SELECT n FROM shared.payroll"))
                    .contains(7);

            assertThatThrownBy(() -> identityIn("clashing"))
                    .isInstanceOf(SetupException.class)
                    .hasMessageContainingAll("CREATE SCHEMA xva", "currentSchema=xva");
            sql.execute("CREATE SCHEMA xva");
            assertThat(identityIn("xva")).isNotEqualTo(identityIn("shared"));
            sql.execute("DROP SCHEMA shared, clashing, xva CASCADE");
        }
    }

    private static String identityIn(String schema) {
        try (Database database = Database.postgres(
                URL + "?currentSchema=" + schema, "xva", System.getenv("TEST_POSTGRES_PASSWORD"), Duration.ZERO)) {
            return new JobStore(database).identity();
        }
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
