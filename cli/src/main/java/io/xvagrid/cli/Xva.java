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
import io.xvagrid.engine.Engine;
import java.io.PrintWriter;
import java.util.Map;
import java.util.Objects;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.HelpCommand;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.ScopeType;

/**
 * The {@code xva} command.
 *
 * <p>Every subcommand's class is loaded at start-up, so keep gRPC and Hazelcast types out of their
 * fields and signatures. A subcommand reports bad input by throwing {@link
 * io.xvagrid.formats.InvalidInputException} or picocli's {@code ParameterException} (status 2); any other
 * exception gives its message and status 1.
 */
@Command(
        name = "xva",
        description = "Counterparty credit exposure and CVA by Monte Carlo, embedded or on a grid.",
        footer = {
            "",
            "Every option can be set from the environment: --out is XVA_OUT, and so on.",
            "Exit status: 0 for success, 2 for a wrong input or call, 1 for anything else."
        },
        scope = ScopeType.INHERIT,
        mixinStandardHelpOptions = true,
        sortOptions = false,
        abbreviateSynopsis = true,
        versionProvider = Xva.Version.class,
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
public final class Xva {
    private Xva() {}

    public static void main(String[] args) {
        try {
            System.exit(commandLine(System.getenv()).execute(args));
        } catch (OutOfMemoryError e) {
            System.err.println("error: the heap of " + (Runtime.getRuntime().maxMemory() >> 20)
                    + " MB is too small for this job; raise it, as in XVA_JAVA_OPTS=-Xmx8g");
            System.exit(CommandLine.ExitCode.SOFTWARE);
        }
    }

    /** The command, ready to execute, taking its options' defaults from the given environment. */
    public static CommandLine commandLine(Map<String, String> environment) {
        var failures = new Failures(environment.containsKey("XVA_DEBUG"));
        return new CommandLine(new Xva())
                .setDefaultValueProvider(new EnvironmentDefaults(environment))
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setExpandAtFiles(false)
                .setUsageHelpWidth(100)
                .setOut(new PrintWriter(System.out, true, UTF_8))
                .setErr(new PrintWriter(System.err, true, UTF_8))
                .setParameterExceptionHandler(failures)
                .setExecutionExceptionHandler(failures);
    }

    /**
     * The product's version, which names a release, then the engine's, which names its numbers and is the one in reports.
     * The latter is a compile-time constant, so printing it loads no class of the engine.
     */
    static final class Version implements IVersionProvider {
        @Override
        public String[] getVersion() {
            String version = Xva.class.getPackage().getImplementationVersion();
            return new String[] {
                "xva " + Objects.requireNonNullElse(version, "(unpackaged)"), "engine " + Engine.VERSION
            };
        }
    }
}
