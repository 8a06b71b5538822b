package org.entente.federation.algorithm.auto;

/**
 * What is proven of an optimum.
 *
 * @param upper the objective of the best classifier so far
 * @param loss that classifier's Σ weight·hinge
 */
record ObjectiveBounds(double lower, double upper, double loss) {
    static final ObjectiveBounds NONE = new ObjectiveBounds(0, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);

    double gap() {
        return upper > 0 ? Math.max(0, 1 - lower / upper) : 0;
    }

    ObjectiveBounds plus(ObjectiveBounds other) {
        return new ObjectiveBounds(lower + other.lower, upper + other.upper, loss + other.loss);
    }
}
