package io.xvagrid.cli.console;

import io.xvagrid.formats.JobDraft;
import io.xvagrid.formats.JobReader;
import io.xvagrid.formats.ReadOptions;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The job file that a command names, with the options for reading it. A picocli mixin. */
public final class JobInput {
    @Parameters(index = "0", paramLabel = "JOB", description = "The job file, in YAML or JSON.")
    private String job = "";

    @Option(names = "--paths", paramLabel = "N", description = "The number of paths, in place of the job's.")
    private @Nullable Integer paths;

    @Mixin
    private FileOptions files = new FileOptions();

    /** Reads the job and every file that it names. The draft lists the errors. */
    public JobDraft read() {
        var draft = new JobDraft(files.readOptions());
        HeapNeed.guardPlanning(() -> HeapNeed.toRead(draft), () -> {
            JobReader.read(Path.of(job), draft);
            return draft;
        });
        if (paths != null) {
            draft.job().getSimulationBuilder().setPaths(paths);
            draft.sources().putOption("simulation.paths", "--paths");
        }
        return draft;
    }

    /** The argument as it was typed, for a command that also takes a job's id there. */
    public String argument() {
        return job;
    }

    public ReadOptions readOptions() {
        return files.readOptions();
    }
}
