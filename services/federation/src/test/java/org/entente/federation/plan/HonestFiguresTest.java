package org.entente.federation.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.entente.federation.plan.Generated.near;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.entente.svm.encode.Feature;
import org.entente.svm.metric.ClassMetrics;
import org.entente.svm.model.Predictor;
import org.entente.svm.table.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A model's figures mean what they seem to, or come with a warning. */
class HonestFiguresTest {
    private static final String LABEL = "'label': 'y'";

    @Test
    void aGroupKeepsAPersonOnOneSideAndItsAbsenceIsWarnedOf() {
        List<Table> tables =
                IntStream.range(0, 3).mapToObj(HonestFiguresTest::visits).toList();
        String spec = LABEL + ", 'holdout': 0.3, 'tolerance': 0.05";
        Rehearsal byRow = new Rehearsal(spec + ", 'exclude': ['k']", tables);
        assertThat(byRow.run().evaluation().accuracy()).isGreaterThan(0.9);
        assertThat(byRow.notes.get(1).warnings).singleElement().asString().contains("Set group to 'k'");

        Rehearsal byPerson = new Rehearsal(spec + ", 'group': 'k', 'C': [0.1, 1], 'folds': 2", tables);
        Trained trained = byPerson.run();
        assertThat(trained.evaluation().accuracy()).isBetween(0.3, 0.7);
        assertThat(trained.crossValidation().candidates())
                .allSatisfy(candidate -> assertThat(candidate.score()).isLessThan(0.7));
        assertThat(trained.groupSize()).isEqualTo(9);
        assertThat(byPerson.sites.get(0).report().orElseThrow().groupSize()).isEqualTo(9);
        assertThat(byPerson.notes.get(1).warnings).isEmpty();
    }

    @Test
    void theHoldoutKeepsEachClassesShareWhereverItsRowsStand() {
        List<Table> tables = Generated.sites(3, 100, "x,y", (site, row, random) -> {
            int type = row % 10 == 0 ? 1 : 0;
            return new Object[] {near(2 * type, random), type};
        });
        assertThat(new Rehearsal(LABEL + ", 'holdout': 0.2", tables)
                        .run()
                        .evaluation()
                        .perClass())
                .extracting(ClassMetrics::rows)
                .containsExactly(54L, 6L);
    }

    @Test
    void aClassThatTheHoldoutLacksIsNamedAndTheSigmoidIsFittedElsewhere() {
        List<Table> tables = Generated.sites(3, 60, "x,y", (site, row, random) ->
                new Object[] {near(row < 2 ? 3 : 0, random), row < 2 ? "ill" : "well"});
        Trained trained =
                new Rehearsal(LABEL + ", 'positiveLabels': ['ill'], 'holdout': 0.2, 'probability': true", tables).run();
        assertThat(trained.warnings())
                .anyMatch(warning -> warning.contains("No held-back row has the class 'ill' of column 'y'"))
                .anyMatch(warning -> warning.contains("fitted on the training rows"));
        assertThat(trained.model().calibration().sigmoids().get(0).slope()).isGreaterThan(0.5);
    }

    @Test
    void aModelThatNeverPredictsAClassSaysWhatToDo() {
        List<Table> tables = rareOutcome(300, -2.5);
        assertThat(new Rehearsal(LABEL, tables).run().warnings())
                .singleElement()
                .asString()
                .contains("class '1' of column 'y'", "classWeight: balanced", "analysis: logistic");
        assertThat(new Rehearsal(LABEL + ", 'classWeight': 'balanced'", tables)
                        .run()
                        .warnings())
                .isEmpty();
    }

    @Test
    void balancedProbabilitiesOfARareOutcomeAreNearTheTrueOnes() {
        List<Table> tables = rareOutcome(4000, -4.9);
        Trained trained =
                new Rehearsal(LABEL + ", 'classWeight': 'balanced', 'probability': true, 'holdout': 0.3", tables).run();
        Predictor.Predictions rows = new Predictor(trained.model()).predict(tables.get(0));
        double ours = 0;
        double ideal = 0;
        while (rows.next()) {
            double outcome = rows.cursor().number(1);
            ours += Math.pow(rows.probabilities()[1] - outcome, 2);
            ideal += Math.pow(risk(rows.cursor().number(0), -4.9) - outcome, 2);
        }
        assertThat(ours / ideal).isCloseTo(1, within(0.05));
    }

    @ParameterizedTest
    @ValueSource(strings = {"code", "word", "noisy code", "cut-off", "three classes"})
    void aColumnThatDecidesTheLabelIsNamed(String kind) {
        List<Table> tables = Generated.sites(3, 100, "x,leak,y", (site, row, random) -> {
            int type = row % (kind.equals("three classes") ? 3 : 2);
            Object leak = switch (kind) {
                case "word" -> type == 1 ? "morgue" : random.nextBoolean() ? "home" : "ward";
                case "noisy code" -> row == 7 ? 1 - type : type;
                case "cut-off" -> 126 + (2 * type - 1) * 30 * random.nextDouble();
                default -> type;
            };
            return new Object[] {near(type, random), leak, type};
        });
        assertThat(new Rehearsal(LABEL + ", 'tolerance': 0.1", tables).run().warnings())
                .filteredOn(warning -> warning.contains("decides"))
                .singleElement()
                .asString()
                .startsWith("Column 'leak' alone");
    }

    @Test
    void theModelTrainedAloneIsScaledByItsOwnSite() {
        List<Table> tables = Generated.sites(3, 100, "x,y", (site, row, random) ->
                new Object[] {(site == 2 ? 500 : 1) * (10 + near(2 * (row % 2), random)), row % 2});
        Rehearsal session = new Rehearsal(LABEL + ", 'holdout': 0.2", tables);
        session.run();
        var own = session.sites.get(0).report().orElseThrow().comparison();
        assertThat(((Feature.Numeric) own.aloneModel().encoding().features().get(0)).mean())
                .isCloseTo(11.5, within(0.5));
        assertThat(own.alone().accuracy()).isGreaterThan(own.together().accuracy() + 0.2);
    }

    /** LIBSVM has no weights for rows, so it is given each row as often as its weight says. */
    @Test
    void weightsAndAFilterGiveTheOptimumOfPooledLibsvm() {
        Pooled pooled = new Pooled();
        List<Table> tables = Generated.sites(3, 80, "x,z,other,w,y", (site, row, random) -> {
            double[] cells = {near(row % 2, random), near(row % 2, random)};
            int weight = random.nextInt(4);
            for (int copy = 0; row >= 20 && copy < weight * (row % 2 == 1 ? 3 : 1); copy++) {
                pooled.add(row % 2 == 1, cells);
            }
            return new Object[] {cells[0], cells[1], row < 20 ? "child" : "adult", weight, row % 2 == 1 ? "yes" : "no"};
        });
        Trained trained = new Rehearsal(
                        LABEL + ", 'scaling': 'none', 'sampleWeight': 'w', 'classWeights': {'yes': 3},"
                                + " 'columns': ['x', 'z'], 'where': [{'column': 'other', 'op': '=', 'value': 'adult'}]",
                        tables)
                .run();
        pooled.assertSolvedBy(trained, false);
    }

    /** Thirty people with nine nearly equal rows each, and a label drawn for each person. */
    private static Table visits(int site) {
        String header = "k,y,"
                + String.join(
                        ",", IntStream.range(0, 60).mapToObj(at -> "m" + at).toList());
        return Generated.table(site, 270, header, (unused, row, random) -> {
            Random person = new Random(new Random(100L * site + row / 9).nextLong());
            List<Object> cells = new ArrayList<>(List.of("p" + site + "-" + row / 9, person.nextInt(2)));
            IntStream.range(0, 60).forEach(at -> cells.add(person.nextGaussian() + 0.1 * random.nextGaussian()));
            return cells.toArray();
        });
    }

    private static List<Table> rareOutcome(int rows, double baseline) {
        return Generated.sites(3, rows, "x,y", (site, row, random) -> {
            double x = random.nextGaussian();
            return new Object[] {x, random.nextDouble() < risk(x, baseline) ? 1 : 0};
        });
    }

    private static double risk(double x, double baseline) {
        return 1 / (1 + Math.exp(-baseline - 0.8 * x));
    }
}
