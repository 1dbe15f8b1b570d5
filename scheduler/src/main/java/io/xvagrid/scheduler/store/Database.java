package io.xvagrid.scheduler.store;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import com.google.common.base.Throwables;
import com.google.common.util.concurrent.Uninterruptibles;
import com.zaxxer.hikari.HikariConfig;
import com.zaxxer.hikari.HikariDataSource;
import com.zaxxer.hikari.pool.HikariPool.PoolInitializationException;
import io.xvagrid.cluster.SetupException;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A pool of connections to a migrated database. Thread-safe. */
public final class Database implements AutoCloseable {
    private static final Logger log = LoggerFactory.getLogger(Database.class);
    private static final Pattern PASSWORD_IN_URL = Pattern.compile("(?i)[?&](ssl)?password=|//[^/?]*@");

    /** A scheduler that freezes within a transaction must not keep its job's row locked against the next owner. */
    private static final String BEGIN_ON_POSTGRES = "BEGIN; SET LOCAL idle_in_transaction_session_timeout = '5s'";

    private record WriteFailure(long nanos, String message) {}

    private final HikariDataSource pool;
    private volatile @Nullable WriteFailure lastWriteFailure;

    /** SQLite has one writer, and makes the others sleep and poll; queueing here wakes them at once. */
    private final @Nullable Lock writer;

    private Database(HikariConfig config, @Nullable Lock writer) {
        config.setPoolName("job-store");
        config.setConnectionTimeout(5_000);
        config.setValidationTimeout(2_000);
        this.writer = writer;
        this.pool = new HikariDataSource(config);
        try {
            Migrations.apply(pool);
        } catch (RuntimeException e) {
            pool.close();
            throw e;
        }
    }

    /** The file jobs.db in a directory, which schedulers on the same host may share. */
    public static synchronized Database sqlite(Path directory) {
        HikariConfig config = new HikariConfig();
        config.setJdbcUrl("jdbc:sqlite:" + directory.resolve("jobs.db").toUri());
        config.setMaximumPoolSize(6);
        config.addDataSourceProperty("journal_mode", "WAL");
        config.addDataSourceProperty("synchronous", "FULL");
        config.addDataSourceProperty("foreign_keys", "true");
        config.addDataSourceProperty("busy_timeout", "30000");
        try {
            createPrivately(directory);
            // Flyway cannot lock SQLite against a scheduler that starts at the same moment.
            try (FileChannel migration = FileChannel.open(directory.resolve("migration.lock"), CREATE, WRITE)) {
                migration.lock();
                return new Database(config, new ReentrantLock(true));
            }
        } catch (IOException | PoolInitializationException e) {
            throw new SetupException("cannot keep the job store in --data " + directory + ": " + e, e);
        }
    }

    /**
     * A PostgreSQL database.
     *
     * @param patience how long to wait for a server that is not up yet
     * @throws StoreException if it cannot be reached
     */
    public static Database postgres(String url, @Nullable String user, @Nullable String password, Duration patience) {
        if (!url.startsWith("jdbc:postgresql:")) {
            throw new SetupException("--database must be a JDBC URL such as jdbc:postgresql://HOST:5432/NAME");
        }
        if (PASSWORD_IN_URL.matcher(url).find()) {
            throw new SetupException("--database must not hold a password, where logs and process lists would show it."
                    + " Use --database-user, and --database-password-file or XVA_DATABASE_PASSWORD");
        }
        HikariConfig config = new HikariConfig();
        config.setJdbcUrl(url);
        config.setUsername(user);
        config.setPassword(password);
        config.setMaximumPoolSize(10);
        config.addDataSourceProperty("ApplicationName", "xva-scheduler");
        config.addDataSourceProperty("socketTimeout", "30");
        config.addDataSourceProperty("logServerErrorDetail", "false");
        long end = System.nanoTime() + patience.toNanos();
        for (boolean first = true; ; first = false) {
            try {
                return new Database(config, null);
            } catch (PoolInitializationException e) {
                String problem = "cannot open the job store at " + url + ": "
                        + Throwables.getRootCause(e).getMessage();
                if (!isAway(e)) {
                    throw new SetupException(problem, e);
                }
                if (System.nanoTime() - end >= 0) {
                    throw new StoreException(new SQLException(problem, e));
                }
                if (first) {
                    log.warn("Waiting up to {} s: {}", patience.toSeconds(), problem);
                }
                Uninterruptibles.sleepUninterruptibly(Duration.ofMillis(500));
            }
        }
    }

    /** As against refusing the user, the password or the database's name. The codes are PostgreSQL's SQLSTATEs. */
    private static boolean isAway(PoolInitializationException failure) {
        return failure.getCause() instanceof SQLException cause
                && String.valueOf(cause.getSQLState()).matches("0800[0136]|53...|57P0.");
    }

    private static void createPrivately(Path directory) throws IOException {
        if (directory.getFileSystem().supportedFileAttributeViews().contains("posix")) {
            Files.createDirectories(
                    directory, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
        } else {
            Files.createDirectories(directory);
        }
    }

    <T> T read(Function<Sql, T> work) {
        try (Connection connection = pool.getConnection()) {
            return work.apply(new Sql(connection));
        } catch (SQLException e) {
            throw new StoreException(e);
        }
    }

    /** One short transaction, which is on disk when this returns and is rolled back if it throws. */
    <T> T write(Function<Sql, T> work) {
        return asWriter(sql -> transact(sql, work));
    }

    /** One statement as a transaction of its own, which holds no lock while it travels to the database. */
    void writeAlone(String statement, @Nullable Object... parameters) {
        asWriter(sql -> sql.update(statement, parameters));
    }

    /** What the database said of the last write that failed, if that was so recent. */
    Optional<String> writeFailureWithin(Duration time) {
        return Optional.ofNullable(lastWriteFailure)
                .filter(failure -> System.nanoTime() - failure.nanos() < time.toNanos())
                .map(WriteFailure::message);
    }

    private <T> T asWriter(Function<Sql, T> work) {
        if (writer != null) {
            writer.lock();
        }
        try {
            return read(work);
        } catch (StoreException e) {
            lastWriteFailure = new WriteFailure(System.nanoTime(), String.valueOf(e.getMessage()));
            throw e;
        } finally {
            if (writer != null) {
                writer.unlock();
            }
        }
    }

    /**
     * By statements, not by JDBC's own calls. SQLite rolls back by itself on a full disk, and its driver, which does not
     * notice, then commits every later statement on that connection while reporting that it could not.
     */
    private <T> T transact(Sql sql, Function<Sql, T> work) {
        boolean committed = false;
        try {
            sql.execute(writer == null ? BEGIN_ON_POSTGRES : "BEGIN IMMEDIATE");
            T result = work.apply(sql);
            sql.execute("COMMIT");
            committed = true;
            return result;
        } finally {
            if (!committed) {
                rollBack(sql);
            }
        }
    }

    private void rollBack(Sql sql) {
        try {
            sql.execute("ROLLBACK");
        } catch (StoreException e) {
            if (!String.valueOf(e.getMessage()).contains("no transaction is active")) {
                pool.evictConnection(sql.connection());
            }
        }
    }

    @Override
    public void close() {
        pool.close();
    }
}
