package org.entente.federation.policy;

import static org.assertj.core.api.Assertions.assertThat;

import org.entente.federation.plan.Rehearsal;
import org.entente.federation.spec.SessionSpec;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SvmDisclosureTest {

    @Test
    void theDefaultSaysWhatHoldsAndWarnsOfNothing() {
        DisclosureStatement statement = statement("'C': 1");

        assertThat(statement.guarantee())
                .contains("files stay at their sites", "no guarantee", "can read that row", "coordinate descent");
        assertThat(statement.rowLevel()).isFalse();
        assertThat(statement.warnings()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"admm", "pdmm", "mom-dsvm"})
    void aMethodWithExactSumsIsCalledRowLevelButStillAccepted(String method) {
        SessionSpec spec = Rehearsal.spec("'algorithm': '" + method + "'", 3);
        DisclosureStatement statement = DisclosureStatement.of("site-1", spec, Policy.DEFAULT);

        assertThat(statement.rowLevel()).isTrue();
        assertThat(statement.guarantee()).contains(method + " has none of auto's defences");
        assertThat(Policy.DEFAULT.refusal("site-1", spec)).isEmpty();
    }

    @Test
    void aSpecThatThinsTheCoverIsWarnedOf() {
        assertThat(statement("'tolerance': 1e-5").warnings())
                .singleElement()
                .asString()
                .contains("tolerance");
        assertThat(statement("'C': [1, 10]").warnings())
                .singleElement()
                .asString()
                .contains("fold");
    }

    private static DisclosureStatement statement(String fields) {
        return DisclosureStatement.of("site-1", Rehearsal.spec(fields, 3), Policy.DEFAULT);
    }
}
