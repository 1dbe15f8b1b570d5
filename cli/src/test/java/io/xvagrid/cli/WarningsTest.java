package io.xvagrid.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.xvagrid.cli.console.HeapNeed;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WarningsTest {
    private static final Path CASE = Path.of("../cases/files/scaled-twice");
    private static final Path JOB = CASE.resolve("job.yaml");
    private static final String WARNING = "trades.csv:2: rate: '0.0275' under 'rate (%)' is read as 0.0275%";

    @Test
    void aSlipIsToldWithItsPlaceAsItWasTyped(@TempDir Path out) throws IOException {
        assertThat(Outcome.of("run", JOB, "--out", out).succeeded().err()).contains(WARNING, "if 2.75% is meant");
        assertThat(Outcome.result(out).getWarnings(0).getDescription()).contains(WARNING);
    }

    @Test
    void strictMakesItAnErrorAndWritesNothing(@TempDir Path out) {
        assertThat(Outcome.of("run", JOB, "--strict", "--out", out).refused(CASE))
                .singleElement()
                .asString()
                .contains(WARNING);
        assertThat(out).isEmptyDirectory();
        assertThat(Outcome.of("validate", JOB, "--strict").refused(CASE)).hasSize(1);
        Outcome.of("validate", CASE.resolveSibling("desk-words/job.yaml"), "--strict")
                .succeeded();
    }

    @Test
    void aHintForASpreadDoesNotLeadToTheNextSlip() {
        assertThat(Outcome.of("validate", CASE.resolveSibling("unit-hint/job.yaml"))
                        .err())
                .contains("for 45bp")
                .doesNotContain("write 0.45");
    }

    @Test
    void aFullHeapIsToldWithWhatTheJobNeeds() {
        assertThatThrownBy(() -> HeapNeed.guard(() -> (1L << 40) - 1, () -> new long[Integer.MAX_VALUE]))
                .hasMessageContaining("needs about 1048576 MB; raise it, as in XVA_JAVA_OPTS=-Xmx1048576m");
    }
}
