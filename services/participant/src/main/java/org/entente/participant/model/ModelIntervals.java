package org.entente.participant.model;

import io.swagger.v3.oas.annotations.media.Schema;
import org.entente.svm.metric.MetricIntervals;
import org.entente.svm.metric.Metrics;
import org.jspecify.annotations.Nullable;

@Schema(description = "The intervals of provenance.evaluation, local.together and local.alone.")
record ModelIntervals(
        @Nullable MetricIntervals evaluation,
        @Nullable MetricIntervals together,
        @Nullable MetricIntervals alone) {

    /** They are worked out when shown, so that a model stored without them has them too. */
    static ModelIntervals of(StoredModel stored) {
        Provenance provenance = stored.provenance();
        LocalFigures local = stored.local();
        if (provenance == null || provenance.spec().group() != null) {
            return new ModelIntervals(null, null, null);
        }
        return new ModelIntervals(
                of(provenance.evaluation()),
                local == null ? null : of(local.together()),
                local == null ? null : of(local.alone()));
    }

    private static @Nullable MetricIntervals of(@Nullable Metrics metrics) {
        return metrics == null ? null : MetricIntervals.of(metrics);
    }
}
