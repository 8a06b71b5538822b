package org.entente.svm.metric;

import com.fasterxml.jackson.annotation.JsonClassDescription;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

@JsonClassDescription("How a model does on some rows. A figure that is undefined is null. Precision, recall, F1 and AUC"
        + " are the positive class's, or with more than two classes the mean over those that define them.")
public record Metrics(
        @JsonPropertyDescription("The rows judged.") long rows,

        @JsonPropertyDescription("Rows left out: their label is missing, or no class of the model.")
        long skippedRows,

        @JsonPropertyDescription("The share predicted rightly.") @Nullable
        Double accuracy,

        @JsonPropertyDescription("The mean recall of the classes with rows, if two or more have.") @Nullable
        Double balancedAccuracy,

        @JsonPropertyDescription("The share of positive predictions that are right.") @Nullable
        Double precision,

        @JsonPropertyDescription("The share of positive rows that are found.") @Nullable
        Double recall,

        @JsonPropertyDescription("The harmonic mean of precision and recall.") @Nullable
        Double f1,

        @JsonPropertyDescription("The area under the ROC curve, within 0.002.") @Nullable
        Double auc,

        @JsonPropertyDescription("Rows by true class, then by predicted class, in perClass's order.")
        long[][] confusion,

        @JsonPropertyDescription("Each class's counts and figures.")
        List<ClassMetrics> perClass,

        @JsonPropertyDescription("The positive class's curve, or with more than two classes each one's.")
        List<RocCurve> roc) {

    static Metrics of(List<String> classes, long[][] confusion, long skippedRows, List<RocCurve> roc) {
        List<ClassMetrics> perClass = IntStream.range(0, classes.size())
                .mapToObj(type -> ClassMetrics.of(classes.get(type), type, confusion))
                .toList();
        List<ClassMetrics> headline = classes.size() == 2 ? perClass.subList(1, 2) : perClass;
        long rows = perClass.stream().mapToLong(ClassMetrics::rows).sum();
        boolean twoPresent = perClass.stream().filter(type -> type.rows() > 0).count() > 1;
        return new Metrics(
                rows,
                skippedRows,
                ClassMetrics.ratio(
                        perClass.stream().mapToLong(ClassMetrics::correct).sum(), rows),
                twoPresent ? mean(perClass, ClassMetrics::recall) : null,
                mean(headline, ClassMetrics::precision),
                mean(headline, ClassMetrics::recall),
                mean(headline, ClassMetrics::f1),
                mean(roc, RocCurve::auc),
                confusion,
                perClass,
                roc);
    }

    /** A plain loop, since a stream's compensated sum differs between JDKs and all members must agree. */
    private static <T> @Nullable Double mean(List<T> items, Function<T, @Nullable Double> figure) {
        double sum = 0;
        int defined = 0;
        for (T item : items) {
            Double value = figure.apply(item);
            if (value != null) {
                sum += value;
                defined++;
            }
        }
        return defined == 0 ? null : sum / defined;
    }
}
