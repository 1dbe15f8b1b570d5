package io.xvagrid.scheduler;

import static io.xvagrid.scheduler.ScriptedEngine.job;
import static io.xvagrid.scheduler.TestGrid.soon;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.nimbusds.jose.util.JSONObjectUtils;
import io.xvagrid.client.AuthenticationException;
import io.xvagrid.client.JobNotFoundException;
import io.xvagrid.client.LimitExceededException;
import io.xvagrid.client.ProgressListener;
import io.xvagrid.client.XvaClient;
import io.xvagrid.scheduler.access.Access;
import io.xvagrid.scheduler.access.AuditLog;
import io.xvagrid.scheduler.access.TestIssuer;
import io.xvagrid.scheduler.access.Tokens;
import io.xvagrid.v1.JobState;
import io.xvagrid.v1.JobStatus;
import io.xvagrid.v1.WhatIf;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.ParseException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Roles and the audit log, on a scheduler that has both a tokens file and an issuer. */
@Timeout(180)
class AccessTest {
    private static final String TOKENS = "alice " + TestGrid.ALICE + "\n";

    private static TestIssuer issuer;
    private static TestGrid grid;
    private static Scheduler scheduler;
    private static XvaClient alice;
    private static Path tokens;
    private static Path audit;

    @BeforeAll
    static void start(@TempDir Path directory) throws IOException {
        issuer = new TestIssuer();
        tokens = Files.writeString(directory.resolve("tokens"), TOKENS);
        audit = directory.resolve("audit.jsonl");
        grid = new TestGrid(directory.resolve("data"));
        grid.access = new Access(Tokens.read(tokens), issuer.oidc(), AuditLog.to(audit));
        scheduler = grid.scheduler();
        grid.worker(1, scheduler);
        alice = grid.client(TestGrid.ALICE, scheduler);
    }

    @AfterAll
    static void stop() {
        grid.close();
        issuer.close();
    }

    @Test
    void aReaderReadsItsTenantsJobsAndChangesNothing() {
        String id = finishedJob(alice);
        XvaClient reader = client("rita", "alice", "reader");
        assertThat(reader.awaitResult(id)).isEqualTo(alice.result(id));
        assertThat(reader.list().map(JobStatus::getJobId)).contains(id);
        assertForbidden(
                () -> reader.submit(job("x", 1)),
                () -> reader.validate(job("x", 1)),
                () -> reader.whatIf(id, WhatIf.getDefaultInstance()),
                () -> reader.cancel(id),
                () -> reader.delete(id),
                () -> client("nobody", "alice").status(id));
        assertThatThrownBy(() -> client("rob", "bob", "reader").status(id)).isInstanceOf(JobNotFoundException.class);
    }

    @Test
    void anOperatorSeesAndCancelsEveryTenantsJobsButReadsNoResult() {
        String finished = finishedJob(alice);
        String running =
                client("sam", "bob", "submitter").submit(job("held", 1)).getJobId();
        XvaClient operator = client("olga", null, "operator");
        assertThat(operator.list().map(JobStatus::getTenant)).contains("alice", "bob");
        assertThat(operator.cancel(running).getState()).isEqualTo(JobState.JOB_STATE_CANCELLED);
        assertForbidden(
                () -> operator.result(finished), () -> operator.delete(finished), () -> operator.submit(job("x", 1)));

        XvaClient both = client("otto", "bob", "operator", "submitter");
        assertThat(both.status(finished).getTenant()).isEqualTo("alice");
        assertForbidden(
                () -> both.result(finished),
                () -> both.delete(finished),
                () -> both.whatIf(finished, WhatIf.getDefaultInstance()));
    }

    @Test
    void aWatchEndsWithItsTokenUnlessTheClientHasANewOne() throws IOException {
        String old = "short-lived-0123456789";
        Files.writeString(tokens, TOKENS + "alice " + old + " reader");
        XvaClient fixed = grid.client(old, scheduler);
        soon().ignoreException(AuthenticationException.class).until(() -> fixed.workers() != null);
        AtomicReference<String> current = new AtomicReference<>(old);
        XvaClient renewing = grid.client(TestGrid.builder(scheduler).tokenSource(current::get));
        String id = alice.submit(job("held", 1)).getJobId();
        CompletableFuture<JobStatus> ending = fixed.async().watch(id, ProgressListener.NONE);
        CompletableFuture<JobStatus> lasting = renewing.async().watch(id, ProgressListener.NONE);
        soon().until(() ->
                TestGrid.get(scheduler.httpPort(), "/metrics").contains("xva_watches{role=\"scheduler\"} 2"));

        current.set(TestGrid.ALICE);
        Files.writeString(tokens, TOKENS);

        assertThatThrownBy(ending::join).hasCauseInstanceOf(AuthenticationException.class);
        alice.cancel(id);
        assertThat(lasting.join().getState()).isEqualTo(JobState.JOB_STATE_CANCELLED);
    }

    @Test
    void theAuditLogSaysWhoDidWhatAndHoldsNoSecret() throws IOException, ParseException {
        Path rotated = Files.move(audit, audit.resolveSibling("audit.1"));
        soon().until(() -> Files.exists(audit));
        soon().until(() -> alice.workers() != null && Files.size(audit) > 0);
        long rotatedBytes = Files.size(rotated);
        String jwt = issuer.token("sue\n{\"call\":1}", "carol", "submitter");
        String wrong = "wrong-0123456789abcdef";
        XvaClient carol = grid.client(jwt, scheduler);

        String id = carol.submit(job("project falcon", 1)).getJobId();
        carol.awaitResult(id);
        client("olga", null, "operator").cancel(id);
        for (ThrowingCallable refused : List.<ThrowingCallable>of(
                () -> alice.result(id),
                () -> client("rita", "carol", "reader").delete(id),
                () -> grid.client(wrong, scheduler).status(id),
                () -> alice.status(TestGrid.ALICE))) {
            assertThatThrownBy(refused).isNotNull();
        }
        assertThatThrownBy(() -> carol.submit(job("x", 100_001))).isInstanceOf(LimitExceededException.class);
        carol.delete(id);

        List<String> told = new ArrayList<>();
        for (String line : Files.readAllLines(audit)) {
            Map<String, Object> entry = JSONObjectUtils.parse(line);
            assertThat(entry).containsEntry("peer", "127.0.0.1").containsKey("time");
            told.add(Stream.of("call", "subject", "tenant", "job", "jobTenant", "outcome")
                    .map(field -> entry.getOrDefault(field, "-").toString())
                    .map(value -> value.replace(id, "ID").replaceAll("(?s)(?<=oidc:sue|token:).+", ""))
                    .collect(Collectors.joining(" ")));
        }
        assertThat(told)
                .containsSubsequence(
                        "SubmitJob oidc:sue carol ID - OK",
                        "WatchJob oidc:sue carol ID - OK",
                        "DownloadJobResult oidc:sue carol ID - OK",
                        "CancelJob oidc:olga - ID carol OK",
                        "DownloadJobResult token: alice ID carol NOT_FOUND",
                        "DeleteJob oidc:rita carol - - PERMISSION_DENIED",
                        "GetJob - - - - UNAUTHENTICATED",
                        "GetJob token: alice - - NOT_FOUND",
                        "SubmitJob oidc:sue carol - - RESOURCE_EXHAUSTED",
                        "DeleteJob oidc:sue carol ID - OK");
        assertThat(Files.readString(audit))
                .contains("max-paths")
                .doesNotContain(jwt.substring(jwt.lastIndexOf('.')), wrong, TestGrid.ALICE, "falcon");
        assertThat(rotated).hasSize(rotatedBytes);
    }

    private static XvaClient client(String subject, String tenant, String... roles) {
        return grid.client(issuer.token(subject, tenant, roles), scheduler);
    }

    private static String finishedJob(XvaClient client) {
        String id = client.submit(job("finished", 1)).getJobId();
        client.awaitResult(id);
        return id;
    }

    private static void assertForbidden(ThrowingCallable... calls) {
        for (ThrowingCallable call : calls) {
            assertThatThrownBy(call).isInstanceOf(AuthenticationException.class).hasMessageMatching(".*(role|only).*");
        }
    }
}
