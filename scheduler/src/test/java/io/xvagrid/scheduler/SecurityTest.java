package io.xvagrid.scheduler;

import static io.xvagrid.scheduler.ScriptedEngine.job;
import static io.xvagrid.scheduler.TestGrid.soon;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.grpc.ChannelCredentials;
import io.grpc.Grpc;
import io.grpc.InsecureChannelCredentials;
import io.grpc.ManagedChannel;
import io.grpc.TlsChannelCredentials;
import io.xvagrid.client.AuthenticationException;
import io.xvagrid.client.UnavailableException;
import io.xvagrid.client.XvaClient;
import io.xvagrid.cluster.GridTls;
import io.xvagrid.cluster.Identity;
import io.xvagrid.cluster.NodeConfig;
import io.xvagrid.grid.v1.WorkerServiceGrpc;
import io.xvagrid.v1.WorkerState;
import io.xvagrid.worker.Worker;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(240)
class SecurityTest {
    @TempDir
    Path directory;

    @Test
    void onlyCertifiedWorkersGetTasksAndOnlyCertifiedSchedulersGiveThem() throws Exception {
        Authority ours = new Authority(directory.resolve("ours"));
        Authority theirs = new Authority(directory.resolve("theirs"));
        try (TestGrid grid = new TestGrid(directory.resolve("data"))) {
            Scheduler scheduler = grid.scheduler(
                    grid.node(ours.member(GridTls.SCHEDULER_NAME, ours)),
                    ours.issue("localhost", 1),
                    Duration.ofDays(1));
            XvaClient client =
                    grid.client(TestGrid.builder(scheduler).tls(ours.file).token(TestGrid.ALICE));
            String id = client.submit(job("secret", 2)).getJobId();

            for (GridTls wrong :
                    Arrays.asList(null, theirs.member(GridTls.WORKER_NAME, ours), ours.member("payroll", ours))) {
                grid.worker(grid.node(wrong, scheduler), 1, ScriptedEngine.VERSION);
            }
            soon().untilAsserted(() -> assertThat(client.workers().getWorkersList())
                    .hasSize(3)
                    .allMatch(worker -> worker.getState() == WorkerState.WORKER_STATE_CONNECTING)
                    .noneMatch(worker -> worker.getMessage().equals("not reached yet")));
            assertThat(grid.engine.begun).isEmpty();

            Worker worker = grid.worker(
                    grid.node(ours.member(GridTls.WORKER_NAME, ours), scheduler), 1, ScriptedEngine.VERSION);
            assertThat(client.awaitResult(id).getName()).isEqualTo("secret");

            assertThat(greeting(
                            worker, ours.member(GridTls.SCHEDULER_NAME, ours).channelCredentials()))
                    .isEqualTo("hello");
            assertThat(greeting(worker, ours.member(GridTls.WORKER_NAME, ours).channelCredentials()))
                    .isEqualTo("PERMISSION_DENIED");
            for (ChannelCredentials stranger : List.of(
                    InsecureChannelCredentials.create(),
                    TlsChannelCredentials.newBuilder()
                            .trustManager(ours.file.toFile())
                            .build(),
                    theirs.member(GridTls.SCHEDULER_NAME, ours).channelCredentials())) {
                assertThat(greeting(worker, stranger)).isNotEqualTo("hello");
            }

            XvaClient distrustful =
                    grid.client(TestGrid.builder(scheduler).tls(theirs.file).token(TestGrid.ALICE));
            assertThatThrownBy(distrustful::workers).isInstanceOf(AuthenticationException.class);
            XvaClient plain = grid.client(
                    TestGrid.builder(scheduler).token(TestGrid.ALICE).connectTimeout(Duration.ZERO));
            assertThatThrownBy(plain::workers).isInstanceOf(UnavailableException.class);

            theirs.issue("localhost", 1);
            for (String file : List.of("localhost.crt", "localhost.key")) {
                Files.write(ours.file.resolveSibling(file), Files.readAllBytes(theirs.file.resolveSibling(file)));
            }
            soon().alias("a renewed certificate is served")
                    .ignoreException(AuthenticationException.class)
                    .until(() -> distrustful.workers().getSchedulers() == 1);
        }
    }

    @Test
    void aCertificateThatCannotWorkIsRefusedAtTheStart() throws Exception {
        Authority authority = new Authority(directory);
        assertThatThrownBy(() -> authority.issue("expired", -1)).hasMessageContaining("not valid now");
        authority.issue("one", 1);
        authority.issue("other", 1);
        assertThatThrownBy(() -> Identity.read(directory.resolve("one.crt"), directory.resolve("other.key")))
                .hasMessageContaining("is not the key of");
        assertThatThrownBy(() -> Identity.read(directory.resolve("one.crt"), directory.resolve("one.crt")))
                .hasMessageContaining("PKCS#8");
    }

    /** Only the settings are made: nothing listens. */
    @Test
    void beyondLoopbackASchedulerNeedsAllItsSecurityOrToBeToldOtherwise() {
        Function<Boolean, SchedulerConfig> exposed = insecure -> SchedulerConfig.local(
                new NodeConfig(
                        new InetSocketAddress(0).getAddress(),
                        InetAddress.getLoopbackAddress(),
                        0,
                        0,
                        0,
                        List.of(),
                        "xva",
                        Duration.ofSeconds(5),
                        null,
                        insecure,
                        null),
                directory,
                new ScriptedEngine(1).planner());
        assertThatThrownBy(() -> exposed.apply(false))
                .hasMessageContainingAll("--tls-cert", "--tokens-file", "--grid-cert", "--insecure");
        assertThat(exposed.apply(true).node().insecure()).isTrue();
    }

    private static String greeting(Worker worker, ChannelCredentials credentials) throws InterruptedException {
        ManagedChannel channel = Grpc.newChannelBuilder(worker.address().toString(), credentials)
                .overrideAuthority(GridTls.WORKER_NAME)
                .build();
        try {
            return WorkerServiceGrpc.newBlockingV2Stub(channel).work().read().hasHello() ? "hello" : "";
        } catch (io.grpc.StatusException e) {
            return e.getStatus().getCode().name();
        } finally {
            channel.shutdownNow();
        }
    }
}
