package org.entente.federation.algorithm.neighbour;

import java.util.Arrays;
import org.apiguardian.api.API;
import org.entente.federation.flow.Flow;
import org.entente.federation.flow.Topic;
import org.entente.svm.simd.Simd;
import org.jspecify.annotations.Nullable;

/**
 * The penalty p on each term ½p·‖v − agreed‖² + multiplier·v, the same at every member.
 *
 * <p>The method of multipliers has to cover the distance p·‖agreed*‖² + ‖multipliers*‖²/p, which is least when p is
 * the ratio of the two norms. A penalty that the spec leaves out therefore follows that ratio, taken over all links.
 * The multipliers grow with C, with unlike sites and with a thin graph, so this one rule covers all three.
 */
@API(status = API.Status.INTERNAL)
public final class Stiffness {
    /** Early iterates are shorter than the optimum, which makes the ratio a little high. */
    private static final double SHARE_OF_RATIO = 0.8;

    /** The proofs of convergence need a penalty that stays put in the end. */
    private static final int LAST_CHANGE = 5000;

    private static final double LONGEST_STEP = 4;

    private final boolean given;
    private final double share;
    private final double[] value;

    /** Unless it is given, a penalty that goes from {@code start} to {@code share} times the ratio. */
    public Stiffness(Setting setting, @Nullable Double given, double start, double share) {
        this.given = given != null;
        this.share = share;
        this.value = setting.memory().lasting(new double[] {given != null ? given : start});
    }

    /** For a {@link LocalStep} with {@code terms} such terms at an average member. */
    public static Stiffness of(Setting setting, @Nullable Double given, double terms) {
        // The pull J·C·Σa of a site's N/J rows, were they to point in random directions.
        double pull =
                setting.task().c() * Math.sqrt(Math.max(1, setting.census().squares()) * setting.members());
        return new Stiffness(setting, given, pull / terms, SHARE_OF_RATIO);
    }

    public double value() {
        return value[0];
    }

    /** Moves halfway to the ratio, on a logarithmic scale. */
    public Flow<?> tune(int round, double[][] multipliers, double[][] agreed) {
        if (given || round > LAST_CHANGE) {
            return Flow.done(true);
        }
        return Flow.sum(Topic.TRAINING, squares(multipliers), squares(agreed)).map(totals -> {
            if (totals[0] > 0 && totals[1] > 0) {
                double step = Math.sqrt(share * Math.sqrt(totals[0] / totals[1]) / value[0]);
                value[0] *= Math.max(1 / LONGEST_STEP, Math.min(LONGEST_STEP, step));
            }
            return true;
        });
    }

    private static double squares(double[][] vectors) {
        return Arrays.stream(vectors).mapToDouble(v -> Simd.dot(v, v)).sum();
    }
}
