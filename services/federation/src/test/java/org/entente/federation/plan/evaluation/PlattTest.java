package org.entente.federation.plan.evaluation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.lang.reflect.Method;
import java.util.List;
import libsvm.svm;
import org.entente.federation.plan.evaluation.Scores.Scored;
import org.entente.svm.model.Calibration.Sigmoid;
import org.entente.svm.model.Model;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PlattTest {
    private static final Holdout HALF = new Holdout(0.5);

    @ParameterizedTest
    @ValueSource(doubles = {0.01, 1, 300})
    void theFederatedFitIsLibsvmsOnThePooledRows(double spread) throws ReflectiveOperationException {
        assertMatchesLibsvm(Scores.of(400, score -> spread * score));
    }

    @Test
    void separatedClassesGetAFiniteSlope() throws ReflectiveOperationException {
        assertMatchesLibsvm(new Scores(Scores.of(100, score -> score).sites().stream()
                .map(rows -> rows.stream()
                        .map(row -> new Scored(row.score(), row.score() > 0))
                        .toList())
                .toList()));
    }

    @Test
    void constantScoresGiveTheBaseRate() {
        Scores data = Scores.of(400, score -> -1);
        List<Scored> pooled = data.pooled(HALF);
        double rate = (double) pooled.stream().filter(Scored::positive).count() / pooled.size();
        assertThat(fit(data).logit(-1)).isCloseTo(Math.log(rate / (1 - rate)), within(0.01));
    }

    private static void assertMatchesLibsvm(Scores data) throws ReflectiveOperationException {
        List<Scored> pooled = data.pooled(HALF);
        double[] expected = new double[2];
        Method train =
                svm.class.getDeclaredMethod("sigmoid_train", int.class, double[].class, double[].class, double[].class);
        train.setAccessible(true);
        train.invoke(
                null,
                pooled.size(),
                pooled.stream().mapToDouble(Scored::score).toArray(),
                pooled.stream().mapToDouble(row -> row.positive() ? 1 : -1).toArray(),
                expected);
        Sigmoid sigmoid = fit(data);
        assertThat(sigmoid.slope() / -expected[0]).isCloseTo(1, within(1e-3));
        assertThat(sigmoid.offset()).isCloseTo(-expected[1], within(1e-3));
    }

    private static Sigmoid fit(Scores data) {
        List<Model> models = data.lockstep().run(seat -> Platt.calibrate(Scores.MODEL, data.table(seat.self()), HALF));
        assertThat(models.stream().map(Model::sha256).distinct()).hasSize(1);
        return models.get(0).calibration().sigmoids().get(0);
    }
}
