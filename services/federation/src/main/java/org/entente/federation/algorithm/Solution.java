package org.entente.federation.algorithm;

import java.util.List;
import org.entente.federation.flow.Snapshot;
import org.jspecify.annotations.Nullable;

/**
 * What training gives. All but {@code state} and {@code own} have the same bits at every member.
 *
 * @param classifiers v = (w, b) for each of the task's problems
 * @param objective the pooled objective, added up over the classifiers
 * @param gap the proven relative distance to the optimum, or null where nothing is proven
 * @param state this member's last state, from which the same method can start on another C or other signs
 * @param common for a kernel form: the shared points, of which {@code classifiers} are the coefficients
 * @param own for a kernel form: this site's model, which holds its rows and stays with it
 */
public record Solution(
        List<double[]> classifiers,
        StopReason stopReason,
        int rounds,
        @Nullable Double objective,
        @Nullable Double gap,
        Snapshot state,
        @Nullable Expansion common,
        @Nullable Expansion own) {

    /** A linear solution. */
    public Solution(
            List<double[]> classifiers,
            StopReason stopReason,
            int rounds,
            @Nullable Double objective,
            @Nullable Double gap,
            Snapshot state) {
        this(classifiers, stopReason, rounds, objective, gap, state, null, null);
    }

    public boolean converged() {
        return stopReason.converged();
    }
}
