package org.entente.federation.topology;

import java.util.List;

/** The graph of each round: one fixed graph, or a schedule that repeats. */
public final class Topology {
    private final List<Graph> schedule;
    private final Graph union;

    public Topology(List<Graph> schedule) {
        this.schedule = List.copyOf(schedule);
        this.union =
                new Graph(schedule.get(0).size(), (a, b) -> schedule.stream().anyMatch(g -> g.linked(a, b)));
    }

    public static Topology fixed(Graph graph) {
        return new Topology(List.of(graph));
    }

    /** The graph of a round, counted from 1. */
    public Graph at(int round) {
        return schedule.get(Math.floorMod(round - 1, schedule.size()));
    }

    /** The rounds after which the schedule repeats. */
    public int period() {
        return schedule.size();
    }

    /** Every edge that some round has. Sums travel on a spanning tree of this graph. */
    public Graph union() {
        return union;
    }
}
