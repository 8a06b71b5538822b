package org.entente.svm.metric;

import com.fasterxml.jackson.annotation.JsonClassDescription;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

@JsonClassDescription("95% confidence intervals of some metrics. One is null where its figure is.")
public record MetricIntervals(
        @JsonPropertyDescription("Wilson's interval.") @Nullable
        ConfidenceInterval accuracy,

        @JsonPropertyDescription("Newcombe's interval; with more than two classes, the mean of the classes' ends.")
        @Nullable
        ConfidenceInterval auc) {

    private static final double Z_95 = 1.959963984540054;
    private static final int HALVINGS = 50;

    @JsonClassDescription("The range that holds the true figure with 95% confidence.")
    public record ConfidenceInterval(
            @JsonPropertyDescription("Its lower end.") double low,
            @JsonPropertyDescription("Its upper end.") double high) {}

    /** For rows that are independent of each other. */
    public static MetricIntervals of(Metrics metrics) {
        return of(metrics, (double) metrics.rows());
    }

    /** For rows that are worth only so many independent ones, as the visits of a few patients are. */
    public static MetricIntervals of(Metrics metrics, double independentRows) {
        Double accuracy = metrics.accuracy();
        double rows = Math.min(independentRows, (double) metrics.rows());
        if (accuracy == null || !(rows > 0)) {
            return new MetricIntervals(null, null);
        }
        return new MetricIntervals(
                scoreInterval(accuracy, share -> share * (1 - share) / rows), auc(metrics, rows / metrics.rows()));
    }

    private static @Nullable ConfidenceInterval auc(Metrics metrics, double worth) {
        List<ConfidenceInterval> byClass = metrics.roc().stream()
                .flatMap(curve -> metrics.perClass().stream()
                        .filter(type -> type.label().equals(curve.positive()))
                        .limit(1)
                        .<ConfidenceInterval>mapMulti((type, out) -> {
                            Double area = curve.auc();
                            if (area != null) {
                                out.accept(auc(area, worth * type.rows(), worth * (metrics.rows() - type.rows())));
                            }
                        }))
                .toList();
        if (byClass.isEmpty()) {
            return null;
        }
        return new ConfidenceInterval(
                byClass.stream().mapToDouble(ConfidenceInterval::low).sum() / byClass.size(),
                byClass.stream().mapToDouble(ConfidenceInterval::high).sum() / byClass.size());
    }

    /** Hanley and McNeil's variance, with both classes' sizes replaced by their mean where they weigh its terms. */
    private static ConfidenceInterval auc(double observed, double positives, double negatives) {
        double others = Math.max(0, (positives + negatives) / 2 - 1);
        double pairs = Math.max(1, positives) * Math.max(1, negatives);
        return scoreInterval(
                observed,
                area -> area * (1 - area) * (1 + others * ((1 - area) / (2 - area) + area / (1 + area))) / pairs);
    }

    /** All true values from which the observed one is within 1.96 deviations. It has a width at 0 and 1 too. */
    private static ConfidenceInterval scoreInterval(double observed, DoubleUnaryOperator variance) {
        return new ConfidenceInterval(end(observed, 0, variance), end(observed, 1, variance));
    }

    private static double end(double observed, double limit, DoubleUnaryOperator variance) {
        double inside = observed;
        double outside = limit;
        for (int step = 0; step < HALVINGS; step++) {
            double middle = (inside + outside) / 2;
            if (Math.abs(middle - observed) <= Z_95 * Math.sqrt(variance.applyAsDouble(middle))) {
                inside = middle;
            } else {
                outside = middle;
            }
        }
        return inside;
    }
}
