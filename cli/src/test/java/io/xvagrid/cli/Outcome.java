package io.xvagrid.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.util.JsonFormat;
import io.xvagrid.v1.JobResult;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** What one call of the command did. */
record Outcome(int status, String out, String err) {
    static final Path EXAMPLES = Path.of("../examples");

    static Outcome of(Object... arguments) {
        return in(Map.of(), arguments);
    }

    static Outcome in(Map<String, String> environment, Object... arguments) {
        var out = new StringWriter();
        var err = new StringWriter();
        int status = Xva.commandLine(environment)
                .setOut(new PrintWriter(out))
                .setErr(new PrintWriter(err))
                .execute(Stream.of(arguments).map(String::valueOf).toArray(String[]::new));
        return new Outcome(status, out.toString(), err.toString());
    }

    Outcome succeeded() {
        assertThat(status).as(err).isZero();
        return this;
    }

    /** The lines of the errors, without the directory of the files. */
    List<String> refused(Path directory) {
        assertThat(status).as(err).isEqualTo(2);
        assertThat(err).doesNotContain("Exception", "\tat ");
        return err.replace(directory + "/", "")
                .lines()
                .filter(line -> line.startsWith("error: "))
                .toList();
    }

    static JobResult result(Path directory) throws IOException {
        JobResult.Builder result = JobResult.newBuilder();
        JsonFormat.parser().merge(Files.readString(directory.resolve("result.json")), result);
        return result.build();
    }
}
