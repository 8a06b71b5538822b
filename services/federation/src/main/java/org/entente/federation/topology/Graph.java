package org.entente.federation.topology;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;

/** An undirected graph on the members 0 … size − 1. */
public final class Graph {
    private final List<List<Integer>> neighbours = new ArrayList<>();

    /** {@code linked} is asked with the lower number first. */
    public Graph(int size, BiPredicate<Integer, Integer> linked) {
        for (int node = 0; node < size; node++) {
            int a = node;
            neighbours.add(IntStream.range(0, size)
                    .filter(b -> a != b && linked.test(Math.min(a, b), Math.max(a, b)))
                    .boxed()
                    .toList());
        }
    }

    public static Graph complete(int size) {
        return new Graph(size, (a, b) -> true);
    }

    public static Graph ring(int size) {
        return new Graph(size, (a, b) -> b - a == 1 || b - a == size - 1);
    }

    public static Graph line(int size) {
        return new Graph(size, (a, b) -> b - a == 1);
    }

    /** Member 0 is the hub. */
    public static Graph star(int size) {
        return new Graph(size, (a, b) -> a == 0);
    }

    public int size() {
        return neighbours.size();
    }

    /** In ascending order. */
    public List<Integer> neighbours(int node) {
        return neighbours.get(node);
    }

    public int degree(int node) {
        return neighbours(node).size();
    }

    public boolean linked(int a, int b) {
        return neighbours(a).contains(b);
    }

    /** The hops from {@code start} to each member, or −1 where no path leads. */
    public int[] distances(int start) {
        int[] hops = new int[size()];
        Arrays.fill(hops, -1);
        hops[start] = 0;
        Deque<Integer> frontier = new ArrayDeque<>(List.of(start));
        while (!frontier.isEmpty()) {
            int node = frontier.remove();
            for (int next : neighbours(node)) {
                if (hops[next] < 0) {
                    hops[next] = hops[node] + 1;
                    frontier.add(next);
                }
            }
        }
        return hops;
    }

    public boolean connected() {
        return Arrays.stream(distances(0)).allMatch(hops -> hops >= 0);
    }

    /** The hops from {@code node} to the farthest member that it can reach. */
    int eccentricity(int node) {
        return Arrays.stream(distances(node)).max().orElseThrow();
    }

    public int diameter() {
        return IntStream.range(0, size()).map(this::eccentricity).max().orElseThrow();
    }

    /** The second smallest eigenvalue of the Laplacian: the larger it is, the faster neighbours agree. */
    public double algebraicConnectivity() {
        if (size() < 2) {
            return 0;
        }
        DMatrixRMaj laplacian = new DMatrixRMaj(size(), size());
        for (int node = 0; node < size(); node++) {
            laplacian.set(node, node, degree(node));
            for (int next : neighbours(node)) {
                laplacian.set(node, next, -1);
            }
        }
        var eigen = DecompositionFactory_DDRM.eig(size(), false, true);
        eigen.decompose(laplacian);
        return IntStream.range(0, size())
                .mapToDouble(i -> eigen.getEigenvalue(i).real)
                .sorted()
                .toArray()[1];
    }
}
