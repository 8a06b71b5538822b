package org.entente.federation.algorithm.auto;

import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;

/**
 * The C at which to train a classifier, and when to stop.
 *
 * @param allowance how far apart the bounds may be at the end, as far as the present bounds tell. The blur and the
 *     smoothing each take a share of it
 */
record TrainingGoal(double c, Predicate<ObjectiveBounds> enough, ToDoubleFunction<ObjectiveBounds> allowance) {

    static TrainingGoal within(double tolerance, double c) {
        return new TrainingGoal(c, bounds -> bounds.gap() <= tolerance, bounds -> tolerance * bounds.upper());
    }
}
