package io.xvagrid.cli.grid;

import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code xva delete}. */
@Command(name = "delete", description = "Removes a finished job and its results from a grid.")
public final class DeleteCommand implements Runnable {
    @Spec
    private CommandSpec command = CommandSpec.create();

    @Parameters(paramLabel = "JOB_ID", description = "As submit and jobs print it.")
    private String jobId = "";

    @Mixin
    private ServerOptions server = new ServerOptions();

    @Override
    public void run() {
        String outcome = server.withClient(client -> {
            client.delete(jobId);
            return "Job " + jobId + " is deleted.";
        });
        command.commandLine().getOut().println(outcome);
    }
}
