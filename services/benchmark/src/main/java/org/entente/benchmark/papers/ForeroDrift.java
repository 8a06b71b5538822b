package org.entente.benchmark.papers;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.entente.benchmark.papers.Cloud.Classes;
import org.entente.benchmark.papers.Cloud.Gaussian;
import org.entente.benchmark.papers.Cloud.Point;
import org.entente.benchmark.plot.Axis;
import org.entente.benchmark.plot.Plot;
import org.entente.federation.algorithm.mom.MomDsvm;
import org.entente.federation.topology.Graph;

/** Forero's test case 2: the nodes' mean distance from the centralised SVM while their rows come and go. */
final class ForeroDrift {
    private static final Classes BEFORE = ForeroRisk.CASE_1;
    private static final Classes AFTER = new Classes(new Gaussian(1, -1, 5, 1, 2), BEFORE.negative());
    private static final int[] ETAS = {1, 10, 30};
    private static final int ROUNDS = 700;
    private static final int RUNS = 100;
    private static final double C = 2;
    private static final int VISITORS = 8;

    private ForeroDrift() {}

    static void run(Report report) {
        Graph graph = RandomGraph.like(10, 2.8, 0.3267, report);
        double[] all = report.mean(RUNS, random -> distances(graph, random));
        Plot plot = new Plot(
                "Test case 2: rows that come and go", Axis.linear("round"), Axis.log("distance from centralised"));
        for (int e = 0; e < ETAS.length; e++) {
            double[] distance = Arrays.copyOfRange(all, e * ROUNDS, (e + 1) * ROUNDS);
            report.print(
                    "eta = %2d: distance %.3f at round 99, %.3f at 299, %.3f at 300, %.3f at 499, %.3f at 500, %.3f at 699",
                    ETAS[e], distance[99], distance[299], distance[300], distance[499], distance[500], distance[699]);
            plot.line("η = " + ETAS[e], Report.steps(ROUNDS, 1), distance);
        }
        report.draw(plot);
    }

    /** The curves of all η, one after another. */
    private static double[] distances(Graph graph, Random random) {
        List<Cloud> nodes = Stream.generate(() -> new Cloud(new ArrayList<>(List.of(BEFORE.draw(random)))))
                .limit(graph.size())
                .toList();
        List<Network> networks = Arrays.stream(ETAS)
                .mapToObj(eta -> Network.DEFAULTS.with("eta", eta).with("C", C))
                .map(spec -> Network.of(new MomDsvm(), spec, graph, Cloud.problems(nodes)))
                .toList();
        List<List<Point>> outdated =
                Stream.<List<Point>>generate(ArrayList::new).limit(graph.size()).toList();
        double[] distances = new double[ETAS.length * ROUNDS];
        double[] centralised = {};
        for (int t = 0; t < ROUNDS; t++) {
            if (t < 20 || (t >= 100 && t < 120) || t == 300 || t == 500) {
                for (int j = 0; j < graph.size(); j++) {
                    change(t, nodes.get(j).points(), outdated.get(j), random);
                }
                networks.forEach(network -> network.open(Network.single(Cloud.problems(nodes))));
                centralised = Cloud.pooled(nodes).centralised().linear(C);
            }
            double[] target = centralised;
            for (int e = 0; e < ETAS.length; e++) {
                networks.get(e).step(1);
                distances[e * ROUNDS + t] = networks.get(e).mean(v -> Network.distance(v, target));
            }
        }
        return distances;
    }

    private static void change(int t, List<Point> rows, List<Point> outdated, Random random) {
        if (t < 20) {
            rows.add(BEFORE.draw(random));
            outdated.clear();
            rows.stream().filter(point -> point.label() == 1).forEach(outdated::add);
        } else if (t < 120) {
            rows.add(AFTER.draw(random));
            if (!outdated.isEmpty()) {
                rows.remove(outdated.remove(0));
            }
        } else if (t == 300) {
            Stream.generate(() -> BEFORE.positive().draw(random))
                    .limit(VISITORS)
                    .forEach(rows::add);
        } else {
            rows.subList(rows.size() - VISITORS, rows.size()).clear();
        }
    }
}
