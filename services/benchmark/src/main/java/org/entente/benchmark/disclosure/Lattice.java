package org.entente.benchmark.disclosure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import org.entente.svm.simd.Simd;

/**
 * A basis of integer vectors, reduced by the method of Lenstra, Lenstra and Lovász. Lengths are measured in floating
 * point, so a caller changes the measure a little at a time.
 */
final class Lattice {
    private static final double LOVASZ = 0.9;

    /** Rounding can make the method circle. */
    private static final int MOST_SWAPS = 20_000;

    private static final int BEAM = 60;

    private final long[][] basis;

    /** The inverse of all changes to the basis, transposed. An entry may overflow on the way and still end right. */
    private final long[][] dual;

    /** Gram–Schmidt's coefficients and squared lengths. */
    private final double[][] mu;

    private final double[] squares;

    Lattice(long[][] basis) {
        this.basis = Arrays.stream(basis).map(long[]::clone).toArray(long[][]::new);
        this.dual = identity(basis.length);
        this.mu = new double[basis.length][basis.length];
        this.squares = new double[basis.length];
    }

    static long[][] identity(int size) {
        long[][] identity = new long[size][size];
        for (int at = 0; at < size; at++) {
            identity[at][at] = 1;
        }
        return identity;
    }

    long[] vector(int at) {
        return basis[at];
    }

    /** How many times longer than any of the first {@code count} directions all the later ones are. */
    double gapAfter(int count) {
        return Math.sqrt(Arrays.stream(squares, count, squares.length).min().orElseThrow()
                / Arrays.stream(squares, 0, count).max().orElseThrow());
    }

    /** For a lattice that began as the identity: all integer vectors at right angles to its first {@code count}. */
    Lattice orthogonalTo(int count) {
        return new Lattice(Arrays.copyOfRange(dual, count, dual.length));
    }

    /** @param measure a linear map to the space in which the vectors should be short */
    void reduce(Function<long[], double[]> measure) {
        orthogonalise(measure);
        for (int k = 1, swaps = 0; k < basis.length && swaps < MOST_SWAPS; ) {
            shorten(k, k - 1);
            if (squares[k] < (LOVASZ - mu[k][k - 1] * mu[k][k - 1]) * squares[k - 1]) {
                swap(k);
                swaps++;
                k = Math.max(1, k - 1);
            } else {
                for (int j = k - 2; j >= 0; j--) {
                    shorten(k, j);
                }
                k++;
            }
        }
    }

    /** The shortest vectors that hold the last of the basis once, if the others add under {@code mostSquare} to it. */
    List<long[]> nearLast(int count, double mostSquare) {
        record Choice(double[] times, double square) {}
        int last = basis.length - 1;
        double[] start = new double[basis.length];
        start[last] = 1;
        List<Choice> beam = List.of(new Choice(start, 0));
        for (int i = last - 1; i >= 0; i--) {
            List<Choice> wider = new ArrayList<>();
            for (Choice choice : beam) {
                double centre = 0;
                for (int j = i + 1; j <= last; j++) {
                    centre -= choice.times[j] * mu[j][i];
                }
                for (int off = -2; off <= 2; off++) {
                    double[] times = choice.times.clone();
                    times[i] = Math.rint(centre) + off;
                    wider.add(new Choice(times, choice.square + Math.pow(times[i] - centre, 2) * squares[i]));
                }
            }
            beam = wider.stream()
                    .filter(choice -> choice.square < mostSquare)
                    .sorted(Comparator.comparingDouble(Choice::square))
                    .limit(BEAM)
                    .toList();
        }
        return beam.stream().limit(count).map(choice -> combined(choice.times)).toList();
    }

    private long[] combined(double[] times) {
        long[] sum = new long[basis[0].length];
        for (int at = 0; at < times.length; at++) {
            add(sum, (long) times[at], basis[at]);
        }
        return sum;
    }

    private void orthogonalise(Function<long[], double[]> measure) {
        double[][] directions = Arrays.stream(basis).map(measure).toArray(double[][]::new);
        for (int k = 0; k < directions.length; k++) {
            for (int j = 0; j < k; j++) {
                mu[k][j] = Simd.dot(directions[k], directions[j]) / squares[j];
                Simd.add(directions[k], -mu[k][j], directions[j]);
            }
            squares[k] = Simd.dot(directions[k], directions[k]);
        }
    }

    private void shorten(int k, int j) {
        if (Math.abs(mu[k][j]) > 0.51) {
            long times = Math.round(mu[k][j]);
            add(basis[k], -times, basis[j]);
            add(dual[j], times, dual[k]);
            mu[k][j] -= (double) times;
            for (int i = 0; i < j; i++) {
                mu[k][i] -= (double) times * mu[j][i];
            }
        }
    }

    private void swap(int k) {
        double slant = mu[k][k - 1];
        double square = squares[k] + slant * slant * squares[k - 1];
        exchange(basis, k);
        exchange(dual, k);
        exchange(mu, k);
        mu[k][k - 1] = slant * squares[k - 1] / square;
        squares[k] *= squares[k - 1] / square;
        squares[k - 1] = square;
        for (int i = k + 1; i < basis.length; i++) {
            double was = mu[i][k];
            mu[i][k] = mu[i][k - 1] - slant * was;
            mu[i][k - 1] = was + mu[k][k - 1] * mu[i][k];
        }
    }

    private static <T> void exchange(T[] items, int k) {
        T earlier = items[k - 1];
        items[k - 1] = items[k];
        items[k] = earlier;
    }

    private static void add(long[] to, long times, long[] vector) {
        for (int at = 0; at < to.length; at++) {
            to[at] += times * vector[at];
        }
    }
}
