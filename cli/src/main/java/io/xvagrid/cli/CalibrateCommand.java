package io.xvagrid.cli;

import io.xvagrid.cli.console.FileOptions;
import io.xvagrid.cli.console.Problems;
import io.xvagrid.engine.resolve.JobResolver;
import io.xvagrid.engine.resolve.check.FittedJob;
import io.xvagrid.engine.resolve.check.InvalidJobException;
import io.xvagrid.formats.JobDraft;
import io.xvagrid.formats.JobReader;
import io.xvagrid.formats.Problem;
import io.xvagrid.formats.result.ResultJson;
import io.xvagrid.v1.JobResult;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "calibrate",
        description =
                "Fits a job's curves, models and credit to its quotes, and prints how well. Nothing is simulated.",
        footer = {"", "Example:", "  xva calibrate job.yaml"})
final class CalibrateCommand implements Runnable {
    @Spec
    private CommandSpec command = CommandSpec.create();

    @Parameters(index = "0", paramLabel = "JOB", description = "The job file, in YAML or JSON. It needs no trades.")
    private Path job = Path.of("");

    @Option(names = "--json", description = "Print every row at full precision, or the errors, as JSON.")
    private boolean json;

    @Mixin
    private FileOptions files = new FileOptions();

    @Override
    public void run() {
        JobDraft draft = JobReader.read(job, files.readOptions());
        FittedJob fitted = fit(draft);
        List<Problem> warnings = draft.acceptWarnings(fitted.warnings());
        Problems.print("warning", warnings, command.commandLine().getErr());
        PrintWriter out = command.commandLine().getOut();
        if (json) {
            printJson(fitted, out);
        } else {
            out.print(CalibrationTables.of(fitted));
        }
        out.flush();
    }

    private static FittedJob fit(JobDraft draft) {
        try {
            FittedJob fitted = JobResolver.fit(draft.job().build());
            if (draft.errors().isEmpty()) {
                return fitted;
            }
        } catch (InvalidJobException invalid) {
            throw draft.refusal(invalid.violations(), invalid.doubts());
        }
        throw draft.refusal(List.of());
    }

    private static void printJson(FittedJob fitted, PrintWriter out) {
        out.print(ResultJson.of(JobResult.newBuilder()
                .setName(fitted.job().getName())
                .setValuationDate(fitted.job().getValuationDate())
                .setCurrency(fitted.job().getCurrency())
                .addAllWarnings(fitted.warnings())
                .addAllCalibration(fitted.fits())
                .addAllFittedParameters(fitted.parameters())
                .build()));
    }
}
