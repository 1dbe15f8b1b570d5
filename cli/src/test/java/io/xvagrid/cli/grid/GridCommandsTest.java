package io.xvagrid.cli.grid;

import static io.xvagrid.cli.grid.ServerProcess.soon;
import static org.assertj.core.api.Assertions.assertThat;

import io.xvagrid.cli.Xva;
import io.xvagrid.client.XvaClient;
import io.xvagrid.engine.analytics.WhatIfJob;
import io.xvagrid.v1.Incremental;
import io.xvagrid.v1.Job;
import io.xvagrid.v1.JobResult;
import io.xvagrid.v1.WhatIf;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The commands, against {@code xva grid} with two worker processes. */
@Timeout(value = 8, unit = TimeUnit.MINUTES)
class GridCommandsTest {
    private record Outcome(int status, String out, String err) {}

    private static final String JOB = TestJobs.FILE.toString();
    private static final String SERVER = "127.0.0.1:" + ServerProcess.freePort();

    private static ServerProcess grid;

    @TempDir
    Path directory;

    @BeforeAll
    static void start(@TempDir Path data) {
        grid = new ServerProcess(
                "commands",
                ServerProcess.LEAN,
                List.of("grid", "--workers=2", "--data=" + data),
                Map.of("XVA_PORT", SERVER.substring(SERVER.indexOf(':') + 1)));
        soon().until(() -> grid.log().contains("The grid is ready"));
    }

    @AfterAll
    static void theWorkersDoNotOutliveAKilledGrid() {
        List<ProcessHandle> workers = grid.children();
        grid.kill();
        assertThat(workers).hasSize(2);
        // A container may have nothing that reaps orphans, and one that has ended has no command.
        soon().until(() ->
                workers.stream().allMatch(worker -> worker.info().command().isEmpty()));
    }

    @Test
    void twoWorkerProcessesWriteTheSameBytesAsAnEmbeddedRun() throws IOException {
        Path embedded = directory.resolve("embedded");
        Path remote = directory.resolve("remote");
        assertThat(xva("workers").out().lines().filter(line -> line.contains("ready")))
                .hasSize(2);
        assertThat(xva("run", JOB, "--paths=40000", "--out=" + embedded).status())
                .isZero();
        assertThat(xva("submit", JOB, "--paths=40000", "--out=" + remote).status())
                .isZero();
        assertThat(remote.resolve("exposure.csv")).isNotEmptyFile();
        try (Stream<Path> files = Files.list(embedded)) {
            files.forEach(file -> assertThat(remote.resolve(file.getFileName())).hasSameBinaryContentAs(file));
        }
    }

    @Test
    void aDetachedJobIsFoundFetchedAndDeleted() {
        String[] submit = {"submit", JOB, "--paths=512", "--detach", "--request-id=night"};
        String id = xva(submit).out().strip();
        assertThat(xva(submit).out().strip()).isEqualTo(id);
        assertThat(xva("result", id, "--out=" + directory).status()).isZero();
        assertThat(directory.resolve("xva.csv")).isNotEmptyFile();
        assertThat(xva("status", id, "--wait").out()).contains("succeeded", "night", "standard error");
        assertThat(xva("jobs", "--state=succeeded", "--json").out()).contains(id, "JOB_STATE_SUCCEEDED");
        assertThat(xva("cancel", id).out()).contains("had already succeeded");
        assertThat(xva("delete", id).status()).isZero();
        assertWrongCall("there is no job " + id, "status", id);
    }

    @Test
    void aCancelledJobGivesNoResult() {
        String id = xva("submit", JOB, "--paths=60000000", "--detach").out().strip();
        assertThat(xva("cancel", id).out()).contains("is cancelled");
        Outcome result = xva("result", id, "--out=" + directory.resolve("none"));
        assertThat(result.status()).isEqualTo(1);
        assertThat(result.err()).contains("was cancelled");
        assertThat(directory.resolve("none")).doesNotExist();
    }

    @Test
    void anExplanationOnTheGridEqualsAnEmbeddedOne() throws IOException {
        Path later = directory.resolve("later.yaml");
        Files.writeString(
                later, Files.readString(Path.of(JOB)).replaceFirst("meanReversion: [^,\\s]+", "meanReversion: 0.08"));
        Path embedded = directory.resolve("embedded");
        Path remote = directory.resolve("remote");
        assertThat(xva("explain", JOB, later.toString(), "--paths=20000", "--out=" + embedded)
                        .status())
                .isZero();
        assertThat(xva("explain", JOB, later.toString(), "--paths=20000", "--out=" + remote, "--server=" + SERVER)
                        .out())
                .containsPattern("Volatilities +-?[1-9]");
        assertThat(remote.resolve("explain.csv")).hasSameBinaryContentAs(embedded.resolve("explain.csv"));
    }

    @Test
    void aWhatIfOnTheGridEqualsAnEmbeddedOne() {
        Job base = TestJobs.withPaths(1024);
        WhatIf change = WhatIf.newBuilder()
                .addAddTrades(base.getTrades(0).toBuilder().setId("NEW"))
                .build();
        try (XvaClient client = XvaClient.connect(SERVER)) {
            String id = client.submit(base).getJobId();
            client.awaitResult(id);
            JobResult result = client.whatIf(id, change);
            assertThat(result.getIncrementalList())
                    .map(Incremental::getNettingSet)
                    .containsExactly("SWAPS");
            TestJobs.assertSameAsEmbedded(WhatIfJob.of(base, change), result);
        }
    }

    @Test
    void theSchedulersComplaintsPointIntoTheUsersFile() throws IOException {
        Path wrong = Files.writeString(
                directory.resolve("wrong.yaml"),
                Files.readString(TestJobs.FILE).replace("nettingSet: SWAPS", "nettingSet: SWOPS"));
        assertWrongCall("wrong.yaml:22", "submit", wrong.toString(), "--out=" + directory.resolve("none"));
        assertWrongCall("--max-paths", "submit", JOB, "--paths=100000000", "--detach");
    }

    @Test
    void wrongCallsSayWhatWasExpected() {
        String data = "--data=" + directory;
        assertWrongCall("either --out DIR", "submit", JOB);
        assertWrongCall("as in 30s", "submit", JOB, "--detach", "--timeout=5");
        assertWrongCall("expected HOST:PORT", "jobs", "--server=localhost");
        assertWrongCall("expected HOST:PORT", "worker", "--join=localhost");
        assertWrongCall("--threads is 0", "worker", "--join=127.0.0.1:1", "--threads=0");
        assertWrongCall("--insecure", "worker", "--join=127.0.0.1:1", "--bind=0.0.0.0", "--advertise=127.0.0.1");
        assertWrongCall("--tokens-file", "scheduler", data, "--bind=0.0.0.0", "--advertise=127.0.0.1");
        assertWrongCall("go together", "scheduler", data, "--tls-cert=server.crt");
        assertWrongCall("needs --oidc-audience", "scheduler", data, "--oidc-issuer=http://" + SERVER);
        assertWrongCall("no --oidc-issuer", "scheduler", data, "--oidc-audience=xva");
        assertWrongCall("expected TENANT:NAME=N", "scheduler", data, "--tenant-quota=rates:memory=5");
        assertWrongCall("must be a URL", "scheduler", data, "--trace-endpoint=collector");
        assertWrongCall("not both", "scheduler", data, "--database=jdbc:postgresql://127.0.0.1:1/xva");
    }

    @Test
    void anAbsentGridIsAFailureThatNamesTheAddress() {
        String nowhere = "127.0.0.1:" + ServerProcess.freePort();
        Outcome outcome = xva("jobs", "--server=" + nowhere, "--connect-timeout=0s");
        assertThat(outcome.status()).isEqualTo(1);
        assertThat(outcome.err()).contains("no scheduler is available", nowhere);
    }

    private static void assertWrongCall(String message, String... arguments) {
        Outcome outcome = xva(arguments);
        assertThat(outcome.err()).contains(message).doesNotContain("\tat ");
        assertThat(outcome.status()).isEqualTo(2);
    }

    private static Outcome xva(String... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = Xva.commandLine(Map.of("XVA_SERVER", SERVER, "XVA_CONNECT_TIMEOUT", "2m"))
                .setOut(new PrintWriter(out, true))
                .setErr(new PrintWriter(err, true))
                .execute(arguments);
        return new Outcome(status, out.toString(), err.toString());
    }
}
