package org.entente.federation.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.entente.federation.plan.Generated.near;

import java.util.List;
import org.entente.federation.algorithm.StopReason;
import org.entente.federation.plan.evaluation.Comparison;
import org.entente.federation.policy.DisclosureStatement;
import org.entente.svm.encode.Feature;
import org.entente.svm.encode.Landmarks;
import org.entente.svm.encode.RandomFeatures;
import org.entente.svm.table.Table;
import org.junit.jupiter.api.Test;

/** The spec's options, from tables to the result. */
class PlanTest {
    private static final String LABEL = "'label': 'y'";
    private static final List<Table> CLOUDS = Generated.sites(3, 100, "x,z,y", Generated::clouds);
    private static final List<Table> RINGS = Generated.sites(3, 40, "x,z,y", (site, row, random) -> {
        double angle = 2 * Math.PI * random.nextDouble();
        int radius = 1 + 2 * (row % 2);
        return new Object[] {radius * Math.cos(angle), radius * Math.sin(angle), row % 2};
    });

    @Test
    void onlyTwoMembersAreWarnedOfSubtraction() {
        Rehearsal two = new Rehearsal(LABEL, CLOUDS.subList(0, 2));
        assertThat(two.run().warnings()).containsExactly(DisclosureStatement.TWO_MEMBERS);
        assertThat(two.notes.get(1).warnings).containsExactly(DisclosureStatement.TWO_MEMBERS);
        assertThat(new Rehearsal(LABEL, CLOUDS).run().warnings()).isEmpty();
    }

    @Test
    void identifiersFreeTextAndNearlyEmptyColumnsAreLeftOutWithAWarning() {
        var tables = Generated.sites(3, 40, "patient_id,note,x,lone,ward,y", (site, row, random) -> new Object[] {
            random.nextInt(100_000),
            "seen on day " + row,
            near(row % 2, random),
            site + row == 0 ? 47.5 : null,
            row % 3,
            row % 2
        });
        Trained trained = new Rehearsal(LABEL + ", 'categorical': ['Ward']", tables).run();
        assertThat(trained.model().encoding().features())
                .extracting(Feature::column)
                .containsExactly("x", "ward", "ward", "ward");
        assertThat(trained.warnings())
                .satisfiesExactly(
                        warning -> assertThat(warning).contains("'patient_id'", "identifier"),
                        warning -> assertThat(warning).contains("'note'", "free text"),
                        warning -> assertThat(warning).contains("'lone'", "fewer than 3"));
    }

    @Test
    void rowsWithoutAUsableLabelAreCountedForTheirOwnSiteOnly() {
        var tables = Generated.sites(3, 30, "x,y", (site, row, random) ->
                new Object[] {near(row % 2, random), site > 0 || row > 2 ? "c" + row % 2 : row == 0 ? "typo" : null});
        Rehearsal session = new Rehearsal(LABEL, tables);
        assertThat(session.run().rows()).isEqualTo(87);
        assertThat(session.notes.get(0).warnings).hasSize(2);
        assertThat(session.notes.get(1).warnings).isEmpty();
    }

    @Test
    void aRunThatMaxRoundsStopsHasNotConverged() {
        Trained trained = new Rehearsal(LABEL + ", 'maxRounds': 2, 'tolerance': 1e-9", CLOUDS).run();
        assertThat(trained.converged()).isFalse();
        assertThat(trained.stopReason()).isEqualTo(StopReason.MAX_ROUNDS);
        assertThat(trained.rounds()).isEqualTo(2);
    }

    @Test
    void aKernelChoosesItsWidthAndSeparatesRings() {
        Trained trained = new Rehearsal(LABEL + ", 'kernel': {'type': 'rbf', 'features': 100}", RINGS).run();
        assertThat(((RandomFeatures) trained.model().encoding().kernel()).gamma())
                .isCloseTo(0.5, withinPercentage(1e-6));
        assertThat(Rehearsal.accuracy(trained.model(), RINGS.get(0))).isEqualTo(1);
    }

    @Test
    void theKernelFormLeavesEachSiteAModelOfItsOwn() {
        Rehearsal session = new Rehearsal(
                LABEL + ", 'algorithm': 'douglas-rachford', 'lossBudget': 1, 'kernel': {'type': 'rbf'},"
                        + " 'sharedPoints': 30, 'maxRounds': 100, 'holdout': 0.2",
                RINGS);
        Trained trained = session.run();
        LocalReport report = LocalReport.fromBytes(
                session.sites.get(0).report().orElseThrow().toBytes());
        assertThat(((Landmarks) trained.model().encoding().kernel()).points()).hasSize(30);
        assertThat(trained.c()).isNull();
        assertThat(Rehearsal.accuracy(report.ownModel(), RINGS.get(1))).isGreaterThan(0.9);
    }

    @Test
    void aSiteOfOneClassSeesThatJoiningHelped() {
        var tables = Generated.sites(3, 100, "x,y", (site, row, random) -> {
            int type = site == 0 ? 0 : row % 2;
            return new Object[] {2 * type + near(type, random), type};
        });
        Rehearsal session = new Rehearsal(LABEL + ", 'holdout': 0.2, 'probability': true", tables);
        Trained trained = session.run();
        Comparison comparison = session.sites.get(0).report().orElseThrow().comparison();
        assertThat(trained.rows() + trained.evaluation().rows()).isEqualTo(300);
        assertThat(trained.evaluation().accuracy()).isGreaterThan(0.9);
        assertThat(trained.model().calibration()).isNotNull();
        assertThat(Rehearsal.accuracy(comparison.aloneModel(), tables.get(1))).isEqualTo(0.5);
        assertThat(session.sites
                        .get(1)
                        .report()
                        .orElseThrow()
                        .comparison()
                        .alone()
                        .accuracy())
                .isGreaterThan(0.8);
    }

    @Test
    void crossValidationTrainsTheChosenCAndReportsOnlyThatRun() {
        var tables = Generated.sites(3, 80, "x,y", (site, row, random) -> {
            int type = row % 4 == 0 ? 1 : 0;
            return new Object[] {type + near(type, random), type};
        });
        Rehearsal session = new Rehearsal(LABEL + ", 'C': [0.0001, 1], 'folds': 3", tables);
        Trained trained = session.run();
        assertThat(trained.c()).isEqualTo(1).isEqualTo(trained.crossValidation().chosen());
        assertThat(trained.model().sha256())
                .isEqualTo(new Rehearsal(LABEL, tables).run().model().sha256());
        assertThat(session.notes.get(0).rounds).doesNotHaveDuplicates();
    }

    @Test
    void anOnlineSessionGoesOnFromItsLastState() {
        String online = LABEL + ", 'online': true";
        Rehearsal before = new Rehearsal(online, Generated.sites(3, 400, "x,z,y", Generated::clouds));
        before.run();
        List<Table> grown = Generated.sites(3, 405, "x,z,y", Generated::clouds);
        Rehearsal warm = new Rehearsal(online, grown).after(before, false);
        Rehearsal fresh = new Rehearsal(online, grown);
        assertThat(warm.run().objective()).isCloseTo(fresh.run().objective(), withinPercentage(0.1));
        assertThat(warm.notes.get(0).rounds)
                .hasSizeLessThan(fresh.notes.get(0).rounds.size());
    }

    @Test
    void anOnlineSessionStartsAfreshWhenItsFeaturesChange() {
        String online = LABEL + ", 'online': true";
        Rehearsal before = new Rehearsal(online, wards(2));
        before.run();
        assertThat(new Rehearsal(online, wards(3)).after(before, false).run().toBytes())
                .isEqualTo(new Rehearsal(online, wards(3)).run().toBytes());
    }

    private static List<Table> wards(int wards) {
        return Generated.sites(3, 60, "x,ward,y", (site, row, random) ->
                new Object[] {near(row % 2, random), "ward " + random.nextInt(wards), row % 2});
    }
}
