package io.wolfpack.api;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;

class DoorsTest {
    /** The paper's experiments run its listings as printed, on problems that no user is offered. */
    private static final String EXCEPTION = "io.wolfpack.app.reproduce";

    @Test
    void theDoorsUseOnlyWhatAUserCan() {
        noClasses()
                .that()
                .resideInAnyPackage(
                        "io.wolfpack.app..", "io.wolfpack.input..", "io.wolfpack.flink..", "io.wolfpack.lp..")
                .and()
                .resideOutsideOfPackage(EXCEPTION)
                .should()
                .dependOnClassesThat()
                .resideInAPackage("io.wolfpack.internal..")
                .check(new ClassFileImporter()
                        .withImportOption(new ImportOption.DoNotIncludeTests())
                        .importPackages("io.wolfpack"));
    }
}
