package io.xvagrid.scheduler.access;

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
        assertThat(tokens.holderOf(FIRST).map(Caller::tenant)).contains("rates");
        Files.writeString(file, "\uFEFFrates " + SECOND, StandardCharsets.UTF_16LE);
        tokens.reload();
        assertThat(tokens.holderOf(FIRST).map(Caller::tenant)).isEmpty();
        Files.writeString(file, "rates");
        tokens.reload();
        assertThat(tokens.holderOf(SECOND).map(Caller::tenant)).contains("rates");
    }

    @Test
    void anEmptiedOrRemovedFileRevokesEveryTokenAndAChangeOfRolesEndsItsStreams(@TempDir Path directory)
            throws IOException {
        Path file = Files.writeString(directory.resolve("tokens"), "rates " + FIRST);
        Tokens tokens = Tokens.read(file);
        Caller before = tokens.holderOf(FIRST).orElseThrow();
        assertThat(before.roles()).containsExactly(Role.SUBMITTER);
        Files.writeString(file, "rates " + FIRST + " reader,operator");
        tokens.reload();
        assertThat(before.tokenHolds().getAsBoolean()).isFalse();
        assertThat(tokens.holderOf(FIRST).orElseThrow().roles()).containsExactlyInAnyOrder(Role.READER, Role.OPERATOR);
        Files.writeString(file, "# nobody\n");
        tokens.reload();
        assertThat(tokens.holderOf(FIRST)).isEmpty();
        Files.writeString(file, "rates " + FIRST);
        tokens.reload();
        assertThat(tokens.holderOf(FIRST)).isPresent();
        Files.delete(file);
        tokens.reload();
        assertThat(tokens.holderOf(FIRST)).isEmpty();
    }

    @Test
    void everyWrongLineIsNamedAndNoneIsQuoted() {
        String text = String.join(
                "\n", FIRST, "rates tiny", "a/b " + FIRST, "rates " + SECOND, "fx " + SECOND, "fx " + FIRST + " root");
        assertThatThrownBy(() -> Tokens.of(text, "tokens"))
                .hasMessageContainingAll("line 1", "line 2", "line 3", "line 5", "line 6")
                .hasMessageNotContainingAny("line 4", FIRST, SECOND, "tiny");
    }
}
