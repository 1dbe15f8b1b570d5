package io.xvagrid.scheduler.store;

import io.xvagrid.cluster.SetupException;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.HashSet;
import java.util.Set;
import javax.sql.DataSource;
import org.flywaydb.core.Flyway;
import org.flywaydb.core.api.FlywayException;
import org.flywaydb.core.api.exception.FlywayValidateException;

/** Brings the store's tables up to date. Other tables may stand beside them. */
final class Migrations {
    private static final String OWN_SCHEMA = "Give the grid a schema of its own: CREATE SCHEMA xva, and add"
            + " currentSchema=xva to the parameters of --database. For SQLite, give it another --data";

    /** Those of the first migration, which a store has all together or not at all. */
    private static final Set<String> FIRST_TABLES = Set.of("jobs", "job_data");

    private Migrations() {}

    static void apply(DataSource source) {
        refuseForeignTables(source);
        Flyway flyway = Flyway.configure(Migrations.class.getClassLoader())
                .dataSource(source)
                .locations("classpath:io/xvagrid/scheduler/migration")
                // Version 0 comes before every migration, so a schema with other tables is taken for an empty store.
                .baselineOnMigrate(true)
                .baselineVersion("0")
                .load();
        try {
            try {
                flyway.migrate();
            } catch (FlywayException first) {
                // A scheduler that starts at the same moment may have written the baseline first.
                flyway.migrate();
            }
        } catch (FlywayValidateException e) {
            throw new SetupException(
                    "the table flyway_schema_history holds migrations that are not the grid's. " + OWN_SCHEMA, e);
        } catch (FlywayException e) {
            throw new SetupException("cannot bring the job store's tables up to date: " + e.getMessage(), e);
        }
    }

    private static void refuseForeignTables(DataSource source) {
        Set<String> tables = new HashSet<>();
        try (Connection connection = source.getConnection();
                ResultSet rows = connection.getMetaData().getTables(null, connection.getSchema(), "%", null)) {
            while (rows.next()) {
                tables.add(rows.getString("TABLE_NAME"));
            }
        } catch (SQLException e) {
            throw new StoreException(e);
        }
        if (!tables.contains("store_identity") && tables.stream().anyMatch(FIRST_TABLES::contains)) {
            throw new SetupException("the database has a table jobs or job_data that is not the grid's. " + OWN_SCHEMA);
        }
    }
}
