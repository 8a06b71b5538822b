package org.entente.federation.plan.schema;

import java.util.List;
import java.util.Objects;
import org.entente.federation.flow.Seat;
import org.entente.federation.flow.SessionFailure;
import org.entente.federation.flow.SessionFailure.Cause;
import org.entente.federation.spec.SessionSpec;
import org.entente.svm.encode.Encoding;
import org.entente.svm.encode.Feature;
import org.entente.svm.encode.RandomFeatures;
import org.entente.svm.model.Target;

/** Builds a session's encoding, and refuses one that is empty or too large to train. */
public final class Encodings {
    private static final int MAX_CLASSIFIERS = 1000;
    private static final int MAX_WEIGHTS = 2_000_000;

    private Encodings() {}

    public static Encoding linear(Seat seat, List<Feature> features, boolean indexed) {
        if (features.isEmpty()) {
            throw new SessionFailure(
                    Cause.SCHEMA_MISMATCH,
                    "No column is left to train on at " + String.join(", ", seat.members())
                            + ". See the session's warnings, and check exclude.");
        }
        return new Encoding(features, indexed, null);
    }

    /** The same features, behind the random features of the spec's kernel. */
    public static Encoding mapped(SessionSpec spec, Seat seat, Encoding linear, double gamma) {
        int count = spec.rbf().orElseThrow().featureCount();
        try {
            var map = new RandomFeatures(gamma, count, Objects.requireNonNullElse(spec.seed(), seat.seed()));
            return new Encoding(linear.features(), linear.indexed(), map);
        } catch (IllegalArgumentException e) {
            throw new SessionFailure(
                    Cause.LIMIT_EXCEEDED, "The kernel does not fit the data: " + e.getMessage() + ". Change kernel.");
        }
    }

    public static void requireTrainable(Encoding encoding, Target target) {
        int classifiers = target.contrasts().size();
        if (classifiers > MAX_CLASSIFIERS || (long) classifiers * encoding.width() > MAX_WEIGHTS) {
            throw new SessionFailure(
                    Cause.LIMIT_EXCEEDED,
                    "The model would have " + classifiers + " classifiers of " + encoding.width() + " weights, and"
                            + " the limits are " + MAX_CLASSIFIERS + " classifiers and " + MAX_WEIGHTS
                            + " weights in all. Use one-vs-rest, positiveLabels or fewer features.");
        }
    }
}
