package io.xvagrid.cli;

import io.xvagrid.formats.text.Resources;
import io.xvagrid.formats.yaml.JobSchema;
import java.nio.file.Path;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "init",
        description = "Writes a commented starter job, a CSV of trades, and the JSON Schema for editors.",
        footer = {"", "Example:", "  xva init my-book"})
final class InitCommand implements Runnable {
    @Spec
    private CommandSpec command = CommandSpec.create();

    @Parameters(arity = "0..1", paramLabel = "DIR", description = "Where to write them. Default: here.")
    private Path directory = Path.of("");

    @Override
    public void run() {
        Path job = directory.resolve("job.yaml");
        NewFiles.write(Map.of(
                job,
                Resources.text("/io/xvagrid/cli/starter/job.yaml"),
                directory.resolve("trades.csv"),
                Resources.text("/io/xvagrid/cli/starter/trades.csv"),
                directory.resolve("job.schema.json"),
                JobSchema.text()));
        command.commandLine()
                .getOut()
                .println("Wrote " + job + ", with trades.csv and job.schema.json beside it. Next:\n  xva run " + job
                        + " --out " + directory.resolve("results"));
    }
}
