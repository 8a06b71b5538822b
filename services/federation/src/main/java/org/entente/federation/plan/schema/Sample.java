package org.entente.federation.plan.schema;

import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.entente.federation.flow.Flow;
import org.entente.federation.internal.schema.ClassCounts;
import org.entente.svm.model.Target;

/**
 * The rows that a run trains on: this site's one by one, and the federation's as in {@link ClassCounts}.
 *
 * @param classes each local row's class, or {@link Target#NONE}
 * @param shares what each local row counts for: 1/m if m sites hold it, and 0 if it takes no part
 */
@API(status = API.Status.INTERNAL)
public record Sample(int[] classes, double[] shares, double[] byClass, long held) {

    /** Counts the federation's rows. {@code shares} may be anything for a row without a class. */
    public static Flow<Sample> count(Target target, int[] classes, double[] shares) {
        int types = target.classes().size();
        double[] counted = new double[classes.length];
        double[] own = new double[types + 1];
        IntStream.range(0, classes.length)
                .filter(row -> classes[row] != Target.NONE)
                .forEach(row -> {
                    counted[row] = shares[row];
                    own[classes[row]] += shares[row];
                    own[types]++;
                });
        return ClassCounts.sum(own).map(counts -> new Sample(classes, counted, counts.byClass(), counts.held()));
    }

    /** The federation's distinct rows. */
    public double total() {
        return new ClassCounts(byClass, held).total();
    }

    /** The shares, weighted so that every class weighs the same. */
    public double[] balanced() {
        double[] weights = new ClassCounts(byClass, held).balancingWeights();
        return IntStream.range(0, shares.length)
                .mapToDouble(row -> shares[row] == 0 ? 0 : shares[row] * weights[classes[row]])
                .toArray();
    }
}
