package org.entente.benchmark.papers;

import java.util.List;
import java.util.Objects;
import org.entente.benchmark.Benchmarks;
import org.entente.benchmark.plot.Axis;
import org.entente.benchmark.plot.Plot;
import org.entente.federation.algorithm.Solution;
import org.entente.federation.algorithm.mom.MomDsvm;
import org.entente.federation.spec.SessionSpec;
import org.entente.federation.topology.Graph;
import org.entente.svm.encode.Encoding;
import org.entente.svm.linear.Problem;
import org.entente.svm.table.Table;

/** Forero's test case 3: MNIST's 2 against 9 on 25 nodes, of which 24 hold a single digit. */
record ForeroMnist(Report report, List<Problem> problems, Problem test, Plot plot) {
    private static final double PAPER = 0.018;
    private static final int POINTS = 40;
    private static final int ROUNDS_PER_POINT = 10;

    static void run(Report report) {
        List<Table> sites = Benchmarks.sites("mnist-2v9");
        Encoding encoding = Labelled.encoding(sites, false);
        ForeroMnist mnist = new ForeroMnist(
                report,
                sites.stream()
                        .map(site -> Labelled.of(site, encoding).problem("1"))
                        .toList(),
                Labelled.of(Benchmarks.test("mnist-2v9"), encoding).problem("1"),
                new Plot("Test case 3: MNIST, 2 against 9", Axis.linear("round"), Axis.log("nodes' mean test error")));
        mnist.on("random", RandomGraph.like(25, 12.8, 3.2425, report), 5, 1, 10);
        mnist.on("ring", Graph.ring(25), 1, 10, 100);
        report.draw(mnist.plot.level("paper, centralised", PAPER));
    }

    private void on(String name, Graph graph, double jc, int... etas) {
        SessionSpec spec = Network.DEFAULTS.with("C", jc / graph.size());
        for (int eta : etas) {
            Network network = Network.of(new MomDsvm(), spec.with("eta", eta), graph, problems);
            double[] errors = new double[POINTS];
            for (int point = 0; point < POINTS; point++) {
                network.step(ROUNDS_PER_POINT);
                errors[point] = network.mean(v -> Cloud.risk(test, v));
            }
            report.print(
                    "%s, eta = %d: error %.4f after 50 rounds, %.4f after 400",
                    name, eta, errors[4], errors[POINTS - 1]);
            plot.line(name + ", η = " + eta, Report.steps(POINTS, ROUNDS_PER_POINT), errors);
        }
        Solution solution = Network.of(new MomDsvm(), spec, graph, problems).finish(2000);
        report.print(
                "%s, eta left out: gap %.4f after %d rounds, common model's error %.4f",
                name,
                Objects.requireNonNull(solution.gap()),
                solution.rounds(),
                Cloud.risk(test, solution.classifiers().get(0)));
    }
}
