package org.entente.federation.spec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.List;
import org.entente.federation.catalog.Algorithms;
import org.entente.federation.flow.SessionFailure;
import org.entente.federation.plan.Rehearsal;
import org.entente.federation.protocol.Terms;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SessionSpecTest {
    @Test
    void defaultsAreFilledInAndWrittenOut() {
        SessionSpec spec = SessionSpec.of("heart", List.of("a", "b"));
        Algorithms.check(spec);
        assertThat(spec.costs()).containsExactly(1.0);
        assertThat(spec.terms().waitLimit()).isEqualTo(Duration.ofHours(1));
        assertThat(spec.toJson())
                .contains("\"algorithm\":\"auto\"", "\"waitLimit\":\"PT1H\"", "\"multiclass\":\"one-vs-rest\"")
                .doesNotContain("null");
    }

    @Test
    void aSpecComesBackFromItsJson() {
        SessionSpec spec = Rehearsal.spec(
                "'C': [0.1, 1], 'topology': {'type': 'ring'}, 'kernel': {'type': 'rbf'}, 'onMemberLoss': 'continue'",
                3);
        assertThat(SessionSpec.fromJson(spec.toJson())).isEqualTo(spec);
        assertThat(spec.toJson()).contains("\"C\":[0.1,1.0]");
        assertThat(spec.with("C", 2).toJson()).contains("\"C\":2.0");
        assertThat(spec.terms().continueWithoutLost()).isTrue();
    }

    @Test
    void termsMaySpellTheSpecOtherwiseButNotContradictIt() {
        String json = "{\"members\": [\"a\", \"b\"], \"C\": 2e0, \"dataset\": \"heart\"}";
        SessionSpec spec = SessionSpec.fromJson(json);

        assertThat(spec.agreesWith(new Terms(json, spec.members(), null, false, Duration.ofHours(1), false)))
                .isTrue();
        assertThat(spec.agreesWith(new Terms(json, spec.members(), null, true, Duration.ofHours(1), false)))
                .isFalse();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            'colour': 1                                            | colour is not a field
            'kernel': {'type': 'rbf', 'width': 1}                  | kernel.width is not a field
            'C': 'big'                                             | C has a value
            'C': [1, null]                                         | C has a value
            'C': 0                                                 | C is 0.0
            'C': []                                                | C takes 1 to
            'C': 1, 'lossBudget': 5                                | lossBudget stands in place of C
            'maxRounds': 1.5                                       | maxRounds has a value
            'maxRounds': 0                                         | maxRounds is 0
            'tolerance': -1                                        | tolerance is -1.0
            'holdout': 1                                           | holdout is 1.0
            'folds': 3                                             | folds goes with
            'waitLimit': 'PT0S'                                    | waitLimit must be
            'scaling': 'minmax'                                    | scaling has a value
            'exclude': ['a', null]                                 | exclude holds null
            'label': 'Y', 'exclude': ['y']                         | exclude and label both name
            'kernel': {}                                           | kernel.type is required
            'kernel': {'type': 'rbf', 'gamma': 0}                  | kernel.gamma is 0.0
            'topology': {'type': 'custom'}                         | topology.edges
            'algorithm': 'magic'                                   | algorithm is 'magic'
            'eta': 1                                               | eta is not a parameter of auto
            'algorithm': 'pdmm', 'rho': 1                          | rho is not a parameter of pdmm
            'algorithm': 'mom-dsvm', 'eta': -1                     | eta is -1.0
            'algorithm': 'admm', 'online': true                    | online does not go with admm
            'algorithm': 'douglas-rachford'                        | lossBudget is required
            'algorithm': 'subgradient', 'batchSize': 0             | batchSize is 0
            'privacy': {'epsilon': 1}                              | privacy.delta is required
            'privacy': {'epsilon': 0, 'delta': 1e-6}               | privacy.epsilon is 0.0
            'privacy': {'epsilon': 1, 'delta': 1e-6}, 'holdout': 0.1 | holdout does not go with privacy
            'privacy': {'epsilon': 1, 'delta': 1e-6, 'columns': [{'name': 'a', 'min': 1}]} | privacy.columns gives 'a'
            """)
    void aFaultNamesItsField(String fields, String words) {
        assertThatThrownBy(() -> Algorithms.check(Rehearsal.spec(fields, 3)))
                .hasMessageContaining(words)
                .isInstanceOfSatisfying(
                        SessionFailure.class,
                        failure -> assertThat(failure.reason()).isEqualTo(SessionFailure.Cause.INVALID_SPEC));
    }

    @Test
    void datasetAndDistinctMembersAreRequired() {
        assertThatThrownBy(SessionSpec.fromJson("{}")::check).hasMessageContaining("dataset is required");
        assertThatThrownBy(SessionSpec.of("heart", List.of("a", "a"))::check).hasMessageContaining("'a' twice");
    }
}
