package org.entente.federation.plan;

import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.entente.federation.flow.Flow;
import org.entente.federation.internal.evaluation.ClassifierMetrics;
import org.entente.federation.internal.evaluation.Scoring;
import org.entente.federation.internal.schema.ClassAgreement;
import org.entente.federation.member.Member;
import org.entente.federation.rows.EncodedRows;
import org.entente.svm.metric.Metrics;

/** Warns of the classes that a trained model never predicts, and of those on which it cannot be judged. */
record ClassChecks(Member member, ClassAgreement classes) {
    /** A flat model still gives a class to a stray row or two. */
    private static final double HARDLY_EVER = 0.02;

    private static final int MOST_QUOTED = 5;
    private static final int FEWEST_HELD_ROWS = 5;

    /** It goes by the training rows, so it needs no holdout. Version 1 of the protocol has no such sum. */
    Flow<Boolean> checkPredictions(EncodedRows rows, List<double[]> classifiers) {
        if (member.seat().speaksFirstVersion()) {
            return Flow.done(true);
        }
        double[] actual = classes.counts().byClass();
        return ClassifierMetrics.predictedByClass(rows, new Scoring(classes.target(), classifiers, Scoring.TRAINING))
                .map(predicted -> {
                    warn(SvmWarning.CLASS_NEVER_PREDICTED, type -> predicted[type] < HARDLY_EVER * actual[type]);
                    return true;
                });
    }

    void checkHoldout(Metrics held) {
        warn(SvmWarning.CLASS_NOT_HELD_OUT, type -> held.perClass().get(type).rows() == 0);
        if (member.seat().speaksFirstVersion()) {
            warn(
                    SvmWarning.CLASS_NEVER_PREDICTED,
                    type -> held.perClass().get(type).predicted() == 0
                            && held.perClass().get(type).rows() >= FEWEST_HELD_ROWS);
        }
    }

    private void warn(SvmWarning kind, IntPredicate concerns) {
        List<String> names = classes.target().classes();
        List<String> found = IntStream.range(0, names.size())
                .filter(concerns)
                .mapToObj(names::get)
                .toList();
        if (!found.isEmpty()) {
            String quoted = found.stream().limit(MOST_QUOTED).collect(Collectors.joining("', '", "'", "'"));
            String more = found.size() > MOST_QUOTED ? " and " + (found.size() - MOST_QUOTED) + " more" : "";
            member.warnings().add(kind, quoted + more, classes.target().column());
        }
    }
}
