package io.xvagrid.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.FileSystems;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Runs the jobs in {@code cases/}: by default the quick ones. {@code -Dcases=slow} picks the others, and {@code
 * -Dcases='reference/hw-*'} those of that name. Picking none is a failure.
 */
class CasesTest {
    static List<Case> cases() throws IOException {
        String choice = System.getProperty("cases", "quick");
        Predicate<Case> chosen = switch (choice) {
            case "quick" -> each -> !each.isSlow();
            case "slow" -> Case::isSlow;
            default ->
                each -> FileSystems.getDefault()
                        .getPathMatcher("glob:" + choice)
                        .matches(Path.of(each.name()));
        };
        return Case.below(Path.of("../cases")).stream().filter(chosen).toList();
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("cases")
    void holds(Case each, @TempDir Path results) throws IOException {
        assertThat(each.unmetExpectations(results)).as(each.name()).isEmpty();
    }
}
