package io.xvagrid.cli.grid;

import io.xvagrid.v1.JobState;
import io.xvagrid.v1.JobStatus;
import io.xvagrid.v1.ListJobsResponse;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code xva jobs}. */
@Command(name = "jobs", description = "Lists your jobs on a grid, newest first; for an operator, everyone's.")
public final class JobsCommand implements Runnable {
    private enum State {
        QUEUED,
        RUNNING,
        SUCCEEDED,
        FAILED,
        CANCELLED
    }

    @Spec
    private CommandSpec command = CommandSpec.create();

    @Option(names = "--state", paramLabel = "STATE", description = "queued, running, succeeded, failed or cancelled.")
    private @Nullable State state;

    @Option(names = "--limit", paramLabel = "N", description = "The most jobs to show. Default: 50.")
    private int limit = 50;

    @Option(names = "--json", description = "Print JSON.")
    private boolean json;

    @Mixin
    private ServerOptions server = new ServerOptions();

    @Override
    public void run() {
        new Call(command).positive("--limit", limit);
        JobState wanted = JobState.valueOf("JOB_STATE_" + (state == null ? "UNSPECIFIED" : state.name()));
        List<JobStatus> found = server.withClient(
                client -> client.list(wanted).limit(limit + 1L).toList());
        List<JobStatus> shown = found.subList(0, Math.min(limit, found.size()));
        Statuses.print(
                command,
                json,
                ListJobsResponse.newBuilder().addAllJobs(shown).build(),
                shown.isEmpty() ? "No jobs.\n" : Statuses.table(shown));
        if (found.size() > limit) {
            command.commandLine().getErr().println("There are older jobs: raise --limit to see them.");
        }
    }
}
