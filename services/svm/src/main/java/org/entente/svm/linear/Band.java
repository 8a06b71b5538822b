package org.entente.svm.linear;

import java.io.Serializable;
import org.apiguardian.api.API;

/**
 * The curvature of a smoothed hinge at the classifier {@code centre}: rows count for most at its margin, and fade over
 * {@code width} to either side.
 *
 * @param floor rows that weigh less are sampled: a few count as this much, and the others cost no work
 * @param longest a row whose ‖x‖² is greater weighs less in proportion, so that an outlier dominates no feature
 */
@API(status = API.Status.INTERNAL)
public record Band(double[] centre, double width, double floor, double longest) implements Serializable {
    private static final double GOLDEN_RATIO = 0.6180339887498949;

    /** ω = (1 + m²)^−1.5 / 2h on average, with m = (a·z − 1)/h. Row i draws the same lot in every band. */
    public double weight(int i, Row row, int sign) {
        double m = (sign * row.dot(centre) - 1) / width;
        double spread = 1 + m * m;
        double weight = 1 / (spread * Math.sqrt(spread) * 2 * width);
        double turns = (i + 1) * GOLDEN_RATIO;
        double least = (turns - (long) turns) * floor;
        if (weight <= least) {
            return 0;
        }
        weight /= Math.max(1, row.squaredNorm() / longest);
        return weight <= least ? 0 : Math.max(weight, floor);
    }
}
