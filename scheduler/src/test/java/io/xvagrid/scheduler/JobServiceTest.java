package io.xvagrid.scheduler;

import static io.xvagrid.scheduler.ScriptedEngine.cvaOf;
import static io.xvagrid.scheduler.ScriptedEngine.job;
import static io.xvagrid.scheduler.TestGrid.soon;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import com.google.protobuf.UnknownFieldSet;
import io.grpc.Grpc;
import io.grpc.InsecureChannelCredentials;
import io.grpc.ManagedChannel;
import io.grpc.Metadata;
import io.grpc.health.v1.HealthCheckRequest;
import io.grpc.health.v1.HealthCheckResponse;
import io.grpc.health.v1.HealthGrpc;
import io.grpc.reflection.v1.ServerReflectionGrpc;
import io.grpc.reflection.v1.ServerReflectionRequest;
import io.grpc.stub.MetadataUtils;
import io.xvagrid.client.AuthenticationException;
import io.xvagrid.client.InvalidRequestException;
import io.xvagrid.client.JobFailedException;
import io.xvagrid.client.JobNotFoundException;
import io.xvagrid.client.JobStateException;
import io.xvagrid.client.LimitExceededException;
import io.xvagrid.client.ProgressListener;
import io.xvagrid.client.RequestIdConflictException;
import io.xvagrid.client.XvaClient;
import io.xvagrid.v1.FailureCause;
import io.xvagrid.v1.Job;
import io.xvagrid.v1.JobResult;
import io.xvagrid.v1.JobServiceGrpc;
import io.xvagrid.v1.JobState;
import io.xvagrid.v1.JobStatus;
import io.xvagrid.v1.ListJobsRequest;
import io.xvagrid.v1.ListJobsResponse;
import io.xvagrid.v1.SkippedTrade;
import io.xvagrid.v1.SubmitOptions;
import io.xvagrid.v1.Trade;
import io.xvagrid.v1.WatchJobRequest;
import io.xvagrid.v1.WhatIf;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The service as clients see it, on one scheduler and one worker of one slot. */
@Timeout(180)
class JobServiceTest {
    private static TestGrid grid;
    private static Scheduler scheduler;
    private static XvaClient alice;
    private static XvaClient bob;
    private static ManagedChannel channel;

    @BeforeAll
    static void start(@TempDir Path data) {
        grid = new TestGrid(data);
        scheduler = grid.scheduler();
        grid.worker(1, scheduler);
        alice = grid.client(TestGrid.ALICE, scheduler);
        bob = grid.client(TestGrid.BOB, scheduler);
        channel = Grpc.newChannelBuilder(scheduler.address().toString(), InsecureChannelCredentials.create())
                .build();
        soon().until(() -> scheduler.readyWorkers() == 1);
    }

    @AfterEach
    void removeAllJobs() {
        for (XvaClient client : List.of(alice, bob)) {
            client.list()
                    .toList()
                    .forEach(job -> client.delete(client.cancel(job.getJobId()).getJobId()));
        }
        soon().until(() -> alice.workers().getWorkers(0).getTasks() == 0);
        grid.engine.begun.clear();
        grid.engine.gate.drainPermits();
    }

    @AfterAll
    static void stop() {
        channel.shutdownNow();
        grid.close();
    }

    @Test
    void aWatchStreamsTheRunningCvaToTheEnd() {
        List<JobStatus> heard = new CopyOnWriteArrayList<>();
        CompletableFuture<JobResult> result =
                alice.async().run(job("held", 4), SubmitOptions.getDefaultInstance(), heard::add);
        grid.engine.gate.release(2);
        soon().until(() ->
                heard.stream().anyMatch(status -> status.getProgress().getCva() == cvaOf(2)));
        grid.engine.gate.release(2);
        assertThat(result.join().getXva(0).getCva()).isEqualTo(cvaOf(4));
        assertThat(heard.get(heard.size() - 1).getState()).isEqualTo(JobState.JOB_STATE_SUCCEEDED);
    }

    @Test
    void jobsPartialsAndResultsMayBeFarOverFourMegabytes() {
        SkippedTrade bulk =
                SkippedTrade.newBuilder().setReason("x".repeat(20 << 20)).build();
        JobResult result = alice.run(
                job("large", 2, 9 << 20).toBuilder().addSkippedTrades(bulk).build());
        assertThat(result.getSkippedTrades(0).equals(bulk)).isTrue();
        assertThat(result.getXva(0).getCva()).isEqualTo(cvaOf(2));
    }

    @Test
    void aRequestIdStartsOneJobHoweverOftenItIsSent() {
        SubmitOptions options = SubmitOptions.newBuilder().setRequestId("once").build();
        List<CompletableFuture<JobStatus>> submissions = Stream.generate(
                        () -> alice.async().submit(job("once", 3), options))
                .limit(10)
                .toList();
        Set<String> ids =
                submissions.stream().map(sent -> sent.join().getJobId()).collect(Collectors.toSet());
        assertThat(ids).hasSize(1);
        alice.awaitResult(ids.iterator().next());
        assertThat(grid.engine.begun("once")).isEqualTo(3);
        assertThatThrownBy(() -> alice.submit(job("another", 3), options))
                .isInstanceOf(RequestIdConflictException.class);
        assertThat(bob.submit(job("another", 3), options).getJobId()).isNotIn(ids);
    }

    @Test
    void aSmallJobBehindABatchGetsTheNextFreeSlot() {
        alice.submit(job("held batch", 1_000));
        soon().until(() -> grid.engine.running.get() == 1);
        String small = bob.submit(job("small", 1)).getJobId();
        soon().until(() -> bob.status(small).getState() == JobState.JOB_STATE_RUNNING);
        grid.engine.gate.release();
        bob.awaitResult(small);
        assertThat(grid.engine.begun).startsWith("held batch", "small");
    }

    @Test
    void cancellingStopsTheWorkOnTheWorker() {
        String id = alice.submit(job("held", 5)).getJobId();
        soon().until(() -> grid.engine.running.get() == 1);
        assertThatThrownBy(() -> alice.result(id)).isInstanceOf(JobStateException.class);
        assertThatThrownBy(() -> alice.delete(id)).isInstanceOf(JobStateException.class);
        assertThat(alice.cancel(id).getState()).isEqualTo(JobState.JOB_STATE_CANCELLED);
        soon().until(() -> grid.engine.running.get() == 0);
        assertThatThrownBy(() -> alice.awaitResult(id)).hasMessageContaining("was cancelled");
        assertThat(grid.engine.begun("held")).isEqualTo(1);
    }

    @Test
    void aDeadlineFailsTheJobAndStopsItsWork() {
        SubmitOptions.Builder options = SubmitOptions.newBuilder();
        options.getTimeoutBuilder().setSeconds(1);
        assertThat(failureOf(job("held", 5), options.build()).getFailureCause())
                .isEqualTo(FailureCause.FAILURE_CAUSE_DEADLINE_EXCEEDED);
        soon().until(() -> grid.engine.running.get() == 0);
    }

    @Test
    void aTaskThatKeepsFailingFailsItsJobWithTheReason() {
        JobStatus failed = failureOf(job("failing", 1), SubmitOptions.getDefaultInstance());
        assertThat(failed.getFailureCause()).isEqualTo(FailureCause.FAILURE_CAUSE_TASK_FAILED);
        assertThat(failed.getMessage()).contains("tried 3 times", "StackOverflowError: scripted");
        assertThat(grid.engine.begun("failing")).isEqualTo(3);

        JobStatus invalid = failureOf(job("overflowing", 1), SubmitOptions.getDefaultInstance());
        assertThat(invalid.getFailureCause()).isEqualTo(FailureCause.FAILURE_CAUSE_INVALID_JOB);
        assertThat(grid.engine.begun("overflowing")).isEqualTo(1);
    }

    @Test
    void aWrongJobGetsEveryViolationAndIsNotStored() {
        Job wrong = job("wrong", 1).toBuilder()
                .addAllTrades(Collections.nCopies(900, Trade.getDefaultInstance()))
                .build();
        assertThat(catchThrowableOfType(InvalidRequestException.class, () -> alice.submit(wrong))
                        .violations())
                .hasSize(900)
                .isEqualTo(alice.validate(wrong).getViolationsList());
        assertThatThrownBy(() -> alice.submit(
                        job("x", 1), SubmitOptions.newBuilder().setPriority(101).build()))
                .hasMessageContaining("options.priority");
        assertThat(alice.list()).isEmpty();
    }

    @Test
    void aFieldFromANewerClientIsRefused() {
        Job.Builder newer = job("newer", 1).toBuilder();
        newer.getSimulationBuilder()
                .setUnknownFields(
                        UnknownFieldSet.newBuilder().mergeVarintField(999, 1).build());
        assertThatThrownBy(() -> alice.submit(newer.build())).hasMessageContaining("simulation: has field number 999");
    }

    @Test
    void eachLimitIsNamedInItsRefusal() {
        Job.Builder dates = job("dates", 1).toBuilder();
        dates.getSimulationBuilder().getGridBuilder().addAllDates(Collections.nCopies(11, "1Y"));
        Job trades = Job.newBuilder()
                .addAllTrades(Collections.nCopies(1_001, Trade.getDefaultInstance()))
                .build();
        assertThat(limitBrokenBy(job("paths", 100_001))).isEqualTo("max-paths");
        assertThat(limitBrokenBy(dates.build())).isEqualTo("max-dates");
        assertThat(limitBrokenBy(trades)).isEqualTo("max-trades");
        assertThat(limitBrokenBy(job("x".repeat(33 << 20), 1))).isEqualTo("max-message-mb");
        IntStream.range(0, TestGrid.QUOTA.queuedJobs()).forEach(i -> alice.submit(job("held", 1)));
        assertThat(limitBrokenBy(job("one more", 1))).isEqualTo("max-queued-jobs");
        assertThat(bob.submit(job("another tenant", 1)).getJobId()).isNotEmpty();
    }

    @Test
    void pagesListEachJobOnceNewestFirst() {
        List<String> ids = new ArrayList<>();
        IntStream.range(0, 5)
                .forEach(i -> ids.add(0, alice.submit(job("held", 1)).getJobId()));
        alice.cancel(ids.get(1));
        List<String> listed = new ArrayList<>();
        ListJobsRequest.Builder request = ListJobsRequest.newBuilder().setPageSize(2);
        do {
            ListJobsResponse page = alice.list(request.build());
            assertThat(page.getJobsCount()).isBetween(1, 2);
            page.getJobsList().forEach(job -> listed.add(job.getJobId()));
            request.setPageToken(page.getNextPageToken());
        } while (!request.getPageToken().isEmpty());
        assertThat(listed).isEqualTo(ids);
        assertThat(alice.list(JobState.JOB_STATE_CANCELLED).map(JobStatus::getJobId))
                .containsExactly(ids.get(1));
        assertThatThrownBy(() -> alice.list(request.setPageToken("' OR 1=1").build()))
                .hasMessageContaining("pageToken");
    }

    @Test
    void aWhatIfNamesAFinishedJob() {
        WhatIf change = WhatIf.newBuilder().addRemoveTrades("T1").build();
        String base = alice.submit(job("base", 1)).getJobId();
        alice.awaitResult(base);
        assertThat(alice.whatIf(base, change).getName()).isEqualTo("base without [T1]");
        String unfinished = alice.submit(job("held", 1)).getJobId();
        assertThatThrownBy(() -> alice.whatIf(unfinished, change)).isInstanceOf(JobStateException.class);
        alice.delete(base);
        assertThatThrownBy(() -> alice.whatIf(base, change)).isInstanceOf(JobNotFoundException.class);
    }

    @Test
    void aRepeatedWhatIfOutlastsItsBase() {
        WhatIf change = WhatIf.newBuilder().addRemoveTrades("T1").build();
        SubmitOptions once = SubmitOptions.newBuilder().setRequestId("once").build();
        String base = alice.submit(job("base", 1)).getJobId();
        alice.awaitResult(base);
        String first = alice.submitWhatIf(base, change, once).getJobId();
        alice.delete(base);
        assertThat(alice.submitWhatIf(base, change, once).getJobId()).isEqualTo(first);
        assertThatThrownBy(() -> alice.submitWhatIf(base, WhatIf.getDefaultInstance(), once))
                .isInstanceOf(JobNotFoundException.class);
    }

    @Test
    void validationRefusesWhatASubmissionWould() {
        Job.Builder dates = job("dates", 1).toBuilder();
        dates.getSimulationBuilder().getGridBuilder().addAllDates(Collections.nCopies(11, "1Y"));
        for (Job job : List.of(job("paths", 100_001), dates.build(), job("boundless", 1))) {
            assertThat(catchThrowableOfType(LimitExceededException.class, () -> alice.validate(job))
                            .limit())
                    .isEqualTo(limitBrokenBy(job));
        }
    }

    @Test
    void aTaskThatIsLargerThanTheWorkersHeapIsNeverBegun() {
        assertThat(failureOf(job("vast", 1), SubmitOptions.getDefaultInstance()).getMessage())
                .contains("the worker's heap is");
        assertThat(grid.engine.begun).isEmpty();
    }

    @Test
    void anotherTenantsJobDoesNotExist() {
        String id = alice.submit(job("private", 1)).getJobId();
        alice.awaitResult(id);
        List<Consumer<String>> calls = List.of(
                bob::status,
                bob::result,
                bob::cancel,
                bob::delete,
                bob::awaitResult,
                base -> bob.whatIf(base, WhatIf.getDefaultInstance()));
        for (Consumer<String> call : calls) {
            assertThatThrownBy(() -> call.accept(id))
                    .isInstanceOf(JobNotFoundException.class)
                    .hasMessage("there is no job " + id);
        }
        assertThat(bob.list()).isEmpty();
        assertThat(alice.result(id).getName()).isEqualTo("private");
    }

    @Test
    void aWrongOrMissingTokenIsRefused() {
        for (XvaClient stranger :
                List.of(grid.client("wrong-0123456789abcdef", scheduler), grid.client(TestGrid.builder(scheduler)))) {
            assertThatThrownBy(() -> stranger.submit(job("x", 1))).isInstanceOf(AuthenticationException.class);
            assertThatThrownBy(() -> stranger.awaitResult("x")).isInstanceOf(AuthenticationException.class);
            assertThatThrownBy(stranger::workers).isInstanceOf(AuthenticationException.class);
        }
    }

    @Test
    void aWatcherThatStopsReadingDelaysNobodyAndStillGetsTheEnd() {
        String id = alice.submit(job("held", 50)).getJobId();
        Metadata token = new Metadata();
        token.put(Metadata.Key.of("authorization", Metadata.ASCII_STRING_MARSHALLER), "Bearer " + TestGrid.ALICE);
        Iterator<JobStatus> idle = JobServiceGrpc.newBlockingStub(channel)
                .withInterceptors(MetadataUtils.newAttachHeadersInterceptor(token))
                .watchJob(WatchJobRequest.newBuilder().setJobId(id).build());
        JobStatus last = idle.next();
        grid.engine.gate.release(50);
        assertThat(alice.awaitResult(id).getXva(0).getCva()).isEqualTo(cvaOf(50));
        while (idle.hasNext()) {
            last = idle.next();
        }
        assertThat(last.getState()).isEqualTo(JobState.JOB_STATE_SUCCEEDED);
    }

    @Test
    void healthReflectionAndMetricsAnswer() throws Exception {
        assertThat(HealthGrpc.newBlockingStub(channel)
                        .check(HealthCheckRequest.getDefaultInstance())
                        .getStatus())
                .isEqualTo(HealthCheckResponse.ServingStatus.SERVING);
        var reflection = ServerReflectionGrpc.newBlockingV2Stub(channel).serverReflectionInfo();
        reflection.write(
                ServerReflectionRequest.newBuilder().setListServices("").build());
        assertThat(reflection.read().toString()).contains("xva.v1.JobService");
        reflection.halfClose();
        assertThat(TestGrid.get(scheduler.httpPort(), "/readyz")).isEqualTo("yes\n");
        alice.submit(job("held", 2));
        soon().untilAsserted(() -> assertThat(TestGrid.get(scheduler.httpPort(), "/metrics"))
                .contains("xva_pending_work_seconds{role=\"scheduler\"} 1200.0", "jvm_memory_used_bytes"));
    }

    private static JobStatus failureOf(Job job, SubmitOptions options) {
        return catchThrowableOfType(JobFailedException.class, () -> alice.run(job, options, ProgressListener.NONE))
                .status();
    }

    private static String limitBrokenBy(Job job) {
        return catchThrowableOfType(LimitExceededException.class, () -> alice.submit(job))
                .limit();
    }
}
