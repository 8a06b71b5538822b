package org.entente.federation.algorithm.auto;

import static org.assertj.core.api.Assertions.assertThat;

import org.entente.federation.plan.Rehearsal;
import org.entente.federation.plan.SharedCases;
import org.entente.federation.plan.Trained;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The public cases with their known optima, at their own number of sites and with no tuning. */
class PublicCasesTest {

    @ParameterizedTest(name = "{0} {1}")
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            heart        | 'label': 'disease'                                            | 387.528032   | 35
            wdbc         | 'label': 'diagnosis'                                          | 26.525455    | 35
            spam         | 'label': 'spam'                                               | 881.491095   | 35
            mammography  | 'label': 'calcification'                                      | 473.868977   | 35
            usps         | 'label': 'digit', 'positiveLabels': ['3'], 'scaling': 'none'  | 164.555056   | 35
            a9a-even     | 'C': 1                                                        | 11433.387237 | 35
            a9a-by-label | 'C': 1                                                        | 11433.387237 | 35
            mnist-2v9    | 'C': 0.2                                                      | 43.414608    | 35
            amazon       | 'C': 0.01                                                     | 27.7810      | 35
            amazon       | 'C': 1                                                        | 164.069      | 100
            reuters      | 'C': 1                                                        | 226.884      | 35
            """)
    void reachesTheOptimumAndProvesIt(String name, String fields, double optimum, int mostRounds) {
        Trained trained = new Rehearsal(fields, SharedCases.sites(name)).run();
        double listedTo = 3e-6;
        assertThat(trained.converged()).isTrue();
        assertThat(trained.rounds()).isLessThanOrEqualTo(mostRounds);
        assertThat(trained.objective()).isBetween(optimum * (1 - listedTo), optimum * 1.001);
        assertThat(trained.gap()).isBetween(1 - optimum * (1 + listedTo) / trained.objective(), 1e-3);
    }

    @ParameterizedTest(name = "{0} {1}")
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            heart | 'label': 'disease', 'scaling': 'none'   | 100
            wdbc  | 'label': 'diagnosis', 'scaling': 'none' | 100
            wdbc  | 'label': 'diagnosis', 'C': 100          | 200
            spam  | 'label': 'spam', 'C': 100               | 200
            spam  | 'label': 'spam', 'C': 0.01              | 200
            """)
    void provesHarderSettings(String name, String fields, int mostRounds) {
        Trained trained = new Rehearsal(fields + ", 'maxRounds': " + mostRounds, SharedCases.sites(name)).run();
        assertThat(trained.converged()).isTrue();
    }

    @Test
    void readsTenDigitsWithAKernel() {
        String fields = "'label': 'digit', 'scaling': 'none', 'kernel': {'type': 'rbf'}, 'tolerance': 0.02";
        Trained trained = new Rehearsal(fields, SharedCases.sites("usps")).run();
        assertThat(trained.converged()).isTrue();
        assertThat(Rehearsal.accuracy(trained.model(), SharedCases.test("usps")))
                .isGreaterThanOrEqualTo(0.94);
    }
}
