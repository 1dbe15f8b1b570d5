package io.xvagrid.cli.grid;

import io.xvagrid.cluster.SecretFiles;
import io.xvagrid.cluster.SetupException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;

/** One call of a command: checks its options, and finds its secrets. Each complaint leads to exit status 2. */
record Call(CommandSpec command) {
    ParameterException wrong(@Nullable String message) {
        return new ParameterException(command.commandLine(), String.valueOf(message));
    }

    int within(String option, int value, int least, int most) {
        if (value < least || value > most) {
            throw wrong(option + " is " + value + "; expected " + least + " to " + most);
        }
        return value;
    }

    int positive(String option, int value) {
        if (value < 1) {
            throw wrong(option + " is " + value + "; expected 1 or more");
        }
        return value;
    }

    Duration atLeast(String option, Duration value, int seconds) {
        if (value.toSeconds() < seconds) {
            throw wrong(option + " must be at least " + seconds + "s");
        }
        return value;
    }

    /**
     * The content of {@code --NAME-file} or of the variable {@code XVA_NAME}. No option takes a secret itself, since
     * process lists would show it.
     */
    Optional<String> secret(String name, @Nullable Path file) {
        Optional<String> variable = variable(name, file);
        if (file == null) {
            return variable;
        }
        try {
            return Optional.of(SecretFiles.read(file));
        } catch (SetupException e) {
            throw wrong("--" + name + "-file: " + e.getMessage());
        }
    }

    /** The variable {@code XVA_NAME}, which excludes the file. */
    Optional<String> variable(String name, @Nullable Path file) {
        Optional<String> value = environment(name);
        if (value.isPresent() && file != null) {
            throw wrong("give --" + name + "-file or XVA_"
                    + name.replace('-', '_').toUpperCase(Locale.ROOT) + ", not both");
        }
        return value;
    }

    private Optional<String> environment(String name) {
        try {
            return Optional.ofNullable(command.defaultValueProvider()
                    .defaultValue(OptionSpec.builder("--" + name).build()));
        } catch (Exception e) {
            throw new IllegalStateException("cannot read the environment", e);
        }
    }
}
