package org.entente.benchmark.papers;

import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import org.entente.benchmark.Benchmarks;
import org.entente.federation.algorithm.Solution;
import org.entente.federation.algorithm.admm.Admm;
import org.entente.federation.algorithm.mom.MomDsvm;
import org.entente.federation.algorithm.neighbour.PublishedMethod;
import org.entente.federation.algorithm.pdmm.Pdmm;
import org.entente.federation.algorithm.projection.RandomProjection;
import org.entente.federation.algorithm.subgradient.Subgradient;
import org.entente.federation.memory.Lockstep;
import org.entente.federation.topology.Graph;
import org.entente.federation.topology.Topology;
import org.entente.svm.encode.Encoding;
import org.entente.svm.linear.Problem;
import org.entente.svm.table.Table;

/** How the methods do on real cases when nobody tunes them. */
final class Defaults {
    private static final int MAX_ROUNDS = 2000;
    private static final double WITHIN = 1.001;

    private record Case(String name, String positive, double optimum) {
        List<Problem> problems() {
            List<Table> sites = Benchmarks.sites(name);
            Encoding encoding = Labelled.encoding(sites, true);
            return sites.stream()
                    .map(site -> Labelled.of(site, encoding).problem(positive))
                    .toList();
        }
    }

    private record Shape(String name, IntFunction<Graph> graph) {}

    private static final Case HEART = new Case("heart", "yes", 387.528032);
    private static final List<Case> CASES =
            List.of(HEART, new Case("wdbc", "M", 26.525455), new Case("spam", "1", 881.491095));
    private static final List<Shape> SHAPES = List.of(
            new Shape("complete", Graph::complete),
            new Shape("ring", Graph::ring),
            new Shape("line", Graph::line),
            new Shape("star", Graph::star));

    private Defaults() {}

    /** The chosen penalty against the powers of two from ½ to 2048. */
    static void penalties(Report report) {
        report.print("rounds to a proven 1e-3, and in brackets to a true one: default / best of the grid");
        for (Case data : CASES) {
            List<Problem> problems = data.problems();
            for (Shape shape : SHAPES) {
                Graph graph = shape.graph.apply(problems.size());
                String mom = compare(new MomDsvm(), "eta", graph, problems, data.optimum);
                String pdmm = compare(new Pdmm(), "gamma", graph, problems, data.optimum);
                report.print("%-6s %-9s mom-dsvm %s   pdmm %s", data.name, shape.name, mom, pdmm);
            }
            Graph any = Graph.line(problems.size());
            report.print(
                    "%-6s %-9s admm     %s", data.name, "any", compare(new Admm(), "rho", any, problems, data.optimum));
        }
    }

    private static String compare(
            PublishedMethod method, String field, Graph graph, List<Problem> problems, double optimum) {
        Network chosen = Network.of(method, Network.DEFAULTS, graph, problems);
        int proven = chosen.finish(MAX_ROUNDS).rounds();
        int bestProven = MAX_ROUNDS;
        int bestTrue = MAX_ROUNDS;
        // From the middle of the grid outwards, so that the poor penalties can be cut short.
        for (int power : new int[] {5, 6, 4, 7, 3, 8, 2, 9, 1, 10, 0, 11, -1}) {
            Network tuned = Network.of(method, Network.DEFAULTS.with(field, Math.pow(2, power)), graph, problems);
            bestProven = tuned.finish(bestProven).rounds();
            bestTrue = Math.min(bestTrue, tuned.roundsTo(WITHIN * optimum));
        }
        return "%3d / %3d (%3d / %3d)".formatted(proven, bestProven, chosen.roundsTo(WITHIN * optimum), bestTrue);
    }

    /** The two slow methods on heart: on a ring, and in pairs that change each round. */
    static void stochastic(Report report) {
        Topology pairs =
                new Topology(List.of(new Graph(4, (a, b) -> a / 2 == b / 2), new Graph(4, (a, b) -> a + b == 3)));
        List<List<Problem>> problems = Network.single(HEART.problems());
        for (PublishedMethod method : List.of(new Subgradient(), new RandomProjection())) {
            for (Topology topology : List.of(Topology.fixed(Graph.ring(4)), pairs)) {
                Lockstep lockstep = new Lockstep(topology, 1, new Lockstep.Observer() {});
                Network network = new Network(method, Network.DEFAULTS, lockstep, problems);
                Solution solution = network.finish(method.describe().defaultMaxRounds());
                report.print(
                        "%-17s %-9s within 2%% after %d rounds; stops (%s) after %d, %.2f%% from the optimum",
                        method.describe().name(),
                        topology.period() == 1 ? "ring" : "switching",
                        network.roundsTo(1.02 * HEART.optimum),
                        solution.stopReason(),
                        solution.rounds(),
                        100 * (Objects.requireNonNull(solution.objective()) / HEART.optimum - 1));
            }
        }
    }
}
