package org.entente.svm.internal.linear;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.entente.svm.linear.Problem;
import org.entente.svm.linear.Row;

/**
 * The pairs of equal rows with opposite signs. The α that such a pair has in common cancels in Σαa, and at the optimum it
 * is as large as their bounds allow. Coordinate descent would get there only in steps of about 1/‖x‖².
 */
public final class OpposedTwins {

    public static final OpposedTwins NONE = new OpposedTwins(List.of());

    private record Pair(int first, int second) {}

    private final List<Pair> pairs;

    private OpposedTwins(List<Pair> pairs) {
        this.pairs = pairs;
    }

    /** Rows count as equal if one random projection of them is. A false pair would only cost rounds. */
    public static OpposedTwins in(Problem problem) {
        double[] projection =
                new SplittableRandom(0).doubles(problem.dimension()).toArray();
        Map<Double, Integer> unpaired = new HashMap<>();
        List<Pair> pairs = new ArrayList<>();
        Row row = problem.rows().view();
        for (int i = 0; i < problem.signs().length; i++) {
            if (problem.signs()[i] != 0) {
                double mark = row.at(i).dot(projection);
                Integer twin = unpaired.putIfAbsent(mark, i);
                if (twin != null && problem.signs()[twin] != problem.signs()[i]) {
                    pairs.add(new Pair(twin, i));
                    unpaired.remove(mark);
                }
            }
        }
        return new OpposedTwins(pairs);
    }

    public boolean isEmpty() {
        return pairs.isEmpty();
    }

    /** Raises the α of both rows of each pair alike, until one is at its bound. That leaves Σαa as it is. */
    public void raise(double[] alpha, double c, double[] weights) {
        for (Pair pair : pairs) {
            double firstBound = c * weights[pair.first];
            double secondBound = c * weights[pair.second];
            double rise = Math.max(0, Math.min(firstBound - alpha[pair.first], secondBound - alpha[pair.second]));
            alpha[pair.first] = Math.min(firstBound, alpha[pair.first] + rise);
            alpha[pair.second] = Math.min(secondBound, alpha[pair.second] + rise);
        }
    }

    /** A copy of the α, less what each pair has in common. */
    public double[] uncancelled(double[] alpha) {
        double[] rest = alpha.clone();
        for (Pair pair : pairs) {
            double common = Math.min(alpha[pair.first], alpha[pair.second]);
            rest[pair.first] -= common;
            rest[pair.second] -= common;
        }
        return rest;
    }
}
