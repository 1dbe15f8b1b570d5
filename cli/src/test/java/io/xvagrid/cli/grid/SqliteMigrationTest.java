package io.xvagrid.cli.grid;

import io.xvagrid.scheduler.store.Database;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Supplier;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.io.TempDir;

class SqliteMigrationTest extends MigrationContract {
    @TempDir
    Path data;

    SqliteMigrationTest() {
        super("sqlite");
    }

    @Override
    Supplier<Database> restore() throws IOException {
        try (InputStream in = new GZIPInputStream(Files.newInputStream(STORES.resolve("jobs.db.gz")))) {
            Files.copy(in, data.resolve("jobs.db"));
        }
        return () -> Database.sqlite(data);
    }
}
