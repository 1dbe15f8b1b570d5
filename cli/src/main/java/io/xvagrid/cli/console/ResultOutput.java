package io.xvagrid.cli.console;

import io.xvagrid.formats.JobDraft;
import io.xvagrid.formats.Problem;
import io.xvagrid.formats.ReadOptions;
import io.xvagrid.formats.RepeatedProblems;
import io.xvagrid.formats.result.ResultDirectory;
import io.xvagrid.formats.result.ResultJson;
import io.xvagrid.formats.result.Summary;
import io.xvagrid.v1.JobResult;
import io.xvagrid.v1.Violation;
import java.io.PrintWriter;
import java.nio.file.Path;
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

    @Option(names = "--workbook", description = "Also write the tables as one workbook, results.xlsx.")
    private boolean workbook;

    /** Fails now, rather than after the run, if the results could not be written. */
    public void check(JobDraft draft) {
        new ResultDirectory(out, draft.files(), workbook);
    }

    /** Writes the result of a job whose files are not at hand. */
    public void write(JobResult result) {
        write(new JobDraft(ReadOptions.DEFAULTS), result);
    }

    /** Writes the result with the readers' warnings added to it, then prints the warnings and the summary. */
    public void write(JobDraft draft, JobResult computed) {
        List<Problem> warnings = draft.acceptWarnings(computed.getWarningsList());
        JobResult.Builder complete = computed.toBuilder();
        for (Violation.Builder warning : complete.getWarningsBuilderList()) {
            // A path such as trades[4711] does not lead a reader to the row of a table.
            Problem located = draft.sources().locate(warning.build());
            if (located.place().line() > 0 && !located.field().equals(warning.getField())) {
                warning.setDescription(located.toString());
            }
        }
        for (Problem warning : draft.warnings()) {
            complete.addWarnings(Violation.newBuilder().setDescription(warning.toString()));
        }
        JobResult result = complete.build();
        new ResultDirectory(out, draft.files(), workbook).write(result);
        printWarnings(RepeatedProblems.folded(warnings), result);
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
                .clearInputBook()
                .clearInputCurves()
                .clearInputCredit()
                .clearInputModels()
                .build();
        terminal.print(ResultJson.of(headline));
        terminal.flush();
    }
}
