package io.xvagrid.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import com.google.protobuf.Any;
import com.google.protobuf.ByteString;
import com.google.protobuf.Empty;
import com.google.protobuf.Timestamp;
import com.google.rpc.BadRequest;
import io.grpc.Server;
import io.grpc.Status;
import io.grpc.netty.shaded.io.grpc.netty.NettyServerBuilder;
import io.grpc.protobuf.StatusProto;
import io.grpc.stub.ServerCallStreamObserver;
import io.grpc.stub.StreamObserver;
import io.xvagrid.v1.DeleteJobRequest;
import io.xvagrid.v1.GetJobResultRequest;
import io.xvagrid.v1.Job;
import io.xvagrid.v1.JobProgress;
import io.xvagrid.v1.JobResult;
import io.xvagrid.v1.JobServiceGrpc.JobServiceImplBase;
import io.xvagrid.v1.JobState;
import io.xvagrid.v1.JobStatus;
import io.xvagrid.v1.ResultChunk;
import io.xvagrid.v1.SubmitJobRequest;
import io.xvagrid.v1.ValidateJobRequest;
import io.xvagrid.v1.ValidateJobResponse;
import io.xvagrid.v1.Violation;
import io.xvagrid.v1.WatchJobRequest;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The client against scripted servers, over real sockets. The scheduler's tests run it against real ones. */
@Timeout(120)
class XvaClientTest {
    private static final Job JOB = Job.newBuilder().setName("book").build();
    private static final JobStatus DONE = running(1).toBuilder()
            .setState(JobState.JOB_STATE_SUCCEEDED)
            .setEndTime(Timestamp.newBuilder().setSeconds(1))
            .build();

    private final List<Runnable> stops = new ArrayList<>();

    @AfterEach
    void stop() {
        stops.forEach(Runnable::run);
    }

    @Test
    void aSubmissionFailsOverAndKeepsItsRequestId() throws IOException {
        List<String> requestIds = new CopyOnWriteArrayList<>();
        String flaky = serve(new JobServiceImplBase() {
            @Override
            public void submitJob(SubmitJobRequest request, StreamObserver<JobStatus> response) {
                requestIds.add(request.getOptions().getRequestId());
                if (requestIds.size() < 3) {
                    response.onError(Status.UNAVAILABLE.asException());
                } else {
                    reply(response, DONE);
                }
            }
        });
        assertThat(connect(deadAddress() + ", " + flaky).submit(JOB)).isEqualTo(DONE);
        assertThat(requestIds).hasSize(3).containsOnly(requestIds.get(0)).doesNotContain("");
    }

    @Test
    void brokenStreamsAreResumedWithoutRepeatsOrStalePieces() throws IOException {
        JobResult result = JobResult.newBuilder().setName("x".repeat(100)).build();
        ByteString bytes = result.toByteString();
        AtomicInteger watches = new AtomicInteger();
        AtomicInteger downloads = new AtomicInteger();
        XvaClient client = connect(serve(new JobServiceImplBase() {
            @Override
            public void watchJob(WatchJobRequest request, StreamObserver<JobStatus> response) {
                response.onNext(running(0.25));
                switch (watches.incrementAndGet()) {
                    case 1 -> response.onError(Status.UNAVAILABLE.asException());
                    case 2 -> response.onCompleted();
                    default -> reply(response, DONE);
                }
            }

            @Override
            public void downloadJobResult(GetJobResultRequest request, StreamObserver<ResultChunk> response) {
                response.onNext(
                        ResultChunk.newBuilder().setData(bytes.substring(0, 40)).build());
                if (downloads.incrementAndGet() == 1) {
                    response.onError(Status.UNAVAILABLE.asException());
                } else {
                    reply(
                            response,
                            ResultChunk.newBuilder()
                                    .setData(bytes.substring(40))
                                    .build());
                }
            }
        }));
        List<JobStatus> heard = new ArrayList<>();
        assertThat(client.awaitResult("id", heard::add)).isEqualTo(result);
        assertThat(heard).containsExactly(running(0.25), DONE);
    }

    @Test
    void aShortenedListOfViolationsIsCompleted() throws IOException {
        List<Violation> all = IntStream.range(0, 500)
                .mapToObj(i ->
                        Violation.newBuilder().setField("trades[" + i + "]").build())
                .toList();
        XvaClient client = connect(serve(new JobServiceImplBase() {
            @Override
            public void submitJob(SubmitJobRequest request, StreamObserver<JobStatus> response) {
                BadRequest.Builder details = BadRequest.newBuilder();
                details.addFieldViolationsBuilder().setReason("MORE_VIOLATIONS");
                response.onError(StatusProto.toStatusException(com.google.rpc.Status.newBuilder()
                        .setCode(Status.Code.INVALID_ARGUMENT.value())
                        .addDetails(Any.pack(details.build()))
                        .build()));
            }

            @Override
            public void validateJob(ValidateJobRequest request, StreamObserver<ValidateJobResponse> response) {
                reply(
                        response,
                        ValidateJobResponse.newBuilder().addAllViolations(all).build());
            }
        }));
        assertThat(catchThrowableOfType(InvalidRequestException.class, () -> client.run(JOB))
                        .violations())
                .isEqualTo(all);
    }

    @Test
    void onlyADeleteWhoseAnswerWasLostForgivesAMissingJob() throws IOException {
        AtomicInteger calls = new AtomicInteger();
        String server = serve(new JobServiceImplBase() {
            @Override
            public void deleteJob(DeleteJobRequest request, StreamObserver<Empty> response) {
                response.onError((calls.incrementAndGet() == 1 ? Status.UNAVAILABLE : Status.NOT_FOUND).asException());
            }
        });
        connect(server).delete("id");
        XvaClient afterRefusedConnection = connect(deadAddress() + "," + server);
        assertThatThrownBy(() -> afterRefusedConnection.delete("id")).isInstanceOf(JobNotFoundException.class);
    }

    @Test
    void cancellingAFutureOrThrowingFromAListenerEndsTheCall() throws Exception {
        Semaphore opened = new Semaphore(0);
        Semaphore cancelled = new Semaphore(0);
        XvaClient client = connect(serve(new JobServiceImplBase() {
            @Override
            public void watchJob(WatchJobRequest request, StreamObserver<JobStatus> response) {
                ((ServerCallStreamObserver<JobStatus>) response).setOnCancelHandler(cancelled::release);
                response.onNext(running(0.5));
                opened.release();
            }
        }));
        CompletableFuture<JobResult> future = client.async().awaitResult("id");
        opened.acquire();
        future.cancel(false);
        cancelled.acquire();
        assertThatThrownBy(() -> client.watch("id", status -> {
                    throw new ArithmeticException("the listener's own");
                }))
                .hasMessage("the listener's own");
        cancelled.acquire();
    }

    @Test
    void givingUpNamesEachServer() throws IOException {
        String dead = deadAddress();
        try (XvaClient client =
                XvaClient.builder(dead).connectTimeout(Duration.ofMillis(100)).build()) {
            assertThatThrownBy(client::workers)
                    .isInstanceOf(UnavailableException.class)
                    .hasMessageContaining(dead);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "localhost", "localhost:0", "localhost:70000", "http://localhost:1", "localhost:1,"})
    void aWrongAddressIsRefused(String address) {
        assertThatThrownBy(() -> XvaClient.builder(address)).hasMessageContaining("expected HOST:PORT");
    }

    @Test
    void aTokenDoesNotLeaveTheHostInTheClear() {
        assertThatThrownBy(() -> XvaClient.builder("grid.invalid:7400")
                        .token("secret-word")
                        .build())
                .hasMessageContaining("without TLS")
                .hasMessageNotContaining("secret-word");
    }

    private XvaClient connect(String servers) {
        XvaClient client =
                XvaClient.builder(servers).connectTimeout(Duration.ofMinutes(1)).build();
        stops.add(client::close);
        return client;
    }

    private String serve(JobServiceImplBase service) throws IOException {
        Server server = NettyServerBuilder.forAddress(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0))
                .addService(service)
                .build()
                .start();
        stops.add(server::shutdownNow);
        return "127.0.0.1:" + server.getPort();
    }

    /** A port that is bound, so that nothing else gets it, but not listening. */
    private String deadAddress() throws IOException {
        Socket socket = new Socket();
        socket.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
        stops.add(() -> assertThatCode(socket::close).doesNotThrowAnyException());
        return "127.0.0.1:" + socket.getLocalPort();
    }

    private static <T> void reply(StreamObserver<T> response, T value) {
        response.onNext(value);
        response.onCompleted();
    }

    private static JobStatus running(double fraction) {
        return JobStatus.newBuilder()
                .setJobId("id")
                .setState(JobState.JOB_STATE_RUNNING)
                .setProgress(JobProgress.newBuilder().setFraction(fraction))
                .build();
    }
}
