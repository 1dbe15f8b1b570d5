package io.xvagrid.cli;

import io.xvagrid.cli.console.HeapNeed;
import io.xvagrid.cli.console.JobInput;
import io.xvagrid.cli.console.Problems;
import io.xvagrid.engine.Engine;
import io.xvagrid.engine.Findings;
import io.xvagrid.formats.JobDraft;
import io.xvagrid.formats.text.Words;
import io.xvagrid.v1.Job;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "validate",
        description = "Lists every error and warning of a job. Nothing is simulated.",
        footer = {"", "Example:", "  xva validate job.yaml"})
final class ValidateCommand implements Runnable {
    @Spec
    private CommandSpec command = CommandSpec.create();

    @Option(names = "--json", description = "Print the errors and warnings as JSON.")
    private boolean json;

    @Mixin
    private JobInput input = new JobInput();

    @Override
    public void run() {
        JobDraft draft = input.read();
        Job job = draft.job().build();
        Findings findings = HeapNeed.guardPlanning(() -> HeapNeed.toPlan(draft), () -> Engine.validate(job));
        if (!draft.errors().isEmpty() || !findings.violations().isEmpty()) {
            throw draft.refusal(
                    findings.violations(), findings.violations().isEmpty() ? List.of() : findings.warnings());
        }
        var warnings = new ArrayList<>(draft.acceptWarnings(findings.warnings()));
        warnings.addAll(Problems.ofSkipped(job.getSkippedTradesList()));
        Problems.print("warning", warnings, command.commandLine().getErr());
        PrintWriter out = command.commandLine().getOut();
        if (json) {
            Problems.printJson(List.of(), warnings, out);
        } else {
            out.println(input.argument() + " is valid: " + Words.count(job.getTradesCount(), "trade") + " in "
                    + Words.count(job.getNettingSetsCount(), "netting set"));
        }
    }
}
