package org.entente.benchmark.papers;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.entente.benchmark.papers.Cloud.Gaussian;
import org.entente.benchmark.papers.Cloud.Point;
import org.entente.benchmark.plot.Axis;
import org.entente.benchmark.plot.Plot;
import org.entente.federation.algorithm.Solution;
import org.entente.federation.algorithm.Task;
import org.entente.federation.algorithm.splitting.DouglasRachford;
import org.entente.federation.flow.Journal;
import org.entente.federation.flow.Seat;
import org.entente.federation.memory.Lockstep;
import org.entente.federation.spec.SessionSpec;
import org.entente.federation.topology.Graph;

/** Côté's figure 1: six agents on a ring with four points each, and ε = γ = λ = 1. */
record Cote(List<Cloud> agents, long seed) {
    private static final Gaussian CENTRE = new Gaussian(1, 0, 0, 0.2, 0.3);
    private static final Gaussian LEFT = new Gaussian(-1, -2, 2, 0.5, 1);
    private static final Gaussian RIGHT = new Gaussian(-1, 2, 2, 0.5, 2);
    private static final double WIDTH = 1 / 1.8;
    private static final int[] ROUNDS = {10, 20, 50, 100, 200, 500, 1000, 2000, 5000, 10_000};
    private static final int RUNS = 5;
    private static final double GRID = 0.04;

    static void run(Report report) {
        Plot errors = new Plot("Agent 1 against the centralised SVM", Axis.log("round"), Axis.log("relative error"));
        List<Plot> boundaries = new ArrayList<>();
        for (int points : new int[] {20, 100, 500}) {
            double[] error = report.mean(RUNS, random -> {
                Cote draw = draw(random);
                KernelModel exact = KernelModel.withLoss(Cloud.pooled(draw.agents), WIDTH, 1);
                List<KernelModel> models = draw.models(points);
                if (points == 500 && boundaries.isEmpty()) {
                    boundaries.add(draw.boundaries(exact, models.get(ROUNDS.length - 1)));
                }
                return models.stream()
                        .mapToDouble(model -> model.errorFrom(exact))
                        .toArray();
            });
            report.print(
                    "%3d shared points: error %.3f at agent 1, %.3f in the common model",
                    points, error[ROUNDS.length - 1], error[ROUNDS.length]);
            errors.line(
                    points + " points",
                    Arrays.stream(ROUNDS).asDoubleStream().toArray(),
                    Arrays.copyOf(error, ROUNDS.length));
        }
        report.draw(errors);
        report.draw("-boundary", boundaries.get(0));
    }

    private static Cote draw(Random random) {
        Stream<Point> points = Stream.generate(
                () -> (random.nextBoolean() ? CENTRE : random.nextDouble() < 0.3 ? LEFT : RIGHT).draw(random));
        List<Point> all = points.limit(24).toList();
        return new Cote(
                IntStream.range(0, 6)
                        .mapToObj(i -> new Cloud(all.subList(4 * i, 4 * i + 4)))
                        .toList(),
                random.nextLong());
    }

    /** Agent 1's model after each number of rounds, and last the common model. */
    private List<KernelModel> models(int points) {
        SessionSpec spec = Network.DEFAULTS
                .with("lossBudget", 1)
                .with("gamma", 1)
                .with("tolerance", 1e-12)
                .with("kernel", Map.of("type", "rbf", "gamma", WIDTH))
                .with("sharedPoints", points);
        List<KernelModel> models = new ArrayList<>();
        List<Solution> reached = List.of();
        for (int rounds : ROUNDS) {
            List<Solution> from = reached;
            reached = new Lockstep(Graph.ring(agents.size()), seed).run(seat -> {
                Seat own = seat.with(
                        Journal.SILENT,
                        from.isEmpty()
                                ? null
                                : new Seat.Resume(from.get(seat.self()).state(), true));
                return new DouglasRachford()
                        .train(Task.of(
                                own,
                                spec.with("maxRounds", rounds),
                                List.of(agents.get(seat.self()).problem()),
                                24));
            });
            models.add(KernelModel.of(Objects.requireNonNull(reached.get(0).own())));
        }
        models.add(KernelModel.of(Objects.requireNonNull(reached.get(0).common())));
        return models;
    }

    private Plot boundaries(KernelModel exact, KernelModel own) {
        Plot plot = new Plot("Decision boundaries, with 500 shared points", Axis.linear("x₁"), Axis.linear("x₂"));
        List<Point> all = Cloud.pooled(agents).points();
        dots(plot, "class +1", all.stream().filter(point -> point.label() > 0).toList(), 3.5);
        dots(plot, "class −1", all.stream().filter(point -> point.label() < 0).toList(), 3.5);
        dots(plot, "centralised", boundary(exact), 4);
        dots(plot, "agent 1", boundary(own), 1.5);
        return plot;
    }

    /** The points of a grid at which the score is about to change its sign. */
    private static List<Point> boundary(KernelModel model) {
        List<Point> crossings = new ArrayList<>();
        for (double x = -4; x < 4; x += GRID) {
            for (double y = -4; y < 5; y += GRID) {
                double score = model.score(x, y);
                if (score * model.score(x + GRID, y) < 0 || score * model.score(x, y + GRID) < 0) {
                    crossings.add(new Point(x, y, 0));
                }
            }
        }
        return crossings;
    }

    private static void dots(Plot plot, String name, List<Point> points, double radius) {
        plot.dots(
                name,
                points.stream().mapToDouble(Point::x).toArray(),
                points.stream().mapToDouble(Point::y).toArray(),
                radius);
    }
}
