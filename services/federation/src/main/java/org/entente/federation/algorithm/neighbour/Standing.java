package org.entente.federation.algorithm.neighbour;

import org.apiguardian.api.API;
import org.entente.federation.algorithm.StopReason;
import org.entente.svm.simd.Simd;
import org.jspecify.annotations.Nullable;

/**
 * The best model that the reviews of one classifier have found, with its objective and the best lower bound on the
 * optimum. It has the same bits at every member.
 */
@API(status = API.Status.INTERNAL)
public final class Standing {
    private static final int OBJECTIVE = 0;
    private static final int FEASIBLE = 1;
    private static final int BOUND = 2;
    private static final int SETTLED = 3;
    private static final double NO_BOUND = -1;

    private final double tolerance;
    private final double[] model;
    private final double[] figures;

    Standing(Setting setting, int dimension) {
        this.tolerance = setting.spec().tolerance();
        this.model = setting.memory().untilRowsChange(new double[dimension]);
        this.figures = setting.memory().untilRowsChange(new double[] {0, 0, NO_BOUND, 0});
    }

    /** ½‖w‖² of v = (w, b). */
    public static double regulariser(double[] v) {
        return Simd.dot(v, 0, v, v.length - 1) / 2;
    }

    /** Takes a model that meets the problem's constraints, and keeps it if its objective is the least so far. */
    public void offer(double[] candidate, double objective) {
        if (!feasible() || objective < objective()) {
            keep(candidate, objective);
            figures[FEASIBLE] = 1;
        }
    }

    /** Keeps a model that may break the constraints, unless one that meets them has been {@linkplain #offer offered}. */
    public void makeDo(double[] candidate, double objective) {
        if (!feasible()) {
            keep(candidate, objective);
        }
    }

    /** Notes a lower bound on the optimum. */
    public void prove(double bound) {
        figures[BOUND] = Math.max(figures[BOUND], bound);
    }

    /** Marks the classifier as finished, for a method that proves no gap. */
    public void settle() {
        figures[SETTLED] = 1;
    }

    public boolean feasible() {
        return figures[FEASIBLE] == 1;
    }

    double[] model() {
        return model.clone();
    }

    double objective() {
        return figures[OBJECTIVE];
    }

    @Nullable
    Double gap() {
        if (!feasible() || figures[BOUND] == NO_BOUND) {
            return null;
        }
        return objective() <= figures[BOUND] ? 0 : 1 - figures[BOUND] / objective();
    }

    /** The reason that a stop now would have. */
    StopReason stopReason() {
        Double gap = gap();
        if (gap != null && gap <= tolerance) {
            return StopReason.TOLERANCE;
        }
        return figures[SETTLED] == 1 ? StopReason.CONSENSUS : StopReason.MAX_ROUNDS;
    }

    private void keep(double[] candidate, double objective) {
        System.arraycopy(candidate, 0, model, 0, model.length);
        figures[OBJECTIVE] = objective;
    }
}
