package org.entente.benchmark.papers;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.entente.benchmark.Benchmarks;
import org.entente.benchmark.plot.Axis;
import org.entente.benchmark.plot.Plot;
import org.entente.federation.algorithm.subgradient.Subgradient;
import org.entente.federation.memory.Lockstep;
import org.entente.federation.spec.SessionSpec;
import org.entente.federation.topology.Graph;
import org.entente.svm.encode.Encoding;
import org.entente.svm.encode.RandomFeatures;
import org.entente.svm.linear.Problem;
import org.entente.svm.read.TableReader;
import org.entente.svm.table.Table;

/** Wang, Lin and Qin's two simulations, with one row a round unless said otherwise. Their λ is 1/(C·N). */
final class Wang {
    private static final int[][] PAIRS = {{0, 1}, {0, 2}, {1, 2}};
    /** The paper gives no width. This is about 1 over the total variance of Iris, the width that a session takes. */
    private static final double IRIS_WIDTH = 0.22;

    private static final int RUNS = 20;
    private static final int POINTS = 10;

    private Wang() {}

    /** Simulation 5.1: both agents hold all 150 flowers, and are tested on them. */
    static void iris(Report report) {
        Table iris = TableReader.read(Benchmarks.data("raw/iris.data"));
        Plot plot = new Plot("Iris, one against one", Axis.linear("round"), Axis.linear("accuracy"));
        for (int d : new int[] {2, 10, 50}) {
            double[] accuracy = report.mean(RUNS, random -> irisAccuracies(iris, d, random));
            report.print(
                    "d = %2d: accuracy %.3f after 300 rounds, %.3f after 3000", d, accuracy[0], accuracy[POINTS - 1]);
            plot.line("d = " + d, Report.steps(POINTS, 300), accuracy);
        }
        report.draw(plot);
    }

    private static double[] irisAccuracies(Table table, int d, Random random) {
        RandomFeatures map = new RandomFeatures(IRIS_WIDTH, 2 * d, random.nextLong());
        Labelled iris = Labelled.of(
                table, new Encoding(Labelled.encoding(List.of(table), false).features(), false, map));
        List<String> species = iris.labels().stream().distinct().toList();
        List<Problem> problems = Arrays.stream(PAIRS)
                .map(pair -> iris.problem(
                        species.get(pair[0]),
                        row -> species.indexOf(iris.labels().get(row)) != 3 - pair[0] - pair[1]))
                .toList();
        SessionSpec spec = Network.DEFAULTS.with("batchSize", 1).with("C", 1 / (0.005 * 200));
        Network network = new Network(
                new Subgradient(), spec, new Lockstep(Graph.line(2), random.nextLong()), List.of(problems, problems));
        double[] accuracies = new double[POINTS];
        for (int point = 0; point < POINTS; point++) {
            network.step(300);
            List<double[]> classifiers = network.estimates(0);
            accuracies[point] = accuracy(iris, species, row -> {
                double[] votes = new double[species.size()];
                IntStream.range(0, PAIRS.length)
                        .forEach(k -> votes[PAIRS[k][iris.rows().dot(row, classifiers.get(k)) > 0 ? 0 : 1]]++);
                return votes;
            });
        }
        return accuracies;
    }

    /** Simulation 5.2: ten digits, one against the rest, on a ring of four agents. */
    static void usps(Report report) {
        List<Table> sites = Benchmarks.sites("usps");
        Encoding encoding = Labelled.encoding(sites, false);
        List<String> digits = IntStream.range(0, 10).mapToObj(String::valueOf).toList();
        List<List<Problem>> problems = sites.stream()
                .map(site -> Labelled.of(site, encoding))
                .map(site -> digits.stream().map(site::problem).toList())
                .toList();
        Labelled test = Labelled.of(Benchmarks.test("usps"), encoding);
        Plot plot =
                new Plot("USPS on 4 agents, λ = 7e-7", Axis.linear("round"), Axis.linear("agent 1's test accuracy"));
        for (int batch : new int[] {1, 32}) {
            SessionSpec spec = Network.DEFAULTS.with("batchSize", batch).with("C", 1 / (7e-7 * 7291));
            Network network = new Network(new Subgradient(), spec, new Lockstep(Graph.ring(4), 1), problems);
            double[] first = new double[POINTS];
            for (int point = 0; point < POINTS; point++) {
                network.step(250);
                first[point] = oneAgainstRest(test, digits, network.estimates(0));
            }
            for (int agent = 0; agent < sites.size(); agent++) {
                report.print(
                        "batch %2d, agent %d: %.4f after 2500 rounds",
                        batch, agent + 1, oneAgainstRest(test, digits, network.estimates(agent)));
            }
            plot.line("batch of " + batch, Report.steps(POINTS, 250), first);
        }
        report.draw(plot.level("the paper's", 0.8864));
    }

    private static double oneAgainstRest(Labelled test, List<String> classes, List<double[]> classifiers) {
        return accuracy(
                test,
                classes,
                row -> classifiers.stream()
                        .mapToDouble(v -> test.rows().dot(row, v))
                        .toArray());
    }

    private static double accuracy(Labelled test, List<String> classes, IntFunction<double[]> scores) {
        long right = IntStream.range(0, test.labels().size())
                .filter(row -> {
                    double[] score = scores.apply(row);
                    int best = IntStream.range(0, score.length)
                            .boxed()
                            .max(Comparator.comparingDouble(k -> score[k]))
                            .orElseThrow();
                    return classes.get(best).equals(test.labels().get(row));
                })
                .count();
        return (double) right / test.labels().size();
    }
}
