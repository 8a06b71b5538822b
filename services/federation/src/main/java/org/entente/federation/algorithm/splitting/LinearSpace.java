package org.entente.federation.algorithm.splitting;

import java.util.Arrays;
import org.entente.federation.algorithm.neighbour.Setting;
import org.entente.federation.algorithm.neighbour.Standing;
import org.entente.federation.flow.Flow;
import org.entente.svm.linear.Row;

/** Algorithm 1's space: a model is (w, b) itself. */
record LinearSpace(Setting setting) implements ModelSpace {

    @Override
    public int dimension() {
        return setting.dimension();
    }

    @Override
    public double squaredLength() {
        return setting.census().rowLength() * setting.census().rowLength();
    }

    @Override
    public double[] minimiser(double gamma, double[] alpha, double[] pull) {
        int degree = setting.links().all().size();
        double[] v = setting.problem().combination(alpha);
        for (int k = 0; k < v.length; k++) {
            v[k] = (2 * gamma * v[k] + pull[k]) / (k == v.length - 1 ? degree : 2 * gamma + degree);
        }
        return v;
    }

    @Override
    public double[] scores(double[] model) {
        Row row = setting.problem().rows().view();
        double[] scores = new double[setting.problem().rows().count()];
        Arrays.setAll(scores, i -> row.at(i).dot(model));
        return scores;
    }

    @Override
    public double[] shown(double[] model) {
        return model;
    }

    @Override
    public Flow<?> review(int round, double[] mean, double[] shares, Standing standing) {
        return new LossBudgetProof(setting).review(mean, scores(mean), shares, standing);
    }
}
