package org.entente.svm.metric;

import com.fasterxml.jackson.annotation.JsonClassDescription;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import java.util.List;
import org.jspecify.annotations.Nullable;

@JsonClassDescription("The ROC curve of one class against the rest.")
public record RocCurve(
        @JsonPropertyDescription("The class.") String positive,

        @JsonPropertyDescription("The area under the curve. Null unless both sides have rows.") @Nullable
        Double auc,

        @JsonPropertyDescription("From (0, 0) to (1, 1), thinned to about 100 points.")
        List<RocPoint> points) {

    @JsonClassDescription("The rates at one threshold.")
    public record RocPoint(
            @JsonPropertyDescription("The false positive rate.")
            double fpr,

            @JsonPropertyDescription("The true positive rate.")
            double tpr) {}
}
