package org.entente.federation.privacy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PrivacyAccountantTest {
    /** The figures are SciPy's, from the conversion solved for ε: αρ + ln(1 − 1/α) − (ln δ + ln α)/(α − 1). */
    @ParameterizedTest
    @CsvSource({"1,1e-6,0.024355970359538525", "0.1,1e-6,0.00032104769034574723", "8,1e-9,0.7328332873824535"})
    void agreesWithAnotherSolver(double epsilon, double delta, double rho) {
        assertThat(PrivacyAccountant.rho(epsilon, delta)).isCloseTo(rho, withinPercentage(1e-6));
    }

    /** δ by its definition, Σ max(0, P(k) − e^ε·P(k − Δ)), which owes nothing to concentrated privacy. */
    @ParameterizedTest
    @CsvSource({"0.01,1e-5", "0.1,1e-6", "1,1e-6", "4,1e-9", "20,0.01"})
    void itsNoiseMeetsTheDefinitionWithLittleToSpare(double epsilon, double delta) {
        int sensitivity = 100;
        double sigma = (double) PrivacyAccountant.sigma(sensitivity, PrivacyAccountant.rho(epsilon, delta));
        assertThat(exactDelta(sigma, sensitivity, epsilon)).isLessThan(delta);
        assertThat(exactDelta(0.8 * sigma, sensitivity, epsilon)).isGreaterThan(delta);
    }

    private static double exactDelta(double sigma, int shift, double epsilon) {
        double mass = 0;
        double excess = 0;
        for (long k = (long) (-12 * sigma); k <= 12 * sigma; k++) {
            double here = Math.exp(-Math.pow(k / sigma, 2) / 2);
            mass += here;
            excess += Math.max(0, here - Math.exp(epsilon - Math.pow((k - shift) / sigma, 2) / 2));
        }
        return excess / mass;
    }
}
