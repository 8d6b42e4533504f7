package org.changeover;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackages;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses SOURCE = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("org.changeover");

    private static void usesOnly(String layer, String... allowed) {
        noClasses()
                .that()
                .resideInAPackage(layer)
                .should()
                .dependOnClassesThat(resideInAPackage("org.changeover..").and(resideOutsideOfPackages(allowed)))
                .check(SOURCE);
    }

    @Test
    void theModelStandsAlone() {
        usesOnly("org.changeover.model", "org.changeover.model");
    }

    @Test
    void theCheckerKnowsOnlyTheModel() {
        usesOnly("org.changeover.check", "org.changeover.check", "org.changeover.model");
    }

    @Test
    void theCheckerOfCertificatesKnowsOnlyTheModel() {
        usesOnly("org.changeover.proof", "org.changeover.proof", "org.changeover.model");
    }

    @Test
    void publishedAlgorithmsEnginesAndFormulationsAreIndependent() {
        for (String family : List.of("published", "engine", "formulation")) {
            usesOnly(
                    "org.changeover." + family + "..",
                    "org.changeover." + family + "..",
                    "org.changeover.special",
                    "org.changeover.run",
                    "org.changeover.timing",
                    "org.changeover.problem",
                    "org.changeover.solve",
                    "org.changeover.model");
        }
    }

    @Test
    void theFlatProblemAndItsTimingKnowNoMethod() {
        usesOnly("org.changeover.problem", "org.changeover.problem", "org.changeover.model");
        usesOnly(
                "org.changeover.timing",
                "org.changeover.timing",
                "org.changeover.problem",
                "org.changeover.check",
                "org.changeover.model");
    }

    @Test
    void onlyFormulationsTouchSolverLibraries() {
        noClasses()
                .that()
                .resideOutsideOfPackage("org.changeover.formulation..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("com.google.ortools..", "org.chocosolver..")
                .check(SOURCE);
    }

    @Test
    void onlyTheCommandLineNeedsTheOptionalLibraries() {
        noClasses()
                .that()
                .resideOutsideOfPackage("org.changeover.cli")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("ch.qos.logback..", "picocli..", "me.tongfei..")
                .check(SOURCE);
    }

    @Test
    void packagesHaveNoCycles() {
        slices().matching("org.(**)").should().beFreeOfCycles().check(SOURCE);
    }
}
