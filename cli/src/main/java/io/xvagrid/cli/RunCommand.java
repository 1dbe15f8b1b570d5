package io.xvagrid.cli;

import io.xvagrid.cli.console.JobInput;
import io.xvagrid.cli.console.ResultOutput;
import io.xvagrid.formats.JobDraft;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "run",
        description = "Runs a job in this process, and writes its tables and report.",
        footer = {"", "Example:", "  xva run job.yaml --out results"})
final class RunCommand implements Runnable {
    @Mixin
    private ResultOutput output = new ResultOutput();

    @Mixin
    private LocalRun local = new LocalRun();

    @Mixin
    private JobInput input = new JobInput();

    @Override
    public void run() {
        JobDraft draft = input.read();
        local.run(draft, draft.job()::build, output);
    }
}
