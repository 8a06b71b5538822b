package org.entente.federation.plan.schema;

import java.util.List;
import org.apiguardian.api.API;
import org.entente.federation.flow.Seat;
import org.entente.federation.internal.schema.EncodingLimits;
import org.entente.federation.spec.SessionSpec;
import org.entente.svm.encode.Encoding;
import org.entente.svm.encode.Feature;
import org.entente.svm.model.Target;

/** Builds a session's encoding, and refuses one that is empty or too large to train. */
@API(status = API.Status.INTERNAL)
public final class Encodings {

    public static final int FEWEST_RANDOM_FEATURES = EncodingLimits.FEWEST_RANDOM_FEATURES;

    private Encodings() {}

    public static Encoding linear(Seat seat, List<Feature> features, boolean indexed) {
        return EncodingLimits.linear(seat, features, indexed);
    }

    public static int randomFeatures(int inputs, long federationRows) {
        return EncodingLimits.randomFeatures(inputs, federationRows);
    }

    public static Encoding mapped(SessionSpec spec, Seat seat, Encoding linear, double gamma, int usual) {
        return EncodingLimits.mapped(spec, seat, linear, gamma, usual);
    }

    public static void requireTrainable(Encoding encoding, Target target) {
        EncodingLimits.requireTrainable(encoding, target);
    }
}
