package org.entente.benchmark.papers;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.entente.benchmark.plot.Axis;
import org.entente.benchmark.plot.Plot;
import org.entente.federation.algorithm.admm.Admm;
import org.entente.federation.algorithm.neighbour.PublishedMethod;
import org.entente.federation.algorithm.pdmm.Pdmm;
import org.entente.federation.spec.SessionSpec;
import org.entente.federation.topology.Graph;

/** Zhang and Heusdens's figure 1. They do not give their two classes, so these are Forero's. */
final class PdmmAgainstAdmm {
    private static final int NODES = 3;
    /** Their C = 1 is each node's. */
    private static final double C = 1.0 / NODES;

    private static final int RUNS = 10;
    private static final int MAX_ROUNDS = 1000;
    private static final double[] PENALTIES =
            IntStream.rangeClosed(20, 110).asDoubleStream().toArray();

    private PdmmAgainstAdmm() {}

    static void run(Report report) {
        SessionSpec spec = Network.DEFAULTS.with("C", C);
        Plot plot = new Plot(
                "PDMM against ADMM on 3 nodes", Axis.linear("γ or ρ"), Axis.linear("rounds to an error of 0.001"));
        double[] admm = rounds(report, new Admm(), spec, "rho");
        plot.line("ADMM", PENALTIES, admm);
        report.print("admm: %.1f rounds at 20, %.1f at 110", admm[0], admm[admm.length - 1]);
        for (double averaging : new double[] {1, 0.8}) {
            double[] pdmm = rounds(report, new Pdmm(), spec.with("averaging", averaging), "gamma");
            plot.line(averaging == 1 ? "PDMM" : "PDMM, averaged", PENALTIES, pdmm);
            report.print(
                    "pdmm, averaging %.1f: %.1f rounds at 20, %.1f at 110; fewer than admm at %d of %d penalties",
                    averaging,
                    pdmm[0],
                    pdmm[pdmm.length - 1],
                    IntStream.range(0, pdmm.length)
                            .filter(p -> pdmm[p] < admm[p])
                            .count(),
                    pdmm.length);
        }
        report.draw(plot);
    }

    private static double[] rounds(Report report, PublishedMethod method, SessionSpec spec, String field) {
        return report.mean(RUNS, random -> {
            List<Cloud> nodes = ForeroRisk.CASE_1.draw(NODES, 400, random);
            double[] global = Cloud.pooled(nodes).centralised().linear(C);
            return Arrays.stream(PENALTIES)
                    .mapToObj(penalty ->
                            Network.of(method, spec.with(field, penalty), Graph.complete(NODES), Cloud.problems(nodes)))
                    .mapToDouble(network -> roundsTo(global, network))
                    .toArray();
        });
    }

    /** By the error (25). */
    private static int roundsTo(double[] global, Network network) {
        for (int round = 1; round < MAX_ROUNDS; round++) {
            network.step(1);
            double[] mean = IntStream.range(0, global.length)
                    .mapToDouble(k -> network.mean(v -> v[k]))
                    .toArray();
            if (Math.pow(Network.distance(mean, global), 2) < 1e-3) {
                return round;
            }
        }
        return MAX_ROUNDS;
    }
}
