package io.xvagrid.cli;

import io.xvagrid.engine.Engine;
import java.util.Objects;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.ScopeType;

/** What the {@code xva} command is apart from its subcommands. */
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
        versionProvider = RootCommand.Version.class)
class RootCommand {
    /** Reading every subcommand's annotations slows a short run, so a run reads only its own. */
    @Command(subcommands = RunCommand.class)
    static final class OnlyRun extends RootCommand {}

    /**
     * The product's version, which names a release, then the engine's, which names its numbers and is the one in reports.
     * The latter is a compile-time constant, so printing it loads no class of the engine.
     */
    static final class Version implements IVersionProvider {
        @Override
        public String[] getVersion() {
            String version = RootCommand.class.getPackage().getImplementationVersion();
            return new String[] {
                "xva " + Objects.requireNonNullElse(version, "(unpackaged)"), "engine " + Engine.VERSION
            };
        }
    }
}
