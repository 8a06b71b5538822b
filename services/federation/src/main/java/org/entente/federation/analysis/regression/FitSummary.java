package org.entente.federation.analysis.regression;

import java.util.stream.IntStream;
import org.entente.federation.flow.Flow;
import org.entente.federation.flow.Topic;
import org.entente.federation.rows.EncodedBlock;
import org.entente.federation.rows.SumPass;
import org.entente.svm.regression.Family;
import org.entente.svm.regression.FitStatistics;
import org.jspecify.annotations.Nullable;

/**
 * Works out a fit's statistics as R defines them.
 *
 * @param unpenalised whether the fit has no ridge, so that its degrees of freedom are known
 */
record FitSummary(RegressionProblem problem, JointFit fit, boolean unpenalised) {

    Flow<FitStatistics> statistics(RegressionJudge judge) {
        if (problem.family() != Family.COX) {
            boolean binary = problem.classRows().length == 2;
            return Flow.done(statistics(binary ? Math.round(problem.classRows()[1]) : null, null));
        }
        return Flow.sum(Topic.STATISTICS, problem.rows().run(new Events()))
                .then(events -> judge.pooled(RowSelection.Part.TRAINING)
                        .map(metrics -> statistics((long) events[0], metrics.concordance())));
    }

    private FitStatistics statistics(@Nullable Long events, @Nullable Double concordance) {
        long rows = problem.complete().rows();
        boolean linear = problem.family() == Family.LINEAR;
        int rank = unpenalised ? fit.newton(0).factor().rank() : 0;
        double logLikelihood = logLikelihood(fit.loss());
        // A linear regression also estimates the variance.
        int parameters = rank * fit.descents().size() + (linear ? 1 : 0);
        return new FitStatistics(
                finite(logLikelihood),
                finite(logLikelihood(fit.startLoss())),
                rows,
                problem.complete().leftOut(),
                unpenalised ? rows - rank : null,
                events,
                problem.family() == Family.COX ? null : 2 * fit.loss(),
                unpenalised ? finite(2 * (parameters - logLikelihood)) : null,
                linear && unpenalised ? StrictMath.sqrt(2 * fit.loss() / (double) (rows - rank)) : null,
                linear ? finite(1 - fit.loss() / fit.startLoss()) : null,
                concordance);
    }

    private double logLikelihood(double loss) {
        double rows = (double) problem.complete().rows();
        double constant = problem.totals().constant();
        return problem.family() == Family.LINEAR
                ? (constant - rows * (StrictMath.log(2 * Math.PI * 2 * loss / rows) + 1)) / 2
                : constant - loss;
    }

    /** A perfect linear fit has an infinite likelihood, which JSON cannot hold. */
    private static @Nullable Double finite(double value) {
        return Double.isFinite(value) ? value : null;
    }

    private record Events() implements SumPass<EncodedBlock> {
        @Override
        public double[] over(EncodedBlock block) {
            return new double[] {
                IntStream.range(0, block.size())
                        .filter(block::trains)
                        .mapToDouble(row -> block.labels()[row])
                        .sum()
            };
        }
    }
}
