package org.entente.benchmark.disclosure;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.List;
import org.entente.svm.encode.Feature;
import org.jspecify.annotations.Nullable;

/**
 * What one member can work out from a session's sums. Every number is a total less that member's own part, and the bias
 * comes last.
 *
 * @param features how a raw cell becomes each entry of a vector
 * @param series a list for each vector of weighted rows that is summed round after round, in the order of the rounds
 * @param matrices each summed matrix, with 0 where an entry was withheld
 * @param losses each round's summed losses
 */
public record Transcript(
        int rounds,
        List<Entry> features,
        List<List<double[]>> series,
        List<double[][]> matrices,
        List<SummedLosses> losses) {

    /** A number that is (cell − mean) / scale, or the indicator of a level. */
    @JsonInclude(JsonInclude.Include.NON_NULL)
    public record Entry(
            String column,
            @Nullable Double mean,
            @Nullable Double scale,
            @Nullable String level) {

        static Entry of(Feature feature) {
            return feature instanceof Feature.Numeric numeric
                    ? new Entry(numeric.column(), numeric.mean(), numeric.scale(), null)
                    : new Entry(feature.column(), null, null, ((Feature.Level) feature).level());
        }
    }

    /** The other members' loss under each of some classifiers. */
    public record SummedLosses(List<double[]> classifiers, double[] sums) {}
}
