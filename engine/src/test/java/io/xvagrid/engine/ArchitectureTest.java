package io.xvagrid.engine;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaAccess;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final String ROOT = "io.xvagrid.engine.";

    /** A package may use those of its own and earlier layers. */
    private static final List<List<String>> LAYERS = List.of(
            List.of("market", "trade", "regression"),
            List.of("model"),
            List.of("simulation"),
            List.of("valuation"),
            List.of("exposure", "calibration"),
            List.of("regulatory"),
            List.of("job"));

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
                .resideOutsideOfPackage(ROOT + "job..")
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

    private static DescribedPredicate<JavaAccess<?>> accesses(String pattern) {
        return DescribedPredicate.describe(
                pattern, access -> (access.getTargetOwner().getName() + "." + access.getName()).matches(pattern));
    }

    private static String[] packages(int fromLayer, int toLayer) {
        return LAYERS.subList(fromLayer, toLayer).stream()
                .flatMap(List::stream)
                .map(name -> ROOT + name + "..")
                .toArray(String[]::new);
    }
}
