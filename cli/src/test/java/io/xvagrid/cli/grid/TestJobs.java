package io.xvagrid.cli.grid;

import static org.assertj.core.api.Assertions.assertThat;

import io.xvagrid.cli.embedded.EmbeddedRunner;
import io.xvagrid.engine.Engine;
import io.xvagrid.formats.JobReader;
import io.xvagrid.formats.ReadOptions;
import io.xvagrid.kernels.Kernels;
import io.xvagrid.v1.Job;
import io.xvagrid.v1.JobResult;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Jobs for the grid's tests, and what they give without a grid. */
final class TestJobs {
    static final Path FILE = Path.of("src/test/resources/io/xvagrid/cli/grid/job.yaml");

    private static final Job BOOK =
            JobReader.read(FILE, ReadOptions.DEFAULTS).job().build();
    private static final Map<Job, JobResult> EMBEDDED = new ConcurrentHashMap<>();

    private TestJobs() {}

    static Job withPaths(int paths) {
        Job.Builder job = BOOK.toBuilder();
        job.getSimulationBuilder().setPaths(paths);
        return job.build();
    }

    /** One swap. Each number gives other figures, so that no job can pass with another's result. */
    static Job small(int number) {
        Job.Builder job =
                BOOK.toBuilder().setName("small " + number).removeTrades(1).removeNettingSets(1);
        job.getSimulationBuilder()
                .setPaths(256)
                .setSeed(number)
                .getGridBuilder()
                .setStep("1Y");
        return job.build();
    }

    static void assertSameAsEmbedded(Job job, JobResult result) {
        JobResult embedded = EMBEDDED.computeIfAbsent(
                job, key -> EmbeddedRunner.run(Engine.plan(job), Kernels.fastest(), 2, progress -> {}));
        assertThat(result.getXva(0).getCva())
                .isPositive()
                .isEqualTo(embedded.getXva(0).getCva());
        assertThat(result.toByteString().equals(embedded.toByteString()))
                .as("%s has the same bytes as an embedded run", job.getName())
                .isTrue();
    }
}
