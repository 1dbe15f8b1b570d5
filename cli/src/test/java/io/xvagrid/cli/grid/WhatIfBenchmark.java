package io.xvagrid.cli.grid;

import static io.xvagrid.cli.grid.ServerProcess.soon;
import static org.assertj.core.api.Assertions.assertThat;

import io.xvagrid.client.XvaClient;
import io.xvagrid.formats.JobReader;
import io.xvagrid.formats.ReadOptions;
import io.xvagrid.v1.Job;
import io.xvagrid.v1.JobResult;
import io.xvagrid.v1.Trade;
import io.xvagrid.v1.WhatIf;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Times a job on a warm local grid, and then one more swap in each of many of its netting sets. Not run by {@code mvn
 * verify}; the property {@code job} names the job file.
 */
class WhatIfBenchmark {
    private static final int WARM_UP = 50;
    private static final int MEASURED = 50;

    @Test
    void measure(@TempDir Path data) {
        Job job = JobReader.read(Path.of(System.getProperty("job")), ReadOptions.DEFAULTS)
                .job()
                .build();
        int port = ServerProcess.freePort();
        ServerProcess grid = new ServerProcess(
                "what-if",
                List.of("--add-modules=jdk.incubator.vector", "-Xmx2g"),
                List.of("grid", "--port=" + port, "--data=" + data),
                Map.of());
        try (XvaClient client = XvaClient.connect("127.0.0.1:" + port)) {
            soon().until(() -> grid.log().contains("The grid is ready"));
            AtomicReference<String> base = new AtomicReference<>();
            double[] whole = times(3, i -> {
                base.set(client.submit(job).getJobId());
                client.awaitResult(base.get());
            });
            List<Trade> oneOfEachSet = List.copyOf(job.getTradesList().stream()
                    .collect(Collectors.toMap(
                            Trade::getNettingSet, trade -> trade, (first, other) -> first, TreeMap::new))
                    .values());
            double[] whatIfs = times(WARM_UP + MEASURED, i -> {
                Trade added = oneOfEachSet.get(i * 7 % oneOfEachSet.size()).toBuilder()
                        .setId("NEW")
                        .build();
                JobResult result = client.whatIf(
                        base.get(), WhatIf.newBuilder().addAddTrades(added).build());
                assertThat(result.getIncrementalCount()).isEqualTo(1);
            });
            double[] warm = Arrays.stream(whatIfs).skip(WARM_UP).sorted().toArray();
            System.out.printf(
                    Locale.ROOT,
                    "what-if: the job took %.2f, %.2f and %.2f s; the first what-if %.3f s; warm, the median %.3f s"
                            + " (1/%.0f of the job) and the slowest %.3f s%n",
                    whole[0],
                    whole[1],
                    whole[2],
                    whatIfs[0],
                    warm[MEASURED / 2],
                    whole[2] / warm[MEASURED / 2],
                    warm[MEASURED - 1]);
        } finally {
            grid.stop();
        }
    }

    private static double[] times(int count, IntConsumer work) {
        return IntStream.range(0, count)
                .mapToDouble(i -> {
                    long start = System.nanoTime();
                    work.accept(i);
                    return (System.nanoTime() - start) / 1e9;
                })
                .toArray();
    }
}
