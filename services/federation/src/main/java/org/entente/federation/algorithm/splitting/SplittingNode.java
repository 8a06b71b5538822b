package org.entente.federation.algorithm.splitting;

import java.util.Arrays;
import java.util.Objects;
import java.util.SplittableRandom;
import org.entente.federation.algorithm.neighbour.Arithmetic;
import org.entente.federation.algorithm.neighbour.Links;
import org.entente.federation.algorithm.neighbour.Memory;
import org.entente.federation.algorithm.neighbour.Node;
import org.entente.federation.algorithm.neighbour.Setting;
import org.entente.federation.algorithm.neighbour.Standing;
import org.entente.federation.flow.Flow;
import org.entente.svm.linear.Problem;
import org.entente.svm.simd.Simd;

/**
 * Agent i of Algorithms 1 and 2, with Algorithm 3 as its step 2. H is never formed: the gradient 2Hμ + p of (16) is
 * the left side of constraint (5) at the minimiser for μ.
 *
 * <p>Two choices go beyond the paper. The 1 in each row's hinge is held by the row's owners, as its weight, and not as
 * 1/m by all; that only shifts z₃, and lets rows be weighted or left out. And ‖Δv + z₃‖² is divided by half the rows'
 * squared length, one of the scalings that section 2.3 allows, which is the paper's identity for a Gaussian kernel.
 */
final class SplittingNode implements Node {
    private static final int INNER_STEPS = 2;
    private static final int POWER_ITERATIONS = 60;
    /** δ·L, which must stay under 2 although the power method finds L from below. */
    private static final double STEP = 1.9;

    private final Problem problem;
    private final Links links;
    private final RowPositions places;
    private final ModelSpace space;
    private final double budgetShare;
    private final double relaxation;
    private final AdaptiveGamma penalty;
    private final double[] mu;
    private final double[] nu;
    private final double[] model;
    /** For each neighbour j: (z₁, z₂, z₃) of ij. */
    private final double[][] own;
    /** The same of ji. */
    private final double[][] theirs;

    private double delta;

    SplittingNode(Setting setting, RowPositions places, ModelSpace space) {
        Memory memory = setting.memory();
        this.problem = setting.problem();
        this.links = setting.links();
        this.places = places;
        this.space = space;
        this.budgetShare = budget(setting) / setting.members();
        this.relaxation = Objects.requireNonNullElse(setting.spec().relaxation(), 1.0);
        this.penalty = new AdaptiveGamma(setting, space);
        this.mu = memory.untilRowsChange(new double[places.total()]);
        this.nu = memory.untilRowsChange(new double[1]);
        this.model = memory.untilRowsChange(space.minimiser(penalty.gamma(), alpha(mu), new double[length()]));
        this.own = links.vectors(length(), memory::untilRowsChange);
        this.theirs = links.vectors(length(), memory::untilRowsChange);
        this.delta = STEP / lipschitz();
    }

    static double budget(Setting setting) {
        return Objects.requireNonNull(setting.spec().lossBudget());
    }

    @Override
    public Flow<?> round(int round) {
        double[] pull = new double[length()];
        links.all().forEach(j -> Simd.add(pull, 1, theirs[j]));
        for (int step = 0; step < INNER_STEPS; step++) {
            // (18)
            Simd.add(mu, -delta, gradient(mu, pull, 1));
            nu[0] = EpigraphProjection.project(mu, nu[0] - delta * budgetShare);
        }
        Arithmetic.assign(model, space.minimiser(penalty.gamma(), alpha(mu), pull));
        double[] shown = estimate();
        links.at(round).forEach(j -> reflect(shown, own[j], theirs[j]));
        return links.exchange(round, length(), j -> own[j]).map(arrived -> {
            arrived.forEach((j, z) -> Arithmetic.assign(theirs[j], z));
            return true;
        });
    }

    /** (7) or (10), (8) and (9). */
    private void reflect(double[] shown, double[] z, double[] other) {
        for (int k = 0; k < shown.length; k++) {
            z[k] += relaxation * (shown[k] - (z[k] + other[k]) / 2);
        }
        for (int k = shown.length; k < z.length; k++) {
            double deltaV = muFactor() * mu[k - shown.length] - other[k];
            z[k] += relaxation * (deltaV - (z[k] - other[k]) / 2);
        }
    }

    /** ΣΔv, plus on this site's rows their weighted excess over {@code margin}. */
    private double[] gradient(double[] at, double[] pull, double margin) {
        double[] gradient = Arithmetic.scaled(muFactor() * links.all().size(), at);
        Simd.add(gradient, gradient.length, -1, pull, space.dimension());
        double[] scores = space.scores(space.minimiser(penalty.gamma(), alpha(at), pull));
        for (int i = 0; i < scores.length; i++) {
            if (problem.signs()[i] != 0) {
                gradient[places.positions()[i]] += problem.weights()[i] * (problem.signs()[i] * scores[i] - margin);
            }
        }
        return gradient;
    }

    /** L = ‖2H‖. With no pull and no margin, the gradient is 2Hμ. */
    private double lipschitz() {
        double[] direction = new SplittableRandom(0).doubles(mu.length, -1, 1).toArray();
        double norm = 1;
        for (int i = 0; i < POWER_ITERATIONS; i++) {
            direction = gradient(Arithmetic.scaled(1 / norm, direction), new double[length()], 0);
            norm = Math.sqrt(Simd.dot(direction, direction));
        }
        return norm;
    }

    private double[] alpha(double[] at) {
        double[] alpha = new double[places.positions().length];
        Arrays.setAll(alpha, i -> problem.signs()[i] == 0 ? 0 : problem.weights()[i] * at[places.positions()[i]]);
        return alpha;
    }

    /** The factor of μ in (11): Δv = factor·μ − z₃. */
    private double muFactor() {
        return penalty.gamma() * space.squaredLength();
    }

    private int length() {
        return space.dimension() + places.total();
    }

    /** This agent's (w, b), in its space's form. */
    double[] model() {
        return model.clone();
    }

    @Override
    public double[] estimate() {
        return space.shown(model);
    }

    @Override
    public Flow<?> tune(int round) {
        return penalty.tune(round, own, theirs).map(changed -> {
            delta = changed ? STEP / lipschitz() : delta;
            return changed;
        });
    }

    @Override
    public Flow<?> review(int round, double[] mean, Standing standing) {
        return space.review(round, mean, Arithmetic.scaled(nu[0] > 0 ? 1 / nu[0] : 0, alpha(mu)), standing);
    }
}
