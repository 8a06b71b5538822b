package org.entente.federation.internal.schema;

import java.util.Arrays;
import org.entente.federation.flow.Flow;
import org.entente.federation.flow.Topic;
import org.entente.federation.rows.ClassifierRows;
import org.entente.federation.rows.SampledCursor;
import org.entente.federation.rows.Sampling;
import org.entente.federation.rows.SumPass;
import org.entente.federation.rows.TableBlock;

/**
 * The federation's training rows.
 *
 * @param byClass the distinct rows in each class
 * @param held the rows at all members, a shared one counted at each
 */
public record ClassCounts(double[] byClass, long held) {

    /** Sums one site's rows in each class, followed by the number of all its rows. */
    public static Flow<ClassCounts> sum(double[] own) {
        int classes = own.length - 1;
        return Flow.sum(Topic.STATISTICS, own)
                .map(totals -> new ClassCounts(Arrays.copyOf(totals, classes), Math.round(totals[classes])));
    }

    /** One site's part of that sum, for a sampling whose labels are classes. */
    public record Count(Sampling sampling, int classes, int asideFold) implements SumPass<TableBlock> {

        public Count(Sampling sampling, int classes) {
            this(sampling, classes, ClassifierRows.NO_FOLD);
        }

        @Override
        public double[] over(TableBlock block) {
            double[] counts = new double[classes + 1];
            for (SampledCursor rows = sampling.read(block); rows.nextTraining(); ) {
                if (rows.fold() != asideFold) {
                    counts[(int) rows.label()] += rows.share();
                    counts[classes]++;
                }
            }
            return counts;
        }
    }

    /** The federation's distinct rows, added in order, since a stream's sum may differ between Java versions. */
    public double total() {
        return Arrays.stream(byClass).reduce(0, Double::sum);
    }

    /** For each class, N / (classes · rows of the class), so that every class weighs the same. */
    public double[] balancingWeights() {
        double perClass =
                total() / Arrays.stream(byClass).filter(rows -> rows > 0).count();
        return Arrays.stream(byClass)
                .map(rows -> rows > 0 ? perClass / rows : 0)
                .toArray();
    }
}
