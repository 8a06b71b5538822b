package org.entente.benchmark.disclosure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Supplier;
import org.entente.benchmark.disclosure.RecordedSession.Conditions;
import org.entente.federation.internal.hinge.Defence;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The short form of the benchmark {@code readers}. Each test first shows that the readers work where it looks. */
class ReadersTest {
    private static final Conditions TODAY = Conditions.today(1);

    @Test
    void penguinsAreReadFromRelease1Only() {
        Findings found = assertReadFromRelease1Only(Cohorts.penguins());

        assertThat(found.one()).isNotEmpty();
        assertThat(found.confirmed()).isNotEmpty();
    }

    @Test
    void aSiteOfTenPatientsIsReadFromRelease1Only() {
        assertThat(assertReadFromRelease1Only(shared(Cohorts::heartWithSmallSite))
                        .lattice())
                .hasSizeGreaterThan(8);
    }

    @Test
    @Tag("slow")
    void wdbcIsReadFromRelease1Only() {
        assertThat(assertReadFromRelease1Only(shared(Cohorts::wdbc)).near()).isNotEmpty();
    }

    @Test
    @Tag("slow")
    void smallSitesBesideALargeOneAreReadFromRelease1Only() {
        assertThat(assertReadFromRelease1Only(shared(Cohorts::unevenAdult)).line())
                .hasSizeGreaterThan(2);
    }

    @Test
    void theBlurHidesASmallSite() {
        assertNeeded(Defence.BLUR, shared(Cohorts::heartWithSmallSite), TODAY);
    }

    @Test
    void theVetoHidesASmallSite() {
        assertNeeded(Defence.VETO, shared(Cohorts::heartWithSmallSite), TODAY);
    }

    @Test
    @Tag("slow")
    void theBlurOnARegressionsMatricesHidesTheRowsWithARareValue() {
        Cohort heart = shared(() -> Cohorts.regressions(1).get(1));

        assertThat(Judge.of(heart, TODAY.without(Defence.BLUR)).rows().lattice())
                .hasSizeGreaterThan(2);
        assertThat(Judge.of(heart, TODAY).rows().exact()).isEmpty();
    }

    /** In version 2 the blur would cover for it. */
    @Test
    @Tag("slow")
    void theSmoothStepHidesRowsWhereThereIsNoBlur() {
        assertNeeded(Defence.SMOOTH_STEP, shared(Cohorts::wdbc), Conditions.WITH_OLD_MEMBER);
    }

    /** The blur is also what makes the runs weigh their rows differently. */
    @Test
    @Tag("slow")
    void theMatricesOfTwoFoldsDoNotDifferByARow() {
        Cohort validated = shared(Cohorts::middlingAdult).with("'C': [0.01, 0.1], 'folds': 3");

        assertThat(Judge.of(validated, TODAY.without(Defence.BLUR)).rows().line())
                .isNotEmpty();
        assertHidden(Judge.of(validated, TODAY).rows());
    }

    /** The statement and the threat model say so, and must change if this does. */
    @Test
    void admmAndALoneSupportVectorStillShowRows() {
        Cohort admm = Cohorts.penguins().with("'algorithm': 'admm'");
        assertThat(Judge.of(admm, TODAY).rows().exact()).hasSizeGreaterThan(12);

        Findings lone = Judge.of(Population.penguins().draw(7, 160, 10), TODAY).rows();
        assertThat(lone.close()).isNotEmpty();
        assertThat(lone.near()).isEmpty();
    }

    private static Findings assertReadFromRelease1Only(Cohort cohort) {
        Judge.Verdict old = Judge.of(cohort, Conditions.RELEASE_1);
        assertThat(old.rows().exact()).hasSizeGreaterThanOrEqualTo(3);
        assertThat(old.control().exact()).isEmpty();
        assertThat(old.control().confirmed()).isEmpty();
        assertHidden(Judge.of(cohort, TODAY).rows());
        return old.rows();
    }

    private static void assertNeeded(Defence defence, Cohort cohort, Conditions conditions) {
        assertThat(Judge.of(cohort, conditions.without(defence)).rows().exact()).hasSizeGreaterThanOrEqualTo(3);
        assertThat(Judge.of(cohort, conditions).rows().exact()).isEmpty();
    }

    private static void assertHidden(Findings findings) {
        assertThat(findings.exact()).isEmpty();
        assertThat(findings.confirmed()).isEmpty();
        assertThat(findings.near()).isEmpty();
    }

    private static Cohort shared(Supplier<Cohort> cohort) {
        String folder = System.getProperty("entente.data", "");
        assumeTrue(Files.isDirectory(Path.of(folder, "cases")), "The public data sets are not at " + folder);
        return cohort.get();
    }
}
