package org.entente.benchmark.speed;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.entente.svm.linear.Band;
import org.entente.svm.linear.LocalSolver;
import org.entente.svm.linear.Moments;
import org.entente.svm.linear.Penalty;
import org.entente.svm.linear.Problem;
import org.entente.svm.linear.Rows;
import org.entente.svm.simd.Simd;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The loops that training spends its time in, on 500 dense rows of an MNIST digit's size. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 5, time = 1)
@Measurement(iterations = 5, time = 1)
public class InnerLoops {
    private static final int FEATURES = 784;
    private static final int ROWS = 500;

    private final SplittableRandom random = new SplittableRandom(1);
    private final double[] v = draw(FEATURES + 1);
    private final double[] x = draw(FEATURES + 1);
    private final Problem problem = problem();
    private final Penalty penalty = factorization();

    @Benchmark
    public double dot() {
        return Simd.dot(x, v);
    }

    @Benchmark
    public double loss() {
        return problem.loss(v);
    }

    @Benchmark
    public double[][] secondMoments() {
        Band band = new Band(v, 1, 0, Double.POSITIVE_INFINITY);
        return new Moments(problem, band)
                .offDiagonal(IntStream.rangeClosed(0, FEATURES).toArray());
    }

    @Benchmark
    public final Penalty factorization() {
        double[][] triangle = new double[FEATURES + 1][];
        for (int f = 0; f <= FEATURES; f++) {
            triangle[f] = Arrays.copyOf(x, f + 1);
            triangle[f][f] = 2 * FEATURES;
        }
        return Penalty.dense(triangle);
    }

    @Benchmark
    public double[] coldLocalStep() {
        return new LocalSolver(problem).solve(penalty, v, 1, 10, 1e-3);
    }

    private Problem problem() {
        double[][] rows = new double[ROWS][];
        byte[] signs = new byte[ROWS];
        for (int i = 0; i < ROWS; i++) {
            rows[i] = draw(FEATURES);
            signs[i] = (byte) (rows[i][0] > 0 ? 1 : -1);
        }
        return Problem.of(Rows.of(rows), signs);
    }

    private double[] draw(int length) {
        return random.doubles(length, -1, 1).toArray();
    }
}
