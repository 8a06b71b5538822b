package org.entente.svm.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.entente.svm.model.Calibration.Sigmoid;
import org.entente.svm.table.Table;
import org.entente.svm.table.TableBuilder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DecisionTest {

    @Test
    void classesAreSortedByValueAndPositiveLabelsStandAgainstTheRest() {
        Table table = new TableBuilder("y")
                .row(10)
                .row("2.0")
                .row(7)
                .row((Object) null)
                .build();
        Target each = Target.of("Y", List.of("10", "2", "2.0", "3"), List.of(), Multiclass.ONE_VS_REST);
        assertThat(each.classes()).containsExactly("2", "3", "10");
        assertThat(each.classesOf(table)).containsExactly(2, 0, Target.NONE, Target.NONE);
        Target two = Target.of("y", each.classes(), List.of("2"), Multiclass.ONE_VS_REST);
        assertThat(two.classes()).containsExactly("not 2", "2");
        assertThat(two.classesOf(table)).containsExactly(0, 1, 0, Target.NONE);
    }

    @Test
    void spellingsOfTrueAndFalseAreOneClassEach() {
        Table table = new TableBuilder("y").row("yes").row("no").row("Y").build();
        List<String> labels = List.of("N", "Y", "no", "yes");
        assertThat(Target.of("y", labels, List.of(), Multiclass.ONE_VS_REST).classesOf(table))
                .containsExactly(1, 0, 1);
        assertThat(Target.of("y", labels, List.of("N"), Multiclass.ONE_VS_REST).classesOf(table))
                .containsExactly(0, 1, 0);
    }

    @Test
    void pairsDecideByAPlainVoteAndATieGoesToTheEarlierClass() {
        Decision decision = new Decision(target(3, Multiclass.ONE_VS_ONE));
        assertThat(decision.label(new double[] {0.1, 100, -0.1})).isEqualTo(1);
        assertThat(decision.label(new double[] {5, -0.1, 5})).isZero();
    }

    @Test
    void aProbabilityIsPlattsSigmoidAlsoWhereTheLabelDisagrees() {
        double[] probabilities = new double[2];
        Decision decision = new Decision(target(2, Multiclass.ONE_VS_REST));
        decision.probabilities(new Calibration(List.of(new Sigmoid(2, -5))), new double[] {1.5}, probabilities);
        assertThat(decision.label(new double[] {1.5})).isOne();
        assertThat(probabilities[1]).isCloseTo(1 / (1 + Math.exp(2)), within(1e-15));
    }

    @ParameterizedTest
    @CsvSource({"2, ONE_VS_REST", "5, ONE_VS_REST", "5, ONE_VS_ONE"})
    void probabilitiesSumToOne(int classes, Multiclass multiclass) {
        Target target = target(classes, multiclass);
        Decision decision = new Decision(target);
        Random random = new Random(classes);
        int size = target.contrasts().size();
        double[] probabilities = new double[classes];
        for (int trial = 0; trial < 2000; trial++) {
            double spread = new double[] {0, 1, 1000}[trial % 3];
            double[] scores = random.doubles(size).map(u -> spread * (u - 0.5)).toArray();
            List<Sigmoid> sigmoids = Stream.generate(() -> new Sigmoid(random.nextGaussian(), random.nextInt(5) - 2))
                    .limit(size)
                    .toList();
            decision.probabilities(new Calibration(sigmoids), scores, probabilities);
            assertThat(Arrays.stream(probabilities)).allMatch(p -> p > 0 && p < 1);
            assertThat(Arrays.stream(probabilities).sum()).isCloseTo(1, within(1e-12));
        }
    }

    private static Target target(int classes, Multiclass multiclass) {
        return new Target("y", List.of("a", "b", "c", "d", "e").subList(0, classes), List.of(), multiclass);
    }
}
