package org.entente.federation.algorithm.neighbour;

import org.apiguardian.api.API;
import org.entente.federation.flow.Flow;
import org.entente.federation.flow.Topic;
import org.entente.svm.linear.Problem;
import org.entente.svm.linear.Row;

/**
 * The federation's weighted totals for one classifier, from which penalties and steps are chosen.
 *
 * @param positive the rows of the positive class
 * @param negative the rows of the other
 * @param squares Σ‖(x, 1)‖²
 */
@API(status = API.Status.INTERNAL)
public record Census(double positive, double negative, double squares) {

    static Flow<Census> of(Problem problem) {
        double[] own = new double[3];
        Row row = problem.rows().view();
        for (int i = 0; i < problem.signs().length; i++) {
            if (problem.signs()[i] != 0) {
                own[problem.signs()[i] > 0 ? 0 : 1] += problem.weights()[i];
                own[2] += problem.weights()[i] * (row.at(i).squaredNorm() + 1);
            }
        }
        return Flow.sum(Topic.STATISTICS, own).map(total -> new Census(total[0], total[1], total[2]));
    }

    /** The weighted count of rows, N, but at least 1. */
    public double rows() {
        return Math.max(1, positive + negative);
    }

    /** The root mean square of ‖(x, 1)‖. */
    public double rowLength() {
        return Math.sqrt(Math.max(1, squares / rows()));
    }

    /** The hinge loss of a model that always predicts the larger class. */
    public double constantLoss() {
        return 2 * Math.min(positive, negative);
    }

    /** A margin under a thousandth of the rows' length counts as none. */
    public double narrowestMargin() {
        return rowLength() / 1000;
    }
}
