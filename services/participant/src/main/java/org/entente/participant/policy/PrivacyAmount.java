package org.entente.participant.policy;

import io.swagger.v3.oas.annotations.media.Schema;
import java.math.BigDecimal;

/** Amounts are added as the decimals that they were written as, so that ten times 0.1 fits a budget of 1. */
@Schema(name = "Budget", description = "An amount of differential privacy.")
record PrivacyAmount(
        @Schema(description = "Its epsilon.", example = "1") double epsilon,

        @Schema(description = "Its delta.", example = "0.000001")
        double delta) {
    static final PrivacyAmount DEFAULT = new PrivacyAmount(10, 1e-4);

    PrivacyAmount {
        if (!(epsilon >= 0 && Double.isFinite(epsilon) && delta >= 0 && delta < 1)) {
            throw new IllegalArgumentException(
                    "The rule epsilon-budget takes 0 or more, and delta-budget 0 to under 1.");
        }
    }

    PrivacyAmount least(PrivacyAmount other) {
        return new PrivacyAmount(Math.min(epsilon, other.epsilon), Math.min(delta, other.delta));
    }

    /** What is left after a charge, which is never below nothing. */
    PrivacyAmount less(PrivacyAmount charge) {
        return new PrivacyAmount(less(epsilon, charge.epsilon), less(delta, charge.delta));
    }

    boolean covers(PrivacyAmount charge) {
        return charge.epsilon <= epsilon && charge.delta <= delta;
    }

    @Override
    public String toString() {
        return "epsilon " + epsilon + " and delta " + delta;
    }

    private static double less(double amount, double charge) {
        return Math.max(
                0,
                BigDecimal.valueOf(amount).subtract(BigDecimal.valueOf(charge)).doubleValue());
    }
}
