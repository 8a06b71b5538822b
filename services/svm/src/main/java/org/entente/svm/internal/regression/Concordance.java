package org.entente.svm.internal.regression;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * The pairs behind Harrell's C, counted as R's survival package does. A pair can be compared if one row has its event
 * while the other is still followed. It is concordant if that row has the higher score, and half so if the scores tie.
 */
public record Concordance(double concordant, double comparable) {

    /** One row: how long it was followed, whether that ended in the event, and the model's score. */
    public record Survival(double time, boolean event, double score) {}

    /** Goes back in time, and keeps the scores of those still followed in a Fenwick tree. */
    static Concordance of(List<Survival> rows) {
        double[] scores = rows.stream().mapToDouble(Survival::score).sorted().toArray();
        List<Survival> latestFirst = rows.stream()
                .sorted(Comparator.comparingDouble((Survival row) -> -row.time).thenComparing(Survival::event))
                .toList();
        int[] tree = new int[scores.length + 1];
        double concordant = 0;
        double comparable = 0;
        int followed = 0;
        for (int at = 0; at < latestFirst.size(); at++) {
            Survival row = latestFirst.get(at);
            if (!row.event) {
                continue;
            }
            // Two events at the same time cannot be compared, so neither enters before the other is counted.
            for (; latestFirst.get(followed).time > row.time || !latestFirst.get(followed).event; followed++) {
                for (int node = rank(scores, latestFirst.get(followed)) + 1; node < tree.length; node += node & -node) {
                    tree[node]++;
                }
            }
            int rank = rank(scores, row);
            concordant += (below(tree, rank) + below(tree, rank + 1)) / 2;
            comparable += followed;
        }
        return new Concordance(concordant, comparable);
    }

    /** The search is deterministic, so equal scores get the same rank. */
    private static int rank(double[] scores, Survival row) {
        return Arrays.binarySearch(scores, row.score);
    }

    private static double below(int[] tree, int rank) {
        double count = 0;
        for (int node = rank; node > 0; node -= node & -node) {
            count += tree[node];
        }
        return count;
    }
}
