package io.xvagrid.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses CLI = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("io.xvagrid.cli");

    @Test
    void packagesFormNoCycle() {
        slices().matching("io.xvagrid.(**)").should().beFreeOfCycles().check(CLI);
    }

    @Test
    void noSubcommandKnowsTheTopCommand() {
        noClasses()
                .that()
                .haveNameNotMatching("io\\.xvagrid\\.cli\\.Xva(\\$.*)?")
                .should()
                .dependOnClassesThat()
                .belongToAnyOf(Xva.class)
                .check(CLI);
    }
}
