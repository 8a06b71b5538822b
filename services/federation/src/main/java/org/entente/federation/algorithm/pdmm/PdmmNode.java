package org.entente.federation.algorithm.pdmm;

import java.util.List;
import java.util.Objects;
import org.entente.federation.algorithm.neighbour.Arithmetic;
import org.entente.federation.algorithm.neighbour.Chance;
import org.entente.federation.algorithm.neighbour.Links;
import org.entente.federation.algorithm.neighbour.LocalStep;
import org.entente.federation.algorithm.neighbour.Memory;
import org.entente.federation.algorithm.neighbour.Node;
import org.entente.federation.algorithm.neighbour.Setting;
import org.entente.federation.algorithm.neighbour.Standing;
import org.entente.federation.algorithm.neighbour.Stiffness;
import org.entente.federation.flow.Flow;
import org.entente.federation.flow.Seat;
import org.entente.federation.topology.Graph;
import org.jspecify.annotations.Nullable;

/**
 * Node i of Table 2. Only x travels: both ends of a link hold both of its halves, and work out each β from the x that
 * arrives. The hinge is not strongly convex, so the plain update may circle the optimum; averaging damps that.
 */
final class PdmmNode implements Node {
    private static final double DEFAULT_AVERAGING = 0.8;

    /** One node's x and β on each link. */
    private record Half(double[][] x, double[][] beta) {
        static Half of(Setting setting) {
            Memory memory = setting.memory();
            return new Half(
                    setting.links().vectors(setting.dimension(), memory::lasting),
                    setting.links().vectors(setting.dimension(), memory::lasting));
        }
    }

    private final Seat seat;
    private final Links links;
    private final LocalStep local;
    private final Stiffness gamma;
    private final double averaging;
    private final boolean asynchronous;
    private final double[] x;
    private final Half own;
    private final Half theirs;

    PdmmNode(Setting setting) {
        this.seat = setting.seat();
        this.links = setting.links();
        this.local = new LocalStep(setting);
        this.gamma = Stiffness.of(setting, setting.spec().gamma(), links.meanDegree());
        this.averaging = Objects.requireNonNullElse(setting.spec().averaging(), DEFAULT_AVERAGING);
        this.asynchronous = Boolean.TRUE.equals(setting.spec().asynchronous());
        this.x = setting.memory().lasting(new double[setting.dimension()]);
        this.own = Half.of(setting);
        this.theirs = Half.of(setting);
    }

    @Override
    public Flow<?> round(int round) {
        boolean awake = awake(seat.self(), round);
        if (awake) {
            minimise();
        }
        List<Integer> neighbours = links.at(round);
        List<Integer> senders = neighbours.stream().filter(j -> awake(j, round)).toList();
        return links.exchange(awake ? neighbours : List.of(), senders, x.length, j -> x)
                .map(arrived -> {
                    neighbours.forEach(j -> update(j, awake ? x : null, arrived.get(j)));
                    return true;
                });
    }

    /** Remark 1: in each round about half of the nodes update, and the seed tells everyone which. */
    private boolean awake(int member, int round) {
        return !asynchronous || Chance.of(seat.seed(), member, round).nextBoolean();
    }

    /** (21). */
    private void minimise() {
        double[] f = new double[x.length];
        double onBias = 0;
        for (int j : links.all()) {
            double[] p = penalty(j);
            onBias += p[x.length - 1];
            for (int k = 0; k < f.length; k++) {
                f[k] += p[k] * theirs.x[j][k] - theirs.beta[j][k];
            }
        }
        Arithmetic.assign(x, local.solve(gamma.value() * links.all().size(), onBias, f));
    }

    /** Both halves move from the link's old state. A node that slept has no new x. */
    private void update(int j, double @Nullable [] ownX, double @Nullable [] theirX) {
        double[] ownBeta = ownX == null ? own.beta[j] : beta(j, ownX, theirs);
        if (theirX != null) {
            Arithmetic.moveTowards(theirs.beta[j], averaging, beta(j, theirX, own));
            Arithmetic.moveTowards(theirs.x[j], averaging, theirX);
        }
        if (ownX != null) {
            Arithmetic.moveTowards(own.beta[j], averaging, ownBeta);
            Arithmetic.moveTowards(own.x[j], averaging, ownX);
        }
    }

    /** β(i|j) = −β(j|i) + P·(xⱼ − xᵢ), for the node whose x is {@code next}. */
    private double[] beta(int j, double[] next, Half other) {
        double[] p = penalty(j);
        double[] beta = new double[next.length];
        for (int k = 0; k < beta.length; k++) {
            beta[k] = -other.beta[j][k] + p[k] * (other.x[j][k] - next[k]);
        }
        return beta;
    }

    /** The diagonal of P in (20). Its m − 1 is a degree, and both ends need the same P, so each gives half. */
    private double[] penalty(int j) {
        Graph graph = seat.topology().union();
        double extra = 0.5 / Math.max(1, graph.degree(seat.self())) + 0.5 / Math.max(1, graph.degree(j));
        return Arithmetic.diagonal(x.length, gamma.value(), gamma.value() + extra);
    }

    @Override
    public double[] estimate() {
        return x;
    }

    @Override
    public Flow<?> review(int round, double[] mean, Standing standing) {
        return local.certify(mean, standing);
    }

    @Override
    public Flow<?> tune(int round) {
        return gamma.tune(round, own.beta, own.x);
    }
}
