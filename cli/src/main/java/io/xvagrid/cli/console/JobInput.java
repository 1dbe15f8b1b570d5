package io.xvagrid.cli.console;

import io.xvagrid.engine.Engine;
import io.xvagrid.formats.JobDraft;
import io.xvagrid.formats.JobReader;
import io.xvagrid.formats.ReadOptions;
import io.xvagrid.formats.Unvalued;
import io.xvagrid.v1.Job;
import java.nio.file.Path;
import java.util.List;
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
        return read(job, List.of());
    }

    /** The same for any job file, with the trade files that the caller will add to it. */
    public JobDraft read(String file, List<Path> laterTrades) {
        var unvalued = new Unvalued();
        JobDraft draft = read(file, unvalued);
        boolean mayImport = unvalued.hasImports() || !laterTrades.isEmpty();
        while (mayImport && draft.options().skipUnsupported() && draft.errors().isEmpty()) {
            JobDraft trial = draft;
            JobReader.readTrades(laterTrades, trial);
            Job whole = trial.job().build();
            mayImport = unvalued.learn(
                    HeapNeed.guardPlanning(() -> HeapNeed.toPlan(trial), () -> Engine.validate(whole))
                            .violations(),
                    whole);
            draft = read(file, unvalued);
        }
        return draft;
    }

    private JobDraft read(String file, Unvalued unvalued) {
        var draft = new JobDraft(files.readOptions(), unvalued);
        HeapNeed.guardPlanning(() -> HeapNeed.toRead(draft), () -> {
            JobReader.read(Path.of(file), draft);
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
