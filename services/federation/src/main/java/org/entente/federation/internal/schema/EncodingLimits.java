package org.entente.federation.internal.schema;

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
public final class EncodingLimits {
    public static final int FEWEST_RANDOM_FEATURES = 500;
    private static final int MOST_RANDOM_FEATURES = 4000;
    private static final int RANDOM_FEATURES_AN_INPUT = 64;
    private static final long MODERATE_CELLS = 1 << 25;
    private static final int MAX_CLASSIFIERS = 1000;
    private static final int MAX_WEIGHTS = 2_000_000;

    private EncodingLimits() {}

    public static Encoding linear(Seat seat, List<Feature> features, boolean indexed) {
        if (features.isEmpty()) {
            throw new SessionFailure(
                    Cause.SCHEMA_MISMATCH,
                    "No column is left to train on at " + String.join(", ", seat.members())
                            + ". See the session's warnings, and check exclude.");
        }
        return new Encoding(features, indexed, null);
    }

    /**
     * How many random features to draw when the spec does not say. Their error falls as 1/√count, so it is the most
     * that the inputs can use and that leave the encoded rows and the frequencies of a moderate size.
     */
    public static int randomFeatures(int inputs, long federationRows) {
        int count = MOST_RANDOM_FEATURES;
        while (count > FEWEST_RANDOM_FEATURES
                && (count > (long) RANDOM_FEATURES_AN_INPUT * inputs
                        || count * federationRows > MODERATE_CELLS
                        || (long) count / 2 * inputs > RandomFeatures.MAX_ENTRIES)) {
            count /= 2;
        }
        return count;
    }

    /** The same features, behind as many random features as the spec gives, or else {@code usual}. */
    public static Encoding mapped(SessionSpec spec, Seat seat, Encoding linear, double gamma, int usual) {
        int count = Objects.requireNonNullElse(spec.rbf().orElseThrow().features(), usual);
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
