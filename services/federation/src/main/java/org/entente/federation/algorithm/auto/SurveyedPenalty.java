package org.entente.federation.algorithm.auto;

import static java.util.Objects.requireNonNull;

import org.entente.svm.linear.Penalty;
import org.jspecify.annotations.Nullable;

/** Each generation just as it was surveyed. Its matrices are factored again only when σ changes. */
final class SurveyedPenalty implements PenaltyInUse {

    private PenaltyRenewal.@Nullable Generation generation;
    private double @Nullable [] summedLines;
    private @Nullable Penalty pooled;
    private double pooledStiffness;

    @Override
    public void renew(PenaltyRenewal.Generation next) {
        generation = next;
        summedLines = null;
        pooled = null;
    }

    @Override
    public OwnPenalty own() {
        return requireNonNull(generation).penalty();
    }

    @Override
    public Penalty pooled(SumTotals totals, double stiffness) {
        PenaltyRenewal.Generation current = requireNonNull(generation);
        if (summedLines == null) {
            summedLines = totals.of(current.lines());
        }
        if (pooled == null || stiffness != pooledStiffness) {
            pooled = current.shape().pooled(summedLines, stiffness);
            pooledStiffness = stiffness;
        }
        return pooled;
    }

    @Override
    public void observe(double[] z, double[] step, double[] weightedRows, double gap) {
        // Rounds do not change this penalty.
    }
}
