package io.xvagrid.cli;

import io.xvagrid.cli.console.Problems;
import io.xvagrid.formats.InvalidInputException;
import java.io.PrintWriter;
import picocli.CommandLine;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.IExecutionExceptionHandler;
import picocli.CommandLine.IParameterExceptionHandler;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;

/** Turns a failure into messages on standard error and an exit status. */
record Failures(boolean stackTraces) implements IParameterExceptionHandler, IExecutionExceptionHandler {
    @Override
    public int handleParseException(ParameterException failure, String[] args) {
        CommandLine command = failure.getCommandLine();
        PrintWriter err = command.getErr();
        err.println("error: " + failure.getMessage());
        UnmatchedArgumentException.printSuggestions(failure, err);
        err.println("See '" + command.getCommandSpec().qualifiedName() + " --help'.");
        return ExitCode.USAGE;
    }

    @Override
    public int handleExecutionException(Exception failure, CommandLine command, ParseResult parsed) {
        PrintWriter err = command.getErr();
        if (failure instanceof InvalidInputException invalid) {
            OptionSpec json = command.getCommandSpec().findOption("--json");
            if (json != null && Boolean.TRUE.equals(json.getValue())) {
                Problems.printJson(invalid.problems(), invalid.warnings(), command.getOut());
            }
            Problems.print("warning", invalid.warnings(), err);
            Problems.print("error", invalid.problems(), err);
            if (invalid.problems().size() > 1) {
                err.println(invalid.problems().size() + " errors");
            }
            return ExitCode.USAGE;
        }
        err.println("error: " + (failure.getMessage() == null ? failure : failure.getMessage()));
        if (stackTraces) {
            failure.printStackTrace(err);
        }
        return ExitCode.SOFTWARE;
    }
}
