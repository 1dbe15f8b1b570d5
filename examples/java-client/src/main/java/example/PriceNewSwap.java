package example;

import io.xvagrid.client.InvalidRequestException;
import io.xvagrid.client.XvaClient;
import io.xvagrid.client.job.DayCount;
import io.xvagrid.client.job.JobBuilder;
import io.xvagrid.client.job.Points;
import io.xvagrid.client.job.Steps;
import io.xvagrid.client.job.SwapBuilder;
import io.xvagrid.client.job.Trades;
import io.xvagrid.v1.Job;
import io.xvagrid.v1.JobResult;
import io.xvagrid.v1.Side;
import io.xvagrid.v1.Trade;
import java.time.LocalDate;
import java.time.Period;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;

/** Runs a small book on a grid, then asks what an offsetting swap would do to its CVA at three sizes at once. */
public final class PriceNewSwap {
    private static final LocalDate SPOT = LocalDate.of(2026, 7, 2);

    private PriceNewSwap() {}

    /** The one argument is the scheduler's HOST:PORT. */
    public static void main(String[] args) {
        Job job = JobBuilder.of(LocalDate.of(2026, 6, 30), "EUR")
                .name("java-client")
                .discountCurve("EUR", "EUR", Points.at(Period.ofYears(1), 0.022).and(Period.ofYears(10), 0.028), "EUR-EURIBOR-6M")
                .hullWhite("EUR", 0.03, Steps.of(0.008))
                .counterparty("ACME", 0.4, Steps.of(0.02))
                .nettingSet("ACME-ISDA", "ACME")
                .trades(swap("PAYER", Side.SIDE_PAY, Side.SIDE_RECEIVE, 10e6))
                .build();

        try (XvaClient client = XvaClient.connect(args.length > 0 ? args[0] : "127.0.0.1:7400")) {
            String jobId = client.submit(job).getJobId();
            JobResult result = client.awaitResult(jobId, status -> System.err.println(status.getState()));
            System.out.printf(Locale.ROOT, "CVA today: %,.0f%n", result.getXva(0).getCva());

            List<CompletableFuture<String>> answers = Stream.of(2e6, 5e6, 10e6)
                    .map(notional -> client.async()
                            .whatIf(jobId, Trades.adding(swap("RECEIVER", Side.SIDE_RECEIVE, Side.SIDE_PAY, notional)))
                            .thenApply(after -> String.format(Locale.ROOT, "CVA after receiving on %,.0f: %,.0f", notional, after.getIncremental(0).getCvaAfter())))
                    .toList();
            answers.forEach(answer -> System.out.println(answer.join()));
        } catch (InvalidRequestException e) {
            e.violations().forEach(wrong -> System.err.println(wrong.getField() + ": " + wrong.getDescription()));
            System.exit(2);
        }
    }

    private static Trade swap(String id, Side fixed, Side floating, double notional) {
        return SwapBuilder.of(SPOT, Period.ofYears(10), notional)
                .fixed(fixed, 0.028, Period.ofYears(1), DayCount.THIRTY_360)
                .floating(floating, "EUR-EURIBOR-6M")
                .trade(id, "ACME-ISDA");
    }
}
