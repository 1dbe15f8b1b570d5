package io.xvagrid.cli;

import io.xvagrid.formats.yaml.JobSchema;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(
        name = "schema",
        description = "Prints the JSON Schema of job files, with which editors complete, explain and check fields.",
        footer = {"", "Example:", "  xva schema > job.schema.json"})
final class SchemaCommand implements Runnable {
    @Spec
    private CommandSpec command = CommandSpec.create();

    @Override
    public void run() {
        command.commandLine().getOut().println(JobSchema.text().strip());
    }
}
