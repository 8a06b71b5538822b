package org.entente.federation.algorithm.mom;

import java.util.List;
import org.entente.federation.algorithm.neighbour.Arithmetic;
import org.entente.federation.algorithm.neighbour.Links;
import org.entente.federation.algorithm.neighbour.LocalStep;
import org.entente.federation.algorithm.neighbour.Memory;
import org.entente.federation.algorithm.neighbour.Node;
import org.entente.federation.algorithm.neighbour.Setting;
import org.entente.federation.algorithm.neighbour.Standing;
import org.entente.federation.algorithm.neighbour.Stiffness;
import org.entente.federation.algorithm.neighbour.Together;
import org.entente.federation.flow.Flow;
import org.entente.federation.spec.SessionSpec;
import org.entente.svm.simd.Simd;

/**
 * Node j of Algorithms 1 and 3. Algorithm 2 is the same node, resumed on other rows.
 *
 * <p>The multipliers start at zero, not at random as printed: their total never changes, and only a total of zero leads
 * to the optimum. There is one for each link, so that the total stays zero when a link goes.
 */
final class MomNode implements Node {
    private final Links links;
    private final LocalStep local;
    private final LaplaceNoise noise;
    private final boolean noisyLinks;
    private final VectorChannel vectors;
    private final VectorChannel multipliers;
    private final StopFlag flag;
    /** 2η. */
    private final Stiffness stiffness;

    private final double[] v;
    /** For each neighbour i: ω = ½(vⱼ + vᵢ). */
    private final double[][] omega;
    /** For each neighbour i: αⱼᵢ. */
    private final double[][] alpha;
    /** For each neighbour i: αⱼᵢ − αᵢⱼ, which is 2αⱼᵢ on a link without noise. */
    private final double[][] pull;

    MomNode(Setting setting, LaplaceNoise noise) {
        SessionSpec spec = setting.spec();
        Memory memory = setting.memory();
        Double eta = spec.eta();
        this.links = setting.links();
        this.local = new LocalStep(setting);
        this.noise = noise;
        this.noisyLinks = Boolean.TRUE.equals(spec.noisyLinks()) || spec.quantizeBits() != null;
        this.vectors = VectorChannel.of(setting);
        this.multipliers = VectorChannel.of(setting);
        this.flag = new StopFlag(setting);
        this.stiffness = Stiffness.of(setting, eta == null ? null : 2 * eta, links.meanDegree());
        this.v = memory.lasting(new double[setting.dimension()]);
        this.omega = links.vectors(v.length, memory::lasting);
        this.alpha = links.vectors(v.length, memory::lasting);
        this.pull = links.vectors(v.length, memory::lasting);
    }

    @Override
    public Flow<?> round(int round) {
        // (8a), (8b) and (14): U = (1 + 2η|B|)·I − Π, and f = Σ 2η·ω − (αⱼᵢ − αᵢⱼ).
        double[] f = new double[v.length];
        for (int i : links.all()) {
            Simd.add(f, stiffness.value(), omega[i]);
            Simd.add(f, -1, pull[i]);
        }
        double penalty = stiffness.value() * links.all().size();
        Arithmetic.assign(v, local.solve(penalty, penalty, f));
        return Together.all(
                List.of(noisyLinks ? overNoisyLinks(round) : broadcast(round), flag.flood(round, () -> local.cost(v))));
    }

    /** (8c), or with noise (12c): both ends use the perturbed vector, so αᵢⱼ = −αⱼᵢ and need not be sent. */
    private Flow<?> broadcast(int round) {
        double[] sent = noise.perturb(v);
        return vectors.exchange(round, i -> sent).map(arrived -> {
            arrived.forEach((i, theirs) -> {
                meet(i, sent, theirs);
                Arithmetic.assign(pull[i], Arithmetic.scaled(2, alpha[i]));
            });
            return true;
        });
    }

    /** (13c): a sender does not know what arrived, so the multipliers are exchanged too. */
    private Flow<?> overNoisyLinks(int round) {
        return vectors.exchange(round, i -> noise.perturb(v))
                .then(arrived -> {
                    arrived.forEach((i, theirs) -> meet(i, v, theirs));
                    return multipliers.exchange(round, i -> noise.perturb(alpha[i]));
                })
                .map(arrived -> {
                    arrived.forEach((i, theirs) -> {
                        Arithmetic.assign(pull[i], alpha[i]);
                        Simd.add(pull[i], -1, theirs);
                    });
                    return true;
                });
    }

    private void meet(int i, double[] own, double[] theirs) {
        double eta = stiffness.value() / 2;
        for (int k = 0; k < own.length; k++) {
            omega[i][k] = (own[k] + theirs[k]) / 2;
            alpha[i][k] += eta / 2 * (own[k] - theirs[k]);
        }
    }

    @Override
    public double[] estimate() {
        return v;
    }

    @Override
    public boolean wantsReview() {
        return flag.raised();
    }

    @Override
    public Flow<?> review(int round, double[] mean, Standing standing) {
        return local.certify(mean, standing);
    }

    @Override
    public Flow<?> tune(int round) {
        return stiffness.tune(round, pull, omega);
    }
}
