package io.xvagrid.cli.grid;

import io.grpc.CallOptions;
import io.grpc.ClientCall;
import io.grpc.Grpc;
import io.grpc.InsecureChannelCredentials;
import io.grpc.ManagedChannel;
import io.grpc.Metadata;
import io.grpc.Status;
import io.xvagrid.client.LimitExceededException;
import io.xvagrid.client.XvaClient;
import io.xvagrid.v1.GetJobResultRequest;
import io.xvagrid.v1.Job;
import io.xvagrid.v1.JobServiceGrpc;
import io.xvagrid.v1.SubmitOptions;
import io.xvagrid.v1.Trade;
import java.time.Duration;
import java.time.LocalDate;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

/** A tenant that asks a {@link SmallGrid} for more of everything than it has, and counts the answers. Thread-safe. */
final class GreedyTenant implements AutoCloseable {
    final XvaClient client;

    /** By the kind of request and its outcome, as in "long job: accepted". */
    final Map<String, Integer> answers = new ConcurrentHashMap<>();

    private final ManagedChannel channel;
    private final Job large = book(28_000, 100, "1Y");
    private final Job costly = costlyToPlan();

    GreedyTenant(SmallGrid grid) {
        client = grid.client(SmallGrid.RATES, Duration.ofMinutes(4));
        channel = Grpc.newChannelBuilderForAddress("127.0.0.1", grid.port, InsecureChannelCredentials.create())
                .build();
    }

    /** Copies of one swap, dealt out to netting sets with a counterparty each, on 32 paths. */
    static Job book(int trades, int sets, String step) {
        Job one = TestJobs.small(0);
        Job.Builder job = one.toBuilder().clearTrades().clearNettingSets().clearCounterparties();
        job.getSimulationBuilder().setPaths(32).getGridBuilder().setStep(step);
        for (int i = 0; i < sets; i++) {
            job.addCounterparties(one.getCounterparties(0).toBuilder().setId("C" + i));
            job.addNettingSetsBuilder().setId("N" + i).setCounterparty("C" + i);
        }
        for (int i = 0; i < trades; i++) {
            job.addTrades(one.getTrades(0).toBuilder().setId("TRADE-" + i).setNettingSet("N" + i % sets));
        }
        return job.build();
    }

    /** A few hundred kB, which hold 15 million coupons. */
    private static Job costlyToPlan() {
        Job.Builder job = book(3_000, 1, "1Y").toBuilder();
        job.getMarketBuilder().getCurvesBuilder(0).setIndices(0, "EUR-ESTR");
        for (int i = 0; i < job.getTradesCount(); i++) {
            Trade.Builder trade = job.getTradesBuilder(i);
            trade.getSwapBuilder()
                    .setStart(LocalDate.of(2025, 3, 19).plusDays(i % 300).toString())
                    .setEnd("50Y");
            trade.getSwapBuilder().getLegsBuilder(0).setFrequency("1W");
            trade.getSwapBuilder().getLegsBuilder(1).setIndex("EUR-ESTR").setFrequency("1W");
        }
        return job.build();
    }

    void submitLargeJob() {
        count("large job", () -> client.submit(large));
    }

    void submitJobThatIsCostlyToPlan() {
        count("costly plan", () -> client.submit(costly));
    }

    void submitLongJob(int priority) {
        Job.Builder job = book(10, 10, "1M").toBuilder();
        job.getSimulationBuilder().setPaths(1 << 24);
        count(
                "long job",
                () -> client.submit(
                        job.build(),
                        SubmitOptions.newBuilder().setPriority(priority).build()));
    }

    /** Opens a download, and reads none of it. */
    void stallDownload(String jobId) {
        Metadata headers = new Metadata();
        headers.put(Metadata.Key.of("authorization", Metadata.ASCII_STRING_MARSHALLER), "Bearer " + SmallGrid.RATES);
        var call = channel.newCall(JobServiceGrpc.getDownloadJobResultMethod(), CallOptions.DEFAULT);
        call.start(
                new ClientCall.Listener<>() {
                    @Override
                    public void onHeaders(Metadata ignored) {
                        answers.merge("download: stalled", 1, Integer::sum);
                    }

                    @Override
                    public void onClose(Status status, Metadata trailers) {
                        answers.merge("download: " + status.getCode(), 1, Integer::sum);
                    }
                },
                headers);
        call.sendMessage(GetJobResultRequest.newBuilder().setJobId(jobId).build());
        call.halfClose();
    }

    private void count(String kind, Supplier<?> request) {
        String outcome = "accepted";
        try {
            var unused = request.get();
        } catch (LimitExceededException refusal) {
            outcome = refusal.limit();
        }
        answers.merge(kind + ": " + outcome, 1, Integer::sum);
    }

    @Override
    public void close() {
        channel.shutdownNow();
    }
}
