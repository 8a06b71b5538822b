package org.entente.benchmark.papers;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.entente.benchmark.papers.Cloud.Classes;
import org.entente.benchmark.papers.Cloud.Gaussian;
import org.entente.benchmark.plot.Axis;
import org.entente.benchmark.plot.Plot;
import org.entente.federation.algorithm.mom.MomDsvm;
import org.entente.federation.spec.SessionSpec;
import org.entente.federation.topology.Graph;
import org.entente.svm.linear.Problem;

/** Forero's test cases 1, 4, 5 and 6: the nodes' mean risk (11) on two Gaussian classes, round by round. */
record ForeroRisk(Classes classes, Graph graph, int rowsEach, int testRows) {
    static final Classes CASE_1 = new Classes(new Gaussian(1, -1, -1, 1, 2), new Gaussian(-1, 1, 1, 1, 2));

    private static final Classes CASE_5 = new Classes(new Gaussian(1, 0, 0, 0.6, 0.4), new Gaussian(-1, 2, 2, 1, 2));
    private static final double BAYES_RISK = 0.1103;
    private static final double ETA = 10;
    private static final double JC = 20;
    private static final int RUNS = 100;

    static void synthetic(Report report) {
        ForeroRisk test = new ForeroRisk(CASE_1, RandomGraph.like(30, 3.267, 0.0448, report), 10, 600);
        Plot plot = new Plot("Test case 1: 30 nodes, η = 10", Axis.log("round"), Axis.linear("risk"));
        int rounds = 200;
        for (int jc : new int[] {1, 20, 100}) {
            double[] risk = report.mean(RUNS, random -> test.risks(test.spec(jc), rounds, random));
            report.print("JC = %3d: risk %.4f after 10 rounds, %.4f after %d", jc, risk[9], risk[rounds - 1], rounds);
            plot.line("JC = " + jc, Report.steps(rounds, 1), risk);
        }
        double[] others = report.mean(RUNS, test::centralisedAndAlone);
        report.print("centralised %.4f, each node alone %.4f, Bayes %.4f", others[0], others[1], BAYES_RISK);
        report.draw(
                plot.level("alone", others[1]).level("centralised", others[0]).level("Bayes", BAYES_RISK));
    }

    static void communication(Report report) {
        ForeroRisk test = new ForeroRisk(CASE_1, Graph.ring(30), 20, 1200);
        int rounds = 40;
        int scalarsPerRound = 3 * test.graph.size();
        double[] risk = report.mean(RUNS, random -> test.risks(test.spec(JC), rounds, random));
        IntStream.range(0, rounds)
                .filter(t -> risk[t] <= 0.1159)
                .findFirst()
                .ifPresentOrElse(
                        t -> report.print(
                                "a risk of 0.1159 after %d rounds, or %d scalars (paper: 1260)",
                                t + 1, (t + 1) * scalarsPerRound),
                        () -> report.print("a risk of 0.1159 is not reached in %d rounds", rounds));
        report.draw(new Plot("Test case 4: a ring of 30", Axis.linear("scalars broadcast"), Axis.linear("risk"))
                .line("MoM-DSVM", Report.steps(rounds, scalarsPerRound), risk)
                .dots("the paper's", new double[] {1260}, new double[] {0.1159}, 4));
    }

    static void noise(Report report, boolean noisyLinks) {
        ForeroRisk test = new ForeroRisk(CASE_5, RandomGraph.like(8, 2.5, 0.4194, report), 50, 600);
        String title = noisyLinks ? "Test case 6: noisy links" : "Test case 5: perturbed transmissions";
        Plot plot = new Plot(title, Axis.linear("round"), Axis.linear("risk"));
        int rounds = 300;
        for (double variance : new double[] {0, 0.01, 0.1, 1}) {
            SessionSpec spec = test.spec(JC).with("noise", Math.sqrt(variance)).with("noisyLinks", noisyLinks);
            double[] risk = report.mean(RUNS, random -> test.risks(spec, rounds, random));
            report.print(
                    "variance %.2f: risk %.4f in rounds 101 to 200, %.4f in 201 to 300",
                    variance,
                    Arrays.stream(risk, 100, 200).average().orElseThrow(),
                    Arrays.stream(risk, 200, 300).average().orElseThrow());
            plot.line("σ² = " + variance, Report.steps(rounds, 1), risk);
        }
        report.draw(plot);
    }

    private SessionSpec spec(double jc) {
        return Network.DEFAULTS.with("eta", ETA).with("C", jc / graph.size());
    }

    private double[] risks(SessionSpec spec, int rounds, Random random) {
        List<Cloud> nodes = classes.draw(graph.size(), rowsEach, random);
        Problem test = classes.draw(testRows, random).problem();
        Network network = Network.of(new MomDsvm(random), spec, graph, Cloud.problems(nodes));
        double[] risks = new double[rounds];
        for (int t = 0; t < rounds; t++) {
            network.step(1);
            risks[t] = network.mean(v -> Cloud.risk(test, v));
        }
        return risks;
    }

    private double[] centralisedAndAlone(Random random) {
        List<Cloud> nodes = classes.draw(graph.size(), rowsEach, random);
        Problem test = classes.draw(testRows, random).problem();
        double c = JC / graph.size();
        return new double[] {
            Cloud.risk(test, Cloud.pooled(nodes).centralised().linear(c)),
            nodes.stream()
                    .mapToDouble(node -> Cloud.risk(test, node.centralised().linear(c)))
                    .average()
                    .orElseThrow()
        };
    }
}
