package io.xvagrid.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class VersionTest {
    @Test
    void namesTheProductAndThenTheEngineThatResultsName(@TempDir Path out) throws IOException {
        Outcome.of("run", Outcome.EXAMPLES.resolve("swap-book/job.yaml"), "--paths", 64, "--out", out)
                .succeeded();

        List<String> lines = Outcome.of("--version").succeeded().out().lines().toList();

        assertThat(lines).hasSize(2);
        assertThat(lines.get(0)).matches("xva \\S+");
        assertThat(lines.get(1))
                .isEqualTo("engine " + Outcome.result(out).getRun().getEngineVersion());
    }
}
