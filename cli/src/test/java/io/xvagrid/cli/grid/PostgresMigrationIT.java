package io.xvagrid.cli.grid;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.xvagrid.scheduler.store.Database;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.function.Supplier;
import java.util.zip.GZIPInputStream;

/** Run by .ci/checks/grid, which starts the server. */
class PostgresMigrationIT extends MigrationContract {
    PostgresMigrationIT() {
        super("postgres");
    }

    @Override
    Supplier<Database> restore() throws IOException, SQLException {
        String url = ProcessGrid.URL.replaceFirst("[^/]+$", "released");
        execute(ProcessGrid.URL, "CREATE DATABASE released");
        try (InputStream in = new GZIPInputStream(Files.newInputStream(STORES.resolve("postgres.sql.gz")))) {
            execute(url, new String(in.readAllBytes(), UTF_8));
        }
        return () -> Database.postgres(url, "xva", ProcessGrid.PASSWORD, Duration.ofMinutes(1));
    }

    private static void execute(String url, String script) throws SQLException {
        try (Connection connection = DriverManager.getConnection(url, "xva", ProcessGrid.PASSWORD);
                Statement statement = connection.createStatement()) {
            statement.execute(script);
        }
    }
}
