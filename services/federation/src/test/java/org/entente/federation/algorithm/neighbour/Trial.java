package org.entente.federation.algorithm.neighbour;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.entente.federation.algorithm.Algorithm;
import org.entente.federation.algorithm.Solution;
import org.entente.federation.algorithm.Task;
import org.entente.federation.flow.Journal;
import org.entente.federation.flow.Progress;
import org.entente.federation.flow.Seat;
import org.entente.federation.flow.Snapshot;
import org.entente.federation.memory.Lockstep;
import org.entente.federation.spec.SessionSpec;
import org.entente.federation.topology.Graph;
import org.entente.federation.topology.Topology;
import org.entente.svm.linear.Problem;

/** One run of a method in lockstep, with all that it told the journals and sent along edges. */
public final class Trial {
    /** Four members, in two pairs that change each round: no single round is connected. */
    public static final Topology SWITCHING =
            new Topology(List.of(new Graph(4, (a, b) -> a / 2 == b / 2), new Graph(4, (a, b) -> a + b == 3)));

    /** A message along an edge. */
    public record Sent(int round, int from, int to, byte[] bytes) {}

    /** One member's journal. */
    public record Diary(List<Progress> rounds, List<Snapshot> checkpoints, List<String> warnings) implements Journal {
        Diary() {
            this(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
        }

        @Override
        public void round(Progress progress) {
            rounds.add(progress);
        }

        @Override
        public void checkpoint(Snapshot state) {
            checkpoints.add(Snapshot.fromBytes(state.toBytes()));
        }

        @Override
        public void warn(String warning) {
            warnings.add(warning);
        }
    }

    private static final int RECORDED_ROUNDS = 100;

    private final Algorithm method;
    private final Sites sites;
    private final List<Diary> diaries;
    private final List<Sent> sent = new ArrayList<>();
    private Topology topology;
    private SessionSpec spec = SessionSpec.fromJson("{}");
    private IntFunction<Seat.Resume> resume = member -> null;
    private UnaryOperator<Task> change = task -> task;
    private List<Solution> solutions = List.of();

    /** On a ring, unless told otherwise. */
    public Trial(Algorithm method, Sites sites) {
        this.method = method;
        this.sites = sites;
        this.topology = Topology.fixed(Graph.ring(sites.size()));
        this.diaries = Stream.generate(Diary::new).limit(sites.size()).toList();
    }

    public Trial on(Topology topology) {
        this.topology = topology;
        return this;
    }

    public Trial on(Graph graph) {
        return on(Topology.fixed(graph));
    }

    public Trial with(String field, Object value) {
        spec = spec.with(field, value);
        return this;
    }

    public Trial from(IntFunction<Seat.Resume> resume) {
        this.resume = resume;
        return this;
    }

    public Trial changing(UnaryOperator<Task> change) {
        this.change = change;
        return this;
    }

    /** The solution, after checking that all members have the same bits and that only the rounds' edges were used. */
    public Solution run() {
        Lockstep.Observer observer = new Lockstep.Observer() {
            @Override
            public void sent(int from, int to, byte[] message) {
                List<Progress> past = diaries.get(to).rounds;
                Seat.Resume start = resume.apply(to);
                int round = past.size()
                        + 1
                        + (start != null && start.sameRows() ? start.state().round() : 0);
                assertTrue(topology.at(round).linked(from, to), "round " + round + " has no such edge");
                if (round <= RECORDED_ROUNDS) {
                    sent.add(new Sent(round, from, to, message));
                }
            }
        };
        solutions = new Lockstep(topology, 7, observer).run(seat -> {
            Seat own = seat.with(diaries.get(seat.self()), resume.apply(seat.self()));
            List<Problem> problems = List.of(sites.problem(seat.self()));
            return method.train(
                    change.apply(Task.of(own, spec, problems, sites.pooled().size())));
        });
        Solution first = solutions.get(0);
        for (int member = 1; member < solutions.size(); member++) {
            assertArrayEquals(
                    first.classifiers().toArray(),
                    solutions.get(member).classifiers().toArray());
            assertEquals(diaries.get(0).rounds, diaries.get(member).rounds);
        }
        return first;
    }

    public Solution solution(int member) {
        return solutions.get(member);
    }

    public Diary diary(int member) {
        return diaries.get(member);
    }

    public List<Sent> sent() {
        return sent;
    }
}
