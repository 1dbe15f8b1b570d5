package io.xvagrid.engine;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaAccess;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import io.xvagrid.engine.trade.Flow;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final String ROOT = "io.xvagrid.engine.";

    /** A package may use those of its own and earlier layers. */
    private static final List<List<String>> LAYERS = List.of(
            List.of("market", "trade", "regression"),
            List.of("model"),
            List.of("noise"),
            List.of("simulation", "statistics"),
            List.of("valuation.contingent"),
            List.of("valuation"),
            List.of("valuation.analytic"),
            List.of("valuation.training"),
            List.of("valuation.portfolio"),
            List.of("adjustment", "calibration"),
            List.of("exposure"),
            List.of("regulatory", "adjoint.paths"),
            List.of("adjoint"),
            List.of("resolve.check", "wire"),
            List.of("resolve.calendar"),
            List.of("resolve.market"),
            List.of("resolve.volatility"),
            List.of("resolve.model", "resolve.credit"),
            List.of("resolve.leg"),
            List.of("resolve.trade", "resolve.review"),
            List.of("resolve"),
            List.of("results"),
            List.of("analytics"),
            List.of("analytics.explain"),
            List.of("plan"),
            List.of("run", "merge"),
            List.of(""));

    /** The first layer that may see protobuf and calendars. */
    private static final int EDGE = LAYERS.indexOf(List.of("resolve.check", "wire"));

    private static final int MOST_FILES = 22;

    private static final JavaClasses ENGINE = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("io.xvagrid.engine");

    @Test
    void dependenciesPointOneWay() {
        noClasses().should().resideOutsideOfPackages(packages(0, LAYERS.size())).check(ENGINE);
        for (int layer = 1; layer < LAYERS.size(); layer++) {
            noClasses()
                    .that()
                    .resideInAnyPackage(packages(0, layer))
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(packages(layer, LAYERS.size()))
                    .check(ENGINE);
        }
        slices().matching(ROOT + "(**)").should().beFreeOfCycles().check(ENGINE);
    }

    @Test
    void onlyTheEdgeSeesProtobufAndCalendars() {
        noClasses()
                .that()
                .resideInAnyPackage(packages(0, EDGE))
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("com.google.protobuf..", "io.xvagrid.v1..", "io.xvagrid.grid..", "com.opengamma..")
                .check(ENGINE);
    }

    @Test
    void thereIsNoNetworkFileClockOrThread() {
        noClasses()
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("java.net..", "java.nio.file..", "io.grpc..")
                .check(ENGINE);
        noClasses()
                .should()
                .accessTargetWhere(
                        accesses(
                                "java\\.lang\\.Thread\\..*|java\\.lang\\.System\\.(nanoTime|currentTimeMillis)|java\\.time\\.\\w+\\.now|.*\\.parallel(Stream)?"))
                .check(ENGINE);
    }

    @Test
    void noFunctionsBitsDependOnTheJvm() {
        noClasses()
                .should()
                .accessTargetWhere(
                        accesses(
                                "java\\.lang\\.Math\\.(exp|expm1|log|log10|log1p|pow|a?sinh?|a?cosh?|a?tanh?|atan2|cbrt|hypot|random)"))
                .check(ENGINE);
    }

    /** Without these, the compiler finds every place that a new kind of flow must be handled. */
    @Test
    void nothingTestsForAKindOfFlow() {
        assertThat(ENGINE.stream().flatMap(type -> type.getInstanceofChecks().stream()))
                .noneMatch(check -> check.getRawType().isAssignableTo(Flow.class));
        assertThat(ENGINE.stream().flatMap(type -> type.getReferencedClassObjects().stream()))
                .noneMatch(literal -> literal.getValue().isAssignableTo(Flow.class));
    }

    @Test
    void everyPackageIsSmallAndSaysWhatItIsFor() throws IOException {
        for (String name : packages(0, LAYERS.size())) {
            Path directory = Path.of("src/main/java", name.split("\\."));
            assertThat(directory.resolve("package-info.java")).content().contains("Internal:");
            try (Stream<Path> files = Files.list(directory)) {
                assertThat(files.filter(Files::isRegularFile)).as(name).hasSizeLessThanOrEqualTo(MOST_FILES);
            }
        }
    }

    private static DescribedPredicate<JavaAccess<?>> accesses(String pattern) {
        return DescribedPredicate.describe(
                pattern, access -> (access.getTargetOwner().getName() + "." + access.getName()).matches(pattern));
    }

    private static String[] packages(int fromLayer, int toLayer) {
        return LAYERS.subList(fromLayer, toLayer).stream()
                .flatMap(List::stream)
                .map(name -> name.isEmpty() ? "io.xvagrid.engine" : ROOT + name)
                .toArray(String[]::new);
    }
}
