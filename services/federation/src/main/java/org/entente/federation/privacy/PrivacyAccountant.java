package org.entente.federation.privacy;

/**
 * Zero-concentrated differential privacy. Discrete Gaussian noise of scale σ on integers that one row moves by a
 * length of Δ costs ρ = Δ²/2σ², and costs add up (Canonne, Kamath and Steinke, 2020).
 */
final class PrivacyAccountant {
    private static final int HALVINGS = 100;

    private PrivacyAccountant() {}

    /** The largest ρ that gives (ε, δ). */
    static double rho(double epsilon, double delta) {
        double affordable = 0;
        double excessive = epsilon + 1;
        for (int i = 0; i < HALVINGS; i++) {
            double middle = (affordable + excessive) / 2;
            if (logDelta(middle, epsilon) <= StrictMath.log(delta)) {
                affordable = middle;
            } else {
                excessive = middle;
            }
        }
        return affordable;
    }

    /** The least whole σ that costs no more than ρ. */
    static long sigma(double sensitivity, double rho) {
        return (long) Math.floor(sensitivity / StrictMath.sqrt(2 * rho)) + 1;
    }

    /**
     * ln δ = (α − 1)(αρ − ε) + α·ln(1 − 1/α) − ln(α − 1). Every order α above 1 gives a valid δ, and since this is
     * convex in α, the best is where its slope is 0.
     */
    private static double logDelta(double rho, double epsilon) {
        double low = 1.001;
        double high = (epsilon + 1) / (2 * rho) + 2;
        for (int i = 0; i < HALVINGS; i++) {
            double order = (low + high) / 2;
            if ((2 * order - 1) * rho - epsilon + StrictMath.log1p(-1 / order) < 0) {
                low = order;
            } else {
                high = order;
            }
        }
        return (high - 1) * (high * rho - epsilon) + high * StrictMath.log1p(-1 / high) - StrictMath.log(high - 1);
    }
}
