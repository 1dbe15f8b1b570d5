package io.xvagrid.cli.grid;

import io.xvagrid.v1.JobStatus;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code xva status}. */
@Command(name = "status", description = "Shows where a job on a grid stands.")
public final class StatusCommand implements Runnable {
    @Spec
    private CommandSpec command = CommandSpec.create();

    @Parameters(paramLabel = "JOB_ID", description = "As submit and jobs print it.")
    private String jobId = "";

    @Option(names = "--wait", description = "Follow the job to its end first.")
    private boolean follow;

    @Option(names = "--json", description = "Print JSON.")
    private boolean json;

    @Mixin
    private ServerOptions server = new ServerOptions();

    @Override
    public void run() {
        JobStatus status = server.withClient(client ->
                follow ? Follower.show(command, listener -> client.watch(jobId, listener)) : client.status(jobId));
        Statuses.print(command, json, status, Statuses.details(status));
    }
}
