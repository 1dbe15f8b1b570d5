package io.xvagrid.cli.console;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.time.Duration;
import org.junit.jupiter.api.Test;

class ProgressBarTest {
    @Test
    void showsOnlyOnLongRunsAndThenClearsItself() {
        var err = new StringWriter();
        long[] now = {0};
        try (var bar = new ProgressBar(new PrintWriter(err), true, () -> now[0])) {
            bar.update("simulating", 0.1);
            assertThat(err.toString()).isEmpty();
            now[0] = Duration.ofSeconds(30).toNanos();
            bar.update("simulating", 0.25);
            assertThat(err.toString()).isEqualTo("\r[######------------------]  25% simulating, about 1:30 left");
        }
        assertThat(err.toString()).matches("(?s).*\r +\r");
    }
}
