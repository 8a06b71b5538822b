package org.entente.federation.analysis.regression;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.entente.federation.flow.Flow;
import org.entente.federation.flow.Precision;
import org.entente.federation.flow.Term;
import org.entente.federation.flow.Topic;
import org.entente.federation.internal.evaluation.ClassifierMetrics;
import org.entente.federation.internal.evaluation.Scoring;
import org.entente.federation.rows.EncodedBlock;
import org.entente.federation.rows.SumPass;
import org.entente.svm.internal.regression.Concordance;
import org.entente.svm.internal.regression.MetricSums;
import org.entente.svm.linear.Row;
import org.entente.svm.metric.Metrics;
import org.entente.svm.metric.SiteValidation;
import org.entente.svm.regression.Family;
import org.entente.svm.regression.RegressionMetrics;

/** Judges weights on some of the rows, with the figures that suit the regression. */
record RegressionJudge(RegressionProblem problem, List<double[]> weights) {

    /** On all members' rows of that part. */
    Flow<RegressionMetrics> pooled(RowSelection.Part part) {
        return Flow.sum(Topic.EVALUATION, new Term(Precision.EXACT, sums(part).sums()))
                .map(totals -> new MetricSums(problem.family(), totals[0]).metrics());
    }

    /** On this site's training rows. Nothing is sent. */
    SiteValidation own() {
        RegressionMetrics metrics = sums(RowSelection.Part.TRAINING).metrics();
        Metrics classes = problem.family() == Family.LOGISTIC
                ? ClassifierMetrics.own(problem.rows(), new Scoring(problem.target(), weights, Scoring.TRAINING))
                : null;
        return new SiteValidation(
                problem.member().name(),
                metrics.rows(),
                classes == null ? null : classes.auc(),
                classes == null ? null : classes.accuracy(),
                metrics.brier(),
                metrics.rmse(),
                metrics.rSquared(),
                metrics.deviance(),
                metrics.concordance());
    }

    private MetricSums sums(RowSelection.Part part) {
        var pass = new Judging(
                problem.family(),
                weights,
                RowSelection.TRAINING.only(part),
                problem.start().get(0)[0]);
        // Pairs of rows reach across blocks.
        return new MetricSums(
                problem.family(),
                problem.family() == Family.COX
                        ? pass.over(problem.rows().whole().orElseThrow())
                        : problem.rows().run(pass));
    }

    private record Judging(Family family, List<double[]> weights, RowSelection selection, double centre)
            implements SumPass<EncodedBlock> {
        @Override
        public double[] over(EncodedBlock block) {
            MetricSums sums = new MetricSums(family);
            List<Concordance.Survival> followed = new ArrayList<>();
            double[] scores = new double[weights.size()];
            Row row = block.rows().view();
            for (int at = 0; at < block.size(); at++) {
                if (selection.includes(block, at)) {
                    row.at(at);
                    Arrays.setAll(scores, k -> row.dot(weights.get(k)));
                    double label = block.labels()[at];
                    switch (family) {
                        case LOGISTIC -> sums.addClass((int) label, scores);
                        case LINEAR, POISSON ->
                            sums.addNumber(label, RowSelection.exposure(block, at) * family.value(scores[0]), centre);
                        case COX -> followed.add(new Concordance.Survival(block.extras()[at], label == 1, scores[0]));
                    }
                }
            }
            sums.addSite(followed);
            return sums.sums();
        }
    }
}
