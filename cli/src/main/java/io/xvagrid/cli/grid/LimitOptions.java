package io.xvagrid.cli.grid;

import io.xvagrid.scheduler.api.Limits;
import picocli.CommandLine.Option;

/** The most that a scheduler accepts. */
final class LimitOptions {
    private static final Limits DEFAULTS = Limits.defaults();

    @Option(names = "--max-trades", paramLabel = "N", description = "In one job. Default: ${DEFAULT-VALUE}.")
    private int trades = DEFAULTS.trades();

    @Option(names = "--max-paths", paramLabel = "N", description = "In one job. Default: ${DEFAULT-VALUE}.")
    private int paths = DEFAULTS.paths();

    @Option(names = "--max-dates", paramLabel = "N", description = "In one job. Default: ${DEFAULT-VALUE}.")
    private int dates = DEFAULTS.dates();

    @Option(names = "--max-message-mb", paramLabel = "MB", description = "Of one request. Default: ${DEFAULT-VALUE}.")
    private int messageMb = DEFAULTS.messageMb();

    @Option(
            names = "--max-job-memory-mb",
            paramLabel = "MB",
            description = "Estimated memory of the jobs that this scheduler runs at once. Default: half its heap.")
    private int jobMemoryMb = DEFAULTS.jobMemoryMb();

    @Option(
            names = "--max-task-memory-mb",
            paramLabel = "MB",
            description = "Estimated memory of one task on a worker. Default: ${DEFAULT-VALUE}.")
    private int taskMemoryMb = DEFAULTS.taskMemoryMb();

    @Option(
            names = "--max-queued-jobs",
            paramLabel = "N",
            description = "Unfinished jobs of one tenant. Default: ${DEFAULT-VALUE}.")
    private int queuedJobs = DEFAULTS.queuedJobs();

    Limits limits(Call call) {
        return new Limits(
                call.positive("--max-trades", trades),
                call.positive("--max-paths", paths),
                call.positive("--max-dates", dates),
                call.within("--max-message-mb", messageMb, 1, 1000),
                call.positive("--max-job-memory-mb", jobMemoryMb),
                call.positive("--max-task-memory-mb", taskMemoryMb),
                call.positive("--max-queued-jobs", queuedJobs));
    }
}
