package io.xvagrid.cli.console;

import io.xvagrid.formats.JobDraft;
import io.xvagrid.formats.Problem;
import io.xvagrid.formats.ReadOptions;
import io.xvagrid.formats.result.MessageJson;
import io.xvagrid.formats.result.ResultDirectory;
import io.xvagrid.formats.result.Summary;
import io.xvagrid.v1.JobResult;
import io.xvagrid.v1.Violation;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Where a command's result goes: the files, and the summary on the terminal. A picocli mixin. */
public final class ResultOutput {
    private static final int MOST_WARNINGS_SHOWN = 20;

    @Spec(Spec.Target.MIXEE)
    private CommandSpec command = CommandSpec.create();

    @Option(
            names = "--out",
            required = true,
            paramLabel = "DIR",
            description = "The directory for the tables, result.json and report.html.")
    private Path out = Path.of("");

    @Option(names = "--json", description = "Print the summary, or the errors, as JSON.")
    private boolean json;

    /** Fails now, rather than after the run, if the results could not be written. */
    public void check(JobDraft draft) {
        new ResultDirectory(out, draft.files());
    }

    /** Writes the result of a job whose files are not at hand. */
    public void write(JobResult result) {
        write(new JobDraft(ReadOptions.DEFAULTS), result);
    }

    /** Writes the result with the readers' warnings added to it, then prints the warnings and the summary. */
    public void write(JobDraft draft, JobResult computed) {
        var warnings = new ArrayList<>(draft.warnings());
        computed.getWarningsList()
                .forEach(warning -> warnings.add(draft.sources().locate(warning)));
        JobResult.Builder complete = computed.toBuilder();
        for (Problem warning : draft.warnings()) {
            complete.addWarnings(Violation.newBuilder().setDescription(warning.toString()));
        }
        JobResult result = complete.build();
        new ResultDirectory(out, draft.files()).write(result);
        printWarnings(warnings, result);
        PrintWriter terminal = command.commandLine().getOut();
        if (json) {
            printJson(result, terminal);
        } else {
            terminal.println(Summary.of(result) + "\nResults are in " + out + "; open " + out.resolve("report.html"));
        }
    }

    private void printWarnings(List<Problem> warnings, JobResult result) {
        PrintWriter err = command.commandLine().getErr();
        Problems.print("warning", warnings.subList(0, Math.min(warnings.size(), MOST_WARNINGS_SHOWN)), err);
        if (warnings.size() > MOST_WARNINGS_SHOWN) {
            err.println("warning: " + (warnings.size() - MOST_WARNINGS_SHOWN) + " more are in warnings.csv");
        }
        if (result.getSkippedTradesCount() > 0) {
            err.println("warning: no figure includes the trades that were skipped: " + result.getSkippedTradesCount()
                    + " in all, listed in skipped-trades.csv");
        }
    }

    private static void printJson(JobResult result, PrintWriter terminal) {
        JobResult headline = result.toBuilder()
                .clearExposure()
                .clearCounterpartyExposure()
                .clearMeasureExposure()
                .clearAllocatedExposure()
                .clearRegressionFit()
                .clearTrades()
                .build();
        try {
            MessageJson.write(headline, terminal);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        terminal.flush();
    }
}
