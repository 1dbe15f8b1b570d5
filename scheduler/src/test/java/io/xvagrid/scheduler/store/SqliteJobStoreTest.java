package io.xvagrid.scheduler.store;

import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;

class SqliteJobStoreTest extends JobStoreContract {
    @TempDir
    Path directory;

    @Override
    Database open() {
        return Database.sqlite(directory.resolve("my jobs? 100%"));
    }
}
