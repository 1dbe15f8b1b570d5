package io.xvagrid.cli.grid;

import io.xvagrid.v1.JobState;
import io.xvagrid.v1.JobStatus;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code xva cancel}. */
@Command(name = "cancel", description = "Stops a job on a grid.")
public final class CancelCommand implements Runnable {
    @Spec
    private CommandSpec command = CommandSpec.create();

    @Parameters(paramLabel = "JOB_ID", description = "As submit and jobs print it.")
    private String jobId = "";

    @Option(names = "--json", description = "Print the job's final status as JSON.")
    private boolean json;

    @Mixin
    private ServerOptions server = new ServerOptions();

    @Override
    public void run() {
        JobStatus status = server.withClient(client -> client.cancel(jobId));
        String outcome = status.getState() == JobState.JOB_STATE_CANCELLED
                ? " is cancelled.\n"
                : " had already " + Statuses.word(status.getState()) + ".\n";
        Statuses.print(command, json, status, "Job " + jobId + outcome);
    }
}
