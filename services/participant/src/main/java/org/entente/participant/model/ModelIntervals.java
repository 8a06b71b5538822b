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
        return new ModelIntervals(
                provenance == null ? null : of(provenance.evaluation(), provenance.groupSize()),
                local == null ? null : of(local.together(), local.groupSize()),
                local == null ? null : of(local.alone(), local.groupSize()));
    }

    /** The rows of one group are taken to say no more than one row does, which errs on the wide side. */
    static @Nullable MetricIntervals of(@Nullable Metrics metrics, @Nullable Double groupSize) {
        return metrics == null
                ? null
                : MetricIntervals.of(metrics, (double) metrics.rows() / (groupSize == null ? 1 : groupSize));
    }
}
