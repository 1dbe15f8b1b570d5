package io.xvagrid.cli.grid;

import io.xvagrid.cli.console.ResultOutput;
import io.xvagrid.formats.JobDraft;
import io.xvagrid.formats.ReadOptions;
import io.xvagrid.v1.JobResult;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code xva result}. */
@Command(name = "result", description = "Waits for a job on a grid, and writes its results.")
public final class ResultCommand implements Runnable {
    @Spec
    private CommandSpec command = CommandSpec.create();

    @Parameters(paramLabel = "JOB_ID", description = "As submit and jobs print it.")
    private String jobId = "";

    @Mixin
    private ResultOutput output = new ResultOutput();

    @Mixin
    private ServerOptions server = new ServerOptions();

    @Override
    public void run() {
        output.check(new JobDraft(ReadOptions.DEFAULTS));
        JobResult result =
                server.withClient(client -> Follower.show(command, listener -> client.awaitResult(jobId, listener)));
        output.write(result);
    }
}
