package io.xvagrid.cli.grid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.xvagrid.cli.Xva;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;

/** One {@code xva} server in a JVM of its own, which can be killed, frozen and started again. */
final class ServerProcess {
    /** Starting quickly matters more than running quickly. Without the vector module, workers use the scalar twin. */
    static final List<String> LEAN = List.of("-Xmx600m", "-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1");

    private static final Set<Integer> PORTS_GIVEN = ConcurrentHashMap.newKeySet();

    private final ProcessBuilder builder;
    private final Path log;
    private volatile Process process;

    ServerProcess(String name, List<String> jvmFlags, List<String> arguments, Map<String, String> environment) {
        this(name, Xva.class, jvmFlags, arguments, environment);
    }

    ServerProcess(
            String name,
            Class<?> main,
            List<String> jvmFlags,
            List<String> arguments,
            Map<String, String> environment) {
        log = Path.of("target", "grid-logs", name + ".log");
        List<String> words = new ArrayList<>();
        words.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        words.addAll(jvmFlags);
        words.addAll(List.of("-cp", System.getProperty("java.class.path"), main.getName()));
        words.addAll(arguments);
        builder = new ProcessBuilder(words)
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.appendTo(log.toFile()));
        builder.environment().keySet().removeIf(variable -> variable.startsWith("XVA_"));
        builder.environment().putAll(environment);
        unchecked(
                () -> Files.writeString(Files.createDirectories(log.getParent()).resolve(log.getFileName()), ""));
        start();
        Runtime.getRuntime().addShutdownHook(new Thread(this::kill));
    }

    /** Below the ports that the kernel hands out, so that no connection takes it while its server is down. */
    static int freePort() {
        while (true) {
            int port = ThreadLocalRandom.current().nextInt(20_000, 32_000);
            try (ServerSocket probe = new ServerSocket(port, 1, InetAddress.getLoopbackAddress())) {
                if (PORTS_GIVEN.add(probe.getLocalPort())) {
                    return port;
                }
            } catch (IOException taken) {
                PORTS_GIVEN.add(port);
            }
        }
    }

    static org.awaitility.core.ConditionFactory soon() {
        return await().atMost(Duration.ofMinutes(3)).pollDelay(Duration.ZERO).pollInterval(Duration.ofMillis(50));
    }

    /** By its name and the start of its labels. */
    static double metric(String httpAddress, String series) throws IOException {
        URI metrics = URI.create("http://" + httpAddress + "/metrics");
        try (InputStream body = metrics.toURL().openStream()) {
            return new String(body.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .filter(line -> line.startsWith(series))
                    .mapToDouble(line -> Double.parseDouble(line.substring(line.lastIndexOf(' '))))
                    .sum();
        }
    }

    static void run(String... command) {
        unchecked(() -> {
            Process helper =
                    new ProcessBuilder(command).redirectErrorStream(true).start();
            String output = new String(helper.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
            return assertThat(helper.waitFor())
                    .as("%s: %s", List.of(command), output)
                    .isZero();
        });
    }

    static <T> T unchecked(Callable<T> action) {
        try {
            return action.call();
        } catch (Exception e) {
            throw new IllegalStateException(e);
        }
    }

    /** Does nothing if it is running. */
    void start() {
        if (process == null || !process.isAlive()) {
            process = unchecked(builder::start);
        }
    }

    /** SIGKILL. */
    void kill() {
        process.destroyForcibly().onExit().join();
    }

    /** SIGTERM. */
    void stop() {
        process.destroy();
        process.onExit().orTimeout(3, TimeUnit.MINUTES).join();
    }

    void freeze() {
        signal("STOP");
    }

    void thaw() {
        signal("CONT");
    }

    /** By a limit on the size of its files, which needs no right to mount. Its log still has room for 20 kB. */
    void setDiskFull(boolean full) {
        run("prlimit", "--pid=" + process.pid(), "--fsize=" + (full ? "20000" : "unlimited") + ":unlimited");
    }

    boolean isAlive() {
        return process.isAlive();
    }

    int exitStatus() {
        return process.exitValue();
    }

    List<ProcessHandle> children() {
        return process.children().toList();
    }

    /** Of all its lives. */
    String log() {
        return new String(unchecked(() -> Files.readAllBytes(log)), StandardCharsets.UTF_8);
    }

    private void signal(String name) {
        run("bash", "-c", "kill -" + name + " " + process.pid());
    }
}
