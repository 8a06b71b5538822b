package org.entente.federation.topology;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apiguardian.api.API;

/** A shallowest spanning tree of a connected graph: the way that sums travel. */
@API(status = API.Status.INTERNAL)
public final class SpanningTree {
    private final int[] parents;

    /** {@code seed} chooses among the members that would do equally well as the root. */
    public SpanningTree(Graph graph, long seed) {
        int size = graph.size();
        int[] eccentricities = IntStream.range(0, size).map(graph::eccentricity).toArray();
        int root = IntStream.range(0, size)
                .mapToObj(i -> (i + Math.floorMod(seed, size)) % size)
                .min(Comparator.comparingInt(node -> eccentricities[node]))
                .orElseThrow();
        int[] depths = graph.distances(root);
        parents = IntStream.range(0, size)
                .map(node -> graph.neighbours(node).stream()
                        .filter(next -> depths[next] < depths[node])
                        .findFirst()
                        .orElse(-1))
                .toArray();
    }

    /** −1 for the root. */
    public int parent(int node) {
        return parents[node];
    }

    public List<Integer> children(int node) {
        return IntStream.range(0, parents.length)
                .filter(other -> parents[other] == node)
                .boxed()
                .toList();
    }
}
