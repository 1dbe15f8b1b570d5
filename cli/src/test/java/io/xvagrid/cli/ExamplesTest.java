package io.xvagrid.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.networknt.schema.InputFormat;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import io.xvagrid.formats.JobDraft;
import io.xvagrid.formats.JobReader;
import io.xvagrid.formats.ReadOptions;
import io.xvagrid.formats.yaml.JobSchema;
import io.xvagrid.formats.yaml.MessageYaml;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ExamplesTest {
    private static final Schema SCHEMA =
            SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_7).getSchema(JobSchema.text());

    /** Every YAML file of the examples that is a job, and not a part of one. */
    static List<Path> jobs() throws IOException {
        var jobs = new ArrayList<Path>();
        try (Stream<Path> files = Files.walk(Outcome.EXAMPLES, 2)) {
            for (Path file : files.filter(each -> each.toString().endsWith(".yaml"))
                    .sorted()
                    .toList()) {
                if (Files.readString(file).contains("valuationDate:")) {
                    jobs.add(file);
                }
            }
        }
        return jobs;
    }

    @ParameterizedTest
    @MethodSource("jobs")
    void validatesFitsTheSchemaAndRuns(Path job, @TempDir Path out) throws IOException {
        assertThat(Outcome.of("validate", job).succeeded().out()).contains("is valid");
        assertThat(SCHEMA.validate(Files.readString(job), InputFormat.YAML)).isEmpty();

        // The paths that train regressions have no option of their own, and would take most of the time.
        JobDraft draft = JobReader.read(job, ReadOptions.DEFAULTS);
        draft.job().getSimulationBuilder().getValuationBuilder().setTrainingPaths(2048);
        Path small = Files.writeString(
                out.resolve("job.yaml"), MessageYaml.of(draft.job().build()));
        Outcome.of("run", small, "--out", out, "--paths", 64).succeeded();
        assertThat(Outcome.result(out).getExposureList()).anyMatch(row -> row.getEe() > 0);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"curency: EUR", "simulation: {paths: many}", "simulation: {sampling: halton}", "trades: {id: A}"
            })
    void theSchemaRefuses(String yaml) {
        assertThat(SCHEMA.validate(yaml, InputFormat.YAML)).hasSize(1);
    }

    @Test
    void theSchemaExplainsEveryField() {
        assertThat(JobSchema.text())
                .contains("\"description\" : \"Today, as a date. Required.\"")
                .doesNotContain("\"description\" : \"\"");
    }
}
