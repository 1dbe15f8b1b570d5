package io.xvagrid.scheduler.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TokensTest {
    private static final String FIRST = "0123456789abcdef";
    private static final String SECOND = "fedcba9876543210";

    @Test
    void aChangedFileTakesEffectAndABrokenOneDoesNot(@TempDir Path directory) throws IOException {
        Path file = Files.writeString(directory.resolve("tokens"), "\uFEFF# desks\r\n\r\n rates\t" + FIRST + " \r\n");
        Tokens tokens = Tokens.read(file);
        assertThat(tokens.tenantOf(FIRST)).contains("rates");
        Files.writeString(file, "\uFEFFrates " + SECOND, StandardCharsets.UTF_16LE);
        tokens.reload();
        assertThat(tokens.tenantOf(FIRST)).isEmpty();
        Files.writeString(file, "");
        tokens.reload();
        assertThat(tokens.tenantOf(SECOND)).contains("rates");
    }

    @Test
    void everyWrongLineIsNamedAndNoneIsQuoted() {
        String text = String.join("\n", FIRST, "rates tiny", "a/b " + FIRST, "rates " + SECOND, "fx " + SECOND);
        assertThatThrownBy(() -> Tokens.of(text, "tokens"))
                .hasMessageContainingAll("line 1", "line 2", "line 3", "line 5")
                .hasMessageNotContainingAny("line 4", FIRST, SECOND, "tiny");
    }
}
