package org.entente.svm.metric;

import com.fasterxml.jackson.annotation.JsonClassDescription;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

@JsonClassDescription("One class's figures, with the counts that they come from.")
public record ClassMetrics(
        @JsonPropertyDescription("The class.") String label,
        @JsonPropertyDescription("The rows of this class.") long rows,

        @JsonPropertyDescription("The rows predicted to be of it.")
        long predicted,

        @JsonPropertyDescription("The rows that are both.") long correct,

        @JsonPropertyDescription("correct / predicted, or null.") @Nullable
        Double precision,

        @JsonPropertyDescription("correct / rows, or null.") @Nullable
        Double recall,

        @JsonPropertyDescription("2 correct / (rows + predicted), or null.") @Nullable
        Double f1) {

    static ClassMetrics of(String label, int type, long[][] confusion) {
        long rows = Arrays.stream(confusion[type]).sum();
        long predicted = Arrays.stream(confusion).mapToLong(line -> line[type]).sum();
        long correct = confusion[type][type];
        return new ClassMetrics(
                label,
                rows,
                predicted,
                correct,
                ratio(correct, predicted),
                ratio(correct, rows),
                ratio(2 * correct, rows + predicted));
    }

    static @Nullable Double ratio(long part, long whole) {
        return whole == 0 ? null : (double) part / whole;
    }
}
