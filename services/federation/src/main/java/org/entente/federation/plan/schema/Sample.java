package org.entente.federation.plan.schema;

import java.util.Arrays;
import org.entente.federation.flow.Flow;
import org.entente.federation.flow.Topic;
import org.entente.svm.model.Target;

/**
 * The rows that a run trains on: this site's one by one, and the federation's by class.
 *
 * @param classes each local row's class, or {@link Target#NONE}
 * @param shares what each local row counts for: 1/m if m sites hold it, and 0 if it takes no part
 * @param byClass the federation's distinct rows in each class
 * @param held the rows at all members, a shared one counted at each
 */
public record Sample(int[] classes, double[] shares, double[] byClass, long held) {

    /** Counts the federation's rows. {@code shares} may be anything for a row without a class. */
    public static Flow<Sample> count(Target target, int[] classes, double[] shares) {
        int types = target.classes().size();
        double[] counted = new double[classes.length];
        double[] counts = new double[types + 1];
        for (int row = 0; row < classes.length; row++) {
            if (classes[row] != Target.NONE) {
                counted[row] = shares[row];
                counts[classes[row]] += shares[row];
                counts[types]++;
            }
        }
        return Flow.sum(Topic.STATISTICS, counts)
                .map(totals -> new Sample(classes, counted, Arrays.copyOf(totals, types), Math.round(totals[types])));
    }

    /** The federation's distinct rows. */
    public double total() {
        return added(byClass);
    }

    /** This site's part of {@link #total}. */
    double own() {
        return added(shares);
    }

    /** The shares, times N / (classes · rows of the class), so that every class weighs the same. */
    public double[] balanced() {
        double perClass =
                total() / Arrays.stream(byClass).filter(rows -> rows > 0).count();
        double[] weights = new double[shares.length];
        Arrays.setAll(weights, row -> shares[row] == 0 ? 0 : shares[row] * perClass / byClass[classes[row]]);
        return weights;
    }

    /** In order, since a stream's sum may differ between Java versions. */
    static double added(double[] values) {
        return Arrays.stream(values).reduce(0, Double::sum);
    }
}
