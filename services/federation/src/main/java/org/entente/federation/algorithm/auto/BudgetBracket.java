package org.entente.federation.algorithm.auto;

import java.util.Arrays;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import org.entente.federation.flow.SessionFailure;
import org.entente.svm.simd.Simd;
import org.jspecify.annotations.Nullable;

/**
 * The search on C for one classifier of: minimise ½‖w‖² while the loss stays within a budget ε.
 *
 * <p>The loss is convex, so the right blend of a classifier over the budget and one under it meets the budget: an upper
 * bound. Any lower bound D on the penalised problem at C gives the lower bound D − Cε. The next C is the slope of the
 * chord between the two classifiers, where the bounds are farthest apart.
 */
final class BudgetBracket {
    private static final double STRIDE = 6;
    /** No C is left with a larger gap than this. */
    private static final double ROUGHEST = 0.1;

    private static final double LARGEST_C = 1e12;
    /** A budget counts as out of reach once it needs weights this many times longer than the last ones. */
    private static final double HOPELESS = 100;

    private record Point(double[] v, double loss) {
        double norm() {
            return Simd.dot(v, 0, v, v.length - 1) / 2;
        }
    }

    private final ProblemSize size;
    private final double budget;
    private final double tolerance;
    private double c;
    private double lower;
    private Point over;
    private @Nullable Point under;

    BudgetBracket(ProblemSize size, int dimension, double budget, double tolerance, double c) {
        this.size = size;
        this.budget = budget;
        this.tolerance = tolerance;
        this.c = c;
        double[] constant = new double[dimension];
        constant[dimension - 1] = size.positive() > size.negative() ? 1 : -1;
        this.over = new Point(constant, 2 * Math.min(size.positive(), size.negative()));
        this.under = over.loss <= budget ? over : null;
    }

    /** Each C is solved only as well as the search can use. */
    TrainingGoal goal() {
        if (closed()) {
            return new TrainingGoal(c, bounds -> true, bounds -> 0);
        }
        double at = c;
        double open = under == null ? Double.POSITIVE_INFINITY : (bounds().upper() - lower) / 8;
        ToDoubleFunction<ObjectiveBounds> allowance = bounds -> {
            double norm = bounds.upper() - at * bounds.loss();
            double useful = Math.min(open, at * Math.abs(bounds.loss() - budget) / 4);
            return Math.max(useful, tolerance * norm / 8);
        };
        return new TrainingGoal(
                at,
                bounds -> bounds.gap() < ROUGHEST && bounds.upper() - bounds.lower() <= allowance.applyAsDouble(bounds),
                bounds -> Math.min(ROUGHEST * bounds.upper(), allowance.applyAsDouble(bounds)));
    }

    /** Takes the outcome of {@link #goal}, and picks the next C. */
    void learn(double[] v, ObjectiveBounds found) {
        if (closed()) {
            return;
        }
        lower = Math.max(lower, found.lower() - c * budget);
        Point point = new Point(v, found.loss());
        Point within = under;
        if (within == null || found.upper() < over.norm() + c * over.loss) {
            if (point.loss <= budget) {
                within = point;
            } else {
                over = point;
            }
        }
        under = within;
        if (within != null) {
            double slope = (within.norm() - over.norm()) / (over.loss - within.loss);
            c = slope > 0 ? slope : c / STRIDE;
        } else if (c > LARGEST_C || lower > HOPELESS * HOPELESS * Math.max(over.norm(), size.weight() / size.trace())) {
            throw infeasible();
        } else {
            c *= STRIDE;
        }
    }

    boolean feasible() {
        return under != null;
    }

    boolean closed() {
        return feasible() && bounds().gap() <= tolerance;
    }

    /** The best classifier within the budget, or else the nearest to it. */
    double[] best() {
        return blend().v;
    }

    ObjectiveBounds bounds() {
        Point best = blend();
        return new ObjectiveBounds(lower, best.norm(), best.loss);
    }

    private Point blend() {
        Point within = under;
        if (within == null || over.loss <= budget) {
            return over;
        }
        if (within.norm() <= over.norm()) {
            return within;
        }
        double share = (budget - within.loss) / (over.loss - within.loss);
        double[] v = new double[over.v.length];
        Arrays.setAll(v, f -> share * over.v[f] + (1 - share) * within.v[f]);
        return new Point(v, budget);
    }

    private SessionFailure infeasible() {
        return new SessionFailure(
                SessionFailure.Cause.INFEASIBLE,
                String.format(
                        Locale.ROOT,
                        "lossBudget is below the least loss that these rows allow: the losses still add up to %.6g at"
                                + " C = %.2g, and meeting the budget would take weights longer than %.2g. Raise"
                                + " lossBudget.",
                        over.loss,
                        c,
                        Math.sqrt(2 * lower)));
    }
}
