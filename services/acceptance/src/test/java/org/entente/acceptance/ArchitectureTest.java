package org.entente.acceptance;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.time.Instant;
import org.junit.jupiter.api.Test;

class ArchitectureTest {

    private static final String FEDERATION = "org.entente.federation..";
    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("org.entente.svm", "org.entente.federation", "org.entente.participant");

    @Test
    void importsRunFromParticipantToFederationToSvm() {
        layeredArchitecture()
                .consideringOnlyDependenciesInLayers()
                .layer("participant")
                .definedBy("org.entente.participant..")
                .layer("federation")
                .definedBy(FEDERATION)
                .layer("svm")
                .definedBy("org.entente.svm..")
                .whereLayer("participant")
                .mayNotBeAccessedByAnyLayer()
                .whereLayer("federation")
                .mayOnlyBeAccessedByLayers("participant")
                .check(PRODUCT);
    }

    @Test
    void noPackagesFormACycle() {
        slices().matching("org.entente.(**)").should().beFreeOfCycles().check(PRODUCT);
    }

    @Test
    void onlyTheParticipantKnowsSpringTheNetworkOrADatabase() {
        noClasses()
                .that()
                .resideOutsideOfPackage("org.entente.participant..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.springframework..", "java.net..", "javax.net..", "java.sql..")
                .check(PRODUCT);
    }

    @Test
    void theFederationHasNoFileThreadOrClock() {
        noClasses()
                .that()
                .resideInAPackage(FEDERATION)
                .should()
                .dependOnClassesThat()
                .haveNameMatching("java\\.(nio\\.(file|channels)\\..*|io\\.(RandomAccess)?File.*|time\\.Clock"
                        + "|lang\\.Thread|util\\.Timer|util\\.concurrent\\.\\w*(Executor|Future|ForkJoin)\\w*)")
                .orShould()
                .callMethod(System.class, "nanoTime")
                .orShould()
                .callMethod(System.class, "currentTimeMillis")
                .orShould()
                .callMethod(Instant.class, "now")
                .check(PRODUCT);
    }

    @Test
    void whatCarriesMessagesCannotSeeARow() {
        noClasses()
                .that()
                .resideInAnyPackage(
                        "org.entente.federation.message..",
                        "org.entente.federation.protocol..",
                        "org.entente.federation.sum..",
                        "org.entente.participant.peer..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.entente.svm..", "org.entente.participant.dataset..")
                .check(PRODUCT);
    }
}
