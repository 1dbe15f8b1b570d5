package io.xvagrid.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.xvagrid.cli.grid.CancelCommand;
import io.xvagrid.cli.grid.DeleteCommand;
import io.xvagrid.cli.grid.GridCommand;
import io.xvagrid.cli.grid.JobsCommand;
import io.xvagrid.cli.grid.ResultCommand;
import io.xvagrid.cli.grid.SchedulerCommand;
import io.xvagrid.cli.grid.StatusCommand;
import io.xvagrid.cli.grid.SubmitCommand;
import io.xvagrid.cli.grid.WorkerCommand;
import io.xvagrid.cli.grid.WorkersCommand;
import java.io.PrintWriter;
import java.util.Map;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.HelpCommand;

/**
 * The {@code xva} command.
 *
 * <p>Every subcommand's class is loaded at start-up, so keep gRPC and Hazelcast types out of their
 * fields and signatures. A subcommand reports bad input by throwing {@link
 * io.xvagrid.formats.InvalidInputException} or picocli's {@code ParameterException} (status 2); any other
 * exception gives its message and status 1.
 */
@Command(
        subcommands = {
            RunCommand.class,
            ValidateCommand.class,
            CalibrateCommand.class,
            WhatIfCommand.class,
            ExplainCommand.class,
            HedgeCommand.class,
            InitCommand.class,
            ImportCommand.class,
            SchemaCommand.class,
            GridCommand.class,
            SchedulerCommand.class,
            WorkerCommand.class,
            SubmitCommand.class,
            JobsCommand.class,
            StatusCommand.class,
            ResultCommand.class,
            CancelCommand.class,
            DeleteCommand.class,
            WorkersCommand.class,
            HelpCommand.class,
        })
public final class Xva extends RootCommand {
    private Xva() {}

    public static void main(String[] args) {
        try {
            RootCommand root = args.length > 0 && args[0].equals("run") ? new RootCommand.OnlyRun() : new Xva();
            System.exit(commandLine(root, System.getenv()).execute(args));
        } catch (OutOfMemoryError e) {
            System.err.println("error: the heap of " + (Runtime.getRuntime().maxMemory() >> 20)
                    + " MB is too small for this job; raise it, as in XVA_JAVA_OPTS=-Xmx8g");
            System.exit(CommandLine.ExitCode.SOFTWARE);
        }
    }

    /** The command, ready to execute, taking its options' defaults from the given environment. */
    public static CommandLine commandLine(Map<String, String> environment) {
        return commandLine(new Xva(), environment);
    }

    private static CommandLine commandLine(RootCommand root, Map<String, String> environment) {
        var failures = new Failures(environment.containsKey("XVA_DEBUG"));
        return new CommandLine(root)
                .setDefaultValueProvider(new EnvironmentDefaults(environment))
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setExpandAtFiles(false)
                .setUsageHelpWidth(100)
                .setOut(new PrintWriter(System.out, true, UTF_8))
                .setErr(new PrintWriter(System.err, true, UTF_8))
                .setParameterExceptionHandler(failures)
                .setExecutionExceptionHandler(failures);
    }
}
