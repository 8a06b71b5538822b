package org.entente.benchmark.papers;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.entente.federation.algorithm.Solution;
import org.entente.federation.algorithm.Task;
import org.entente.federation.algorithm.neighbour.PublishedMethod;
import org.entente.federation.algorithm.neighbour.Run;
import org.entente.federation.flow.Journal;
import org.entente.federation.flow.Progress;
import org.entente.federation.flow.Seat;
import org.entente.federation.memory.Lockstep;
import org.entente.federation.spec.SessionSpec;
import org.entente.federation.topology.Graph;
import org.entente.svm.linear.Problem;
import org.entente.svm.simd.Simd;

/** A method's nodes in lockstep, to be taken through the rounds one at a time or run as a session runs them. */
final class Network {
    static final SessionSpec DEFAULTS = SessionSpec.fromJson("{}");

    private final PublishedMethod method;
    private final SessionSpec spec;
    private final Lockstep lockstep;
    private final List<Progress> progress = new ArrayList<>();
    private List<Run<?>> runs = List.of();

    /** {@code problems} holds each node's list of classifiers. */
    Network(PublishedMethod method, SessionSpec spec, Lockstep lockstep, List<List<Problem>> problems) {
        this.method = method;
        this.spec = spec;
        this.lockstep = lockstep;
        open(problems);
    }

    /** One classifier, with one problem a node. */
    static Network of(PublishedMethod method, SessionSpec spec, Graph graph, List<Problem> problems) {
        return new Network(method, spec, new Lockstep(graph, 1), single(problems));
    }

    static List<List<Problem>> single(List<Problem> problems) {
        return problems.stream().map(List::of).toList();
    }

    /** Goes on with these rows, as an online session does. */
    void open(List<List<Problem>> problems) {
        Journal first = new Journal() {
            @Override
            public void round(Progress round) {
                progress.add(round);
            }
        };
        long rows = problems.stream().mapToLong(own -> own.get(0).size()).sum();
        runs = lockstep.run(seat -> {
            Seat.Resume resume = runs.isEmpty()
                    ? null
                    : new Seat.Resume(runs.get(seat.self()).snapshot(), false);
            Seat own = seat.with(seat.self() == 0 ? first : Journal.SILENT, resume);
            return method.open(Task.of(own, spec, problems.get(seat.self()), rows))
                    .<Run<?>>map(run -> run);
        });
    }

    /** Rounds with no review, and so with no change of penalty. */
    void step(int rounds) {
        for (int round = 0; round < rounds; round++) {
            lockstep.run(seat -> runs.get(seat.self()).step());
        }
    }

    Solution finish(int maxRounds) {
        return lockstep.run(seat -> runs.get(seat.self()).finish(maxRounds)).get(0);
    }

    /** The first review of {@link #finish} with an objective that low, or {@link Integer#MAX_VALUE}. */
    int roundsTo(double objective) {
        return progress.stream()
                .filter(round -> round.objective() != null && round.objective() <= objective)
                .mapToInt(Progress::round)
                .findFirst()
                .orElse(Integer.MAX_VALUE);
    }

    /** One node's classifiers. */
    List<double[]> estimates(int node) {
        return runs.get(node).nodes().stream().map(each -> each.estimate()).toList();
    }

    /** The mean over the nodes of a measure of their first classifier. */
    double mean(ToDoubleFunction<double[]> measure) {
        return IntStream.range(0, runs.size())
                .mapToDouble(node -> measure.applyAsDouble(estimates(node).get(0)))
                .average()
                .orElseThrow();
    }

    static double distance(double[] a, double[] b) {
        double[] difference = a.clone();
        Simd.add(difference, -1, b);
        return Math.sqrt(Simd.dot(difference, difference));
    }
}
