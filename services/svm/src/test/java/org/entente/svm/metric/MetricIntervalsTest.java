package org.entente.svm.metric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import org.entente.svm.metric.MetricIntervals.ConfidenceInterval;
import org.junit.jupiter.api.Test;

class MetricIntervalsTest {

    /** The example of Newcombe (1998), "Two-sided confidence intervals for the single proportion": 81 of 263. */
    @Test
    void accuracyHasWilsonsInterval() {
        ConfidenceInterval interval = MetricIntervals.of(metrics(new long[][] {{81, 100}, {82, 0}}, 0.5))
                .accuracy();
        assertThat(interval.low()).isCloseTo(0.2553, within(1e-4));
        assertThat(interval.high()).isCloseTo(0.3662, within(1e-4));
    }

    @Test
    void aPerfectScoreOnFewRowsIsStillInDoubt() {
        MetricIntervals intervals = MetricIntervals.of(metrics(new long[][] {{5, 0}, {0, 5}}, 1));
        assertThat(intervals.accuracy().low()).isLessThan(0.75);
        assertThat(intervals.auc().low()).isLessThan(0.8);
        assertThat(intervals.auc().high()).isOne();
    }

    /** Two normal classes that lie √2 deviations apart have an AUC of Φ(1). */
    @Test
    void theAucsIntervalHoldsTheTruthNineteenTimesInTwenty() {
        Random random = new Random(1);
        int covered = 0;
        for (int trial = 0; trial < 1000; trial++) {
            double[] negatives =
                    random.doubles(80).map(unused -> random.nextGaussian()).toArray();
            int pairs = 0;
            for (int positive = 0; positive < 20; positive++) {
                double score = Math.sqrt(2) + random.nextGaussian();
                for (double negative : negatives) {
                    pairs += score > negative ? 1 : 0;
                }
            }
            ConfidenceInterval auc = MetricIntervals.of(metrics(new long[][] {{80, 0}, {0, 20}}, pairs / 1600.0))
                    .auc();
            covered += auc.low() < 0.8413 && 0.8413 < auc.high() ? 1 : 0;
        }
        assertThat(covered).isBetween(930, 980);
    }

    private static Metrics metrics(long[][] confusion, double auc) {
        return Metrics.of(List.of("no", "yes"), confusion, 0, List.of(new RocCurve("yes", auc, List.of())));
    }
}
