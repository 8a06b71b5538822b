package org.entente.benchmark.papers;

import java.util.Comparator;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.entente.federation.topology.Graph;

/** Stands in for a paper's network, of which it gives only the size, the mean degree and the algebraic connectivity. */
final class RandomGraph {
    private static final int DRAWS = 3000;

    private RandomGraph() {}

    /** Of many sensor fields with that mean degree, the connected one that is closest in connectivity. */
    static Graph like(int size, double meanDegree, double connectivity, Report report) {
        Random random = new Random(1);
        int edges = (int) Math.round(size * meanDegree / 2);
        Graph graph = Stream.generate(() -> field(size, edges, random))
                .limit(DRAWS)
                .filter(Graph::connected)
                .min(Comparator.comparingDouble(each -> Math.abs(each.algebraicConnectivity() - connectivity)))
                .orElseThrow();
        report.print(
                "%d nodes, %d edges, connectivity %.4f (paper: %.4f)",
                size, edges, graph.algebraicConnectivity(), connectivity);
        return graph;
    }

    /** Points in a square, with the closest pairs linked. */
    private static Graph field(int size, int edges, Random random) {
        double[][] at =
                Stream.generate(() -> random.doubles(2).toArray()).limit(size).toArray(double[][]::new);
        double range = IntStream.range(0, size)
                .boxed()
                .flatMapToDouble(b -> IntStream.range(0, b).mapToDouble(a -> Network.distance(at[a], at[b])))
                .sorted()
                .toArray()[edges - 1];
        return new Graph(size, (a, b) -> Network.distance(at[a], at[b]) <= range);
    }
}
