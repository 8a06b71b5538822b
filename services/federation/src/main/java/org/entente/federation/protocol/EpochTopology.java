package org.entente.federation.protocol;

import java.util.List;
import java.util.function.BiPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.entente.federation.flow.SessionFailure;
import org.entente.federation.flow.SessionFailure.Cause;
import org.entente.federation.topology.Graph;
import org.entente.federation.topology.Topology;
import org.entente.federation.topology.TopologySpec;

/** Works out an epoch's topology from the members' joins, so that all of them find the same one. */
final class EpochTopology {
    private EpochTopology() {}

    /**
     * The spec's topology or, without one, every link that works, which may for a while be too few.
     *
     * @throws SessionFailure if no healing of links could make it work
     */
    static Topology of(Terms terms, List<String> roster, List<JoinStatement> joins) {
        BiPredicate<Integer, Integer> possible =
                (a, b) -> joins.get(a).listens() || joins.get(b).listens();
        TopologySpec spec = terms.topology();
        if (spec == null) {
            requireConnected(new Graph(roster.size(), possible), roster, "Give one of the members a peer port.");
            return Topology.fixed(working(
                    roster, joins, joins.stream().map(JoinStatement::down).toList()));
        }
        Topology topology = declared(spec, roster);
        for (int a = 0; a < roster.size(); a++) {
            for (int b : topology.union().neighbours(a)) {
                if (!possible.test(a, b)) {
                    throw new SessionFailure(
                            Cause.DISCONNECTED_TOPOLOGY,
                            "The topology links " + roster.get(a) + " and " + roster.get(b)
                                    + ", but neither has a peer port. Leave the topology out to use the links that work.");
                }
            }
        }
        return topology;
    }

    /** @throws SessionFailure if it does not connect the roster */
    static Topology declared(TopologySpec spec, List<String> roster) {
        Topology topology = spec.on(roster);
        requireConnected(topology.union(), roster, "Add edges, or leave the topology out.");
        return topology;
    }

    /** A link needs only one side to dial, so it counts until both sides find it down. */
    static Graph working(List<String> roster, List<JoinStatement> joins, List<List<String>> down) {
        return new Graph(
                roster.size(),
                (a, b) -> (joins.get(a).listens() || joins.get(b).listens())
                        && !(down.get(a).contains(roster.get(b)) && down.get(b).contains(roster.get(a))));
    }

    private static void requireConnected(Graph graph, List<String> roster, String remedy) {
        int[] hops = graph.distances(0);
        String cutOff = IntStream.range(0, hops.length)
                .filter(member -> hops[member] < 0)
                .mapToObj(roster::get)
                .collect(Collectors.joining(", "));
        if (!cutOff.isEmpty()) {
            throw new SessionFailure(
                    Cause.DISCONNECTED_TOPOLOGY,
                    "The topology is disconnected: no path leads from " + roster.get(0) + " to " + cutOff + ". "
                            + remedy);
        }
    }
}
