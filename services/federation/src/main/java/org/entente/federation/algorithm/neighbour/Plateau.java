package org.entente.federation.algorithm.neighbour;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import org.apiguardian.api.API;

/**
 * The stop rule of methods that prove no gap: the objective has stayed within the tolerance while the number of rounds
 * doubled. When the error falls as 1/t, that change is about as large as the error that remains.
 */
@API(status = API.Status.INTERNAL)
public final class Plateau {
    private static final int FEWEST_ROUNDS = 64;

    private final double tolerance;
    private final double[] recent;

    public Plateau(Setting setting) {
        this.tolerance = setting.spec().tolerance();
        this.recent = setting.memory().untilRowsChange(new double[Run.REVIEWS_PER_DOUBLING + 1]);
    }

    /** Takes the objective of each review. */
    public boolean reached(int round, double objective) {
        System.arraycopy(recent, 0, recent, 1, recent.length - 1);
        recent[0] = objective;
        DoubleSummaryStatistics range = Arrays.stream(recent).summaryStatistics();
        return round >= FEWEST_ROUNDS && range.getMax() - range.getMin() <= tolerance * range.getMin();
    }
}
