package org.entente.acceptance;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaMethodCall;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.entente.federation.internal.schema.ValueCounting;
import org.entente.federation.rows.EncodedBlock;
import org.entente.federation.rows.Pass;
import org.entente.federation.rows.RowValue;
import org.entente.federation.rows.SampledCursor;
import org.junit.jupiter.api.Test;

class ArchitectureTest {

    private static final String FEDERATION = "org.entente.federation..";
    private static final String PUBLISHED_METHODS =
            "org.entente.federation.algorithm.[admm|mom|neighbour|pdmm|projection|splitting|subgradient]..";
    private static final String ADAPTERS = "org.entente.federation.plan.schema";
    private static final Pattern READS_A_ROW = Pattern.compile(
            "org.entente.*\\.((Cursor|SampledCursor|Row|LocalSolver|linear.Moments)\\..*|Table.cursor|Rows.(view|dot|addTo)"
                    + "|Problem.(signs|weights|loss|combination)|EncodedBlock.(rows|folds|labels|weights|extras|trains)"
                    + "|Sampling.read|Encoding.encode|Target.classesOf|DualBound.sums|Margins.losses)");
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

    /** A pass is the one way for an analysis to read rows, so that every analysis runs wherever a site's rows are.
     * Cox's loss sorts its rows by time, and the adapters for release 1's programs are given tables of their own. */
    @Test
    void onlyRowsThePublishedMethodsAndCoordinateDescentTouchRows() {
        noClasses()
                .that()
                .resideInAPackage(FEDERATION)
                .and()
                .resideOutsideOfPackages("org.entente.federation.rows..", PUBLISHED_METHODS, ADAPTERS)
                .and()
                .haveSimpleNameNotEndingWith("CoordinateDescentStep")
                .and()
                .haveSimpleNameNotEndingWith("CoxLoss")
                .and(DescribedPredicate.describe("are no pass, nor part of one", type -> !isPartOfAPass(type)))
                .should()
                .callMethodWhere(DescribedPredicate.describe("reads a row", ArchitectureTest::readsARow))
                .check(PRODUCT);
    }

    @Test
    void noTwoTypesShareAName() {
        Map<String, List<String>> byName = PRODUCT.stream()
                .filter(type -> type.isTopLevelClass() && !type.getSimpleName().equals("package-info"))
                .collect(Collectors.groupingBy(
                        JavaClass::getSimpleName, Collectors.mapping(JavaClass::getName, Collectors.toList())));
        assertThat(byName.values()).filteredOn(names -> names.size() > 1).isEmpty();
    }

    @Test
    void theProductUsesNoneOfTheAdaptersForProgramsOfRelease1() {
        noClasses()
                .that()
                .resideOutsideOfPackage(ADAPTERS)
                .should()
                .dependOnClassesThat()
                .resideInAPackage(ADAPTERS)
                .check(PRODUCT);
    }

    private static boolean isPartOfAPass(JavaClass type) {
        return Stream.of(Pass.class, RowValue.class, ValueCounting.Cell.class).anyMatch(type::isAssignableTo)
                || type.getEnclosingClass()
                        .filter(ArchitectureTest::isPartOfAPass)
                        .isPresent();
    }

    /** A method that a pass hands its block to is part of that pass. */
    private static boolean readsARow(JavaMethodCall call) {
        boolean handedABlock = call.getOrigin().getRawParameterTypes().stream()
                .anyMatch(type -> type.isEquivalentTo(EncodedBlock.class) || type.isEquivalentTo(SampledCursor.class));
        return !handedABlock
                && READS_A_ROW
                        .matcher(call.getTargetOwner().getName() + "." + call.getName())
                        .matches();
    }
}
