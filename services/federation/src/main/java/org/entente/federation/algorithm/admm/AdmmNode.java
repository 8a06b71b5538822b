package org.entente.federation.algorithm.admm;

import org.entente.federation.algorithm.neighbour.Arithmetic;
import org.entente.federation.algorithm.neighbour.LocalStep;
import org.entente.federation.algorithm.neighbour.Node;
import org.entente.federation.algorithm.neighbour.Setting;
import org.entente.federation.algorithm.neighbour.Standing;
import org.entente.federation.algorithm.neighbour.Stiffness;
import org.entente.federation.flow.Flow;
import org.entente.federation.flow.Topic;
import org.entente.svm.simd.Simd;

/** Minimises the augmented Lagrangian (24) over the local x, then over the global z, and then steps the multiplier r. */
final class AdmmNode implements Node {
    private final int members;
    private final LocalStep local;
    private final Stiffness rho;
    private final double[] z;
    private final double[] r;

    AdmmNode(Setting setting) {
        this.members = setting.members();
        this.local = new LocalStep(setting);
        this.rho = Stiffness.of(setting, setting.spec().rho(), 1);
        this.z = setting.memory().lasting(new double[setting.dimension()]);
        this.r = setting.memory().lasting(new double[setting.dimension()]);
    }

    @Override
    public Flow<?> round(int round) {
        double[] f = Arithmetic.scaled(rho.value(), z);
        Simd.add(f, -1, r);
        double[] x = local.solve(rho.value(), rho.value(), f);
        // The multipliers add up to zero, so z is the mean of the x.
        return Flow.sum(Topic.TRAINING, x).map(total -> {
            for (int k = 0; k < z.length; k++) {
                z[k] = total[k] / members;
                r[k] += rho.value() * (x[k] - z[k]);
            }
            return true;
        });
    }

    @Override
    public double[] estimate() {
        return z;
    }

    @Override
    public Flow<?> review(int round, double[] mean, Standing standing) {
        return local.certify(mean, standing);
    }

    @Override
    public Flow<?> tune(int round) {
        return rho.tune(round, new double[][] {r}, new double[][] {z});
    }
}
