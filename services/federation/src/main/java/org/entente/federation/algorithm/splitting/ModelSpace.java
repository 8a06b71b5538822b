package org.entente.federation.algorithm.splitting;

import org.entente.federation.algorithm.neighbour.Standing;
import org.entente.federation.flow.Flow;

/**
 * How a model (w, b) is represented: by its coordinates, as in Algorithm 1, or through a kernel, as in Algorithm 2.
 */
sealed interface ModelSpace permits LinearSpace, KernelSpace {

    /** The length of (z₁, z₂). */
    int dimension();

    /** The mean of ‖(φ(x), 1)‖² over the federation's rows. */
    double squaredLength();

    /**
     * The (w, b) that minimises the Lagrangian, in a form of the space's own.
     *
     * @param alpha μ on this site's rows, times their weights
     * @param pull Σ (z₁, z₂) over the neighbours, in its first entries
     */
    double[] minimiser(double gamma, double[] alpha, double[] pull);

    /** h(x) on this site's rows. */
    double[] scores(double[] model);

    /** What neighbours must agree on: (w, b), or (R*w, b). */
    double[] shown(double[] model);

    /** Judges the mean of what the members show. {@code shares} is this site's alpha over its ν. */
    Flow<?> review(int round, double[] mean, double[] shares, Standing standing);
}
