package org.entente.participant.dataset.lake;

import java.util.Optional;
import org.entente.federation.flow.SessionFailure;
import org.entente.federation.spec.SessionSpec;
import org.jspecify.annotations.Nullable;

/** What cannot run on a lake, since it keeps something for each row or needs the rows in one place. */
public final class LakeLimits {

    private LakeLimits() {}

    /** Empty if the spec can run. Other members may read the words. */
    public static Optional<String> refusal(String site, SessionSpec spec) {
        return Optional.ofNullable(obstacle(spec))
                .map(what -> site + " reads its rows from a lake with Spark, where " + what + " cannot run."
                        + " Propose without it, or use an uploaded dataset there.");
    }

    public static void require(String site, SessionSpec spec) {
        refusal(site, spec).ifPresent(words -> {
            throw new SessionFailure(SessionFailure.Cause.INVALID_SPEC, words);
        });
    }

    private static @Nullable String obstacle(SessionSpec spec) {
        if (spec.analysisKind() == SessionSpec.AnalysisKind.COX) {
            return "analysis cox";
        }
        if (spec.terms().online()) {
            return "an online session";
        }
        if (spec.overlap() != null) {
            return "overlap";
        }
        return spec.algorithm().equals("auto") ? null : "algorithm " + spec.algorithm();
    }
}
