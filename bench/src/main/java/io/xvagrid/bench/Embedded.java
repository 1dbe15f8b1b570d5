package io.xvagrid.bench;

import io.xvagrid.cli.embedded.EmbeddedRunner;
import io.xvagrid.kernels.Kernels;
import io.xvagrid.v1.Job;
import io.xvagrid.v1.JobResult;
import io.xvagrid.v1.NettingSetExposure;

/** Our side of a comparison: all that lies between a job in memory and its result in memory. */
final class Embedded {
    private Embedded() {}

    static JobResult run(Job job, int threads) {
        return EmbeddedRunner.run(EmbeddedRunner.plan(job, threads), Kernels.fastest(), threads, progress -> {});
    }

    static Job withSeed(Job job, long seed) {
        return job.toBuilder()
                .setSimulation(job.getSimulation().toBuilder().setSeed(seed))
                .build();
    }

    static double peakEe(JobResult result) {
        return result.getExposureList().stream()
                .mapToDouble(NettingSetExposure::getEe)
                .max()
                .orElseThrow();
    }

    /** Of a job with one netting set. */
    static Sampled cva(JobResult result) {
        return new Sampled(result.getXva(0).getCva(), result.getXva(0).getCvaStdErr());
    }
}
