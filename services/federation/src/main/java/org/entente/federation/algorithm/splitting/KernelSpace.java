package org.entente.federation.algorithm.splitting;

import java.util.Arrays;
import org.entente.federation.algorithm.neighbour.Plateau;
import org.entente.federation.algorithm.neighbour.Setting;
import org.entente.federation.algorithm.neighbour.Standing;
import org.entente.federation.flow.Flow;
import org.entente.svm.linear.Penalty;
import org.entente.svm.simd.Simd;

/**
 * Algorithm 2's space. A model is the coefficients of (17): on this site's rows, on the shared points, and then b.
 * Every link has the same points, so the stacked system (13) folds into one of their number.
 */
final class KernelSpace implements ModelSpace {
    private final byte[] signs;
    private final GramMatrix grams;
    private final int degree;
    private final Penalty interpolation;
    private final Plateau plateau;
    private double ridge = Double.NaN;
    private Penalty system;

    KernelSpace(Setting setting, GramMatrix grams, Penalty interpolation) {
        this.signs = setting.problem().signs();
        this.grams = grams;
        this.degree = setting.links().all().size();
        this.system = interpolation;
        this.interpolation = interpolation;
        this.plateau = new Plateau(setting);
    }

    @Override
    public int dimension() {
        return grams.shared() + 1;
    }

    @Override
    public double squaredLength() {
        return 2;
    }

    /** (12) and (13). */
    @Override
    public double[] minimiser(double gamma, double[] alpha, double[] pull) {
        if (ridge != 2 * gamma / degree) {
            ridge = 2 * gamma / degree;
            system = grams.sharedPlus(ridge);
        }
        int rows = grams.rows();
        double[] model = new double[rows + dimension()];
        double balance = 0;
        for (int i = 0; i < rows; i++) {
            model[i] = signs[i] * alpha[i];
            balance += model[i];
        }
        double[] missing = new double[grams.shared()];
        Arrays.setAll(missing, k -> pull[k] / degree - grams.expand(rows + k, model, rows));
        System.arraycopy(system.solve(missing), 0, model, rows, missing.length);
        model[model.length - 1] = (2 * gamma * balance + pull[grams.shared()]) / degree;
        return model;
    }

    @Override
    public double[] scores(double[] model) {
        double[] scores = new double[grams.rows()];
        Arrays.setAll(scores, i -> grams.expand(i, model, model.length - 1) + model[model.length - 1]);
        return scores;
    }

    /** (14). */
    @Override
    public double[] shown(double[] model) {
        int bias = model.length - 1;
        double[] shown = new double[dimension()];
        Arrays.setAll(shown, k -> k == grams.shared() ? model[bias] : grams.expand(grams.rows() + k, model, bias));
        return shown;
    }

    /** The common model is the shortest w that has the members' mean values at the shared points. It holds no row. */
    @Override
    public Flow<?> review(int round, double[] mean, double[] shares, Standing standing) {
        int shared = grams.shared();
        double[] common = Arrays.copyOf(interpolation.solve(Arrays.copyOf(mean, shared)), shared + 1);
        common[shared] = mean[shared];
        double[] values = new double[shared];
        Arrays.setAll(values, k -> grams.expandShared(grams.rows() + k, common));
        double objective = Simd.dot(values, 0, common, shared) / 2;
        standing.makeDo(common, objective);
        if (plateau.reached(round, objective)) {
            standing.settle();
        }
        return Flow.done(true);
    }
}
