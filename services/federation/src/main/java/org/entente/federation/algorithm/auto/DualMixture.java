package org.entente.federation.algorithm.auto;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.entente.svm.internal.optimise.SmallQuadraticProgram;
import org.entente.svm.simd.Simd;

/**
 * The lower bound of protocol version 2. For any α within their bounds, with Σαa = (q, t), no classifier's objective is
 * below Σα − ½‖q‖² − |b·t|, where b is the optimum's bias. An average of several rounds' α is within the bounds too, so
 * this finds the average whose t is 0 and whose bound is highest. The errors of single rounds cancel in it.
 *
 * <p>Members sum the gain Σα − Σαa·z in place of Σα. The noise on q then counts only by how far the mixed q is from that
 * round's w, and not by the length of q, which leaves room for far more of it.
 */
final class DualMixture {

    private static final int MOST_ROUNDS = 24;
    private static final int FEWEST_ROUNDS = 4;

    /** Covers floating-point rounding, against the size of the terms that cancel in the bound. */
    private static final double ROUNDING = 1e-13;

    /**
     * One round's totals.
     *
     * @param z the classifier at which the round began
     * @param sums (q, t), with noise
     * @param gain at most Σα − Σαa·z
     * @param vectorError at least the length of the noise in q
     * @param biasError at least the size of the noise in t
     */
    record Round(double[] z, double[] sums, double gain, double vectorError, double biasError) {}

    /** A round that is kept, with its inner products with those before it, itself last. */
    private static final class Kept {
        private final Round round;
        private final List<Double> products = new ArrayList<>();
        private double share;

        Kept(Round round) {
            this.round = round;
        }
    }

    private final int features;
    private final int capacity;
    private final List<Kept> kept = new ArrayList<>();

    /** Keeps as many rounds as fit in about {@code values} doubles. */
    DualMixture(int dimension, long values) {
        this.features = dimension - 1;
        this.capacity = (int) Math.max(FEWEST_ROUNDS, Math.min(MOST_ROUNDS, values / (2L * dimension)));
    }

    void add(Round round) {
        if (kept.size() == capacity) {
            forgetOne();
        }
        Kept newest = new Kept(round);
        kept.add(newest);
        kept.forEach(other -> newest.products.add(Simd.dot(round.sums, 0, other.round.sums, features)));
    }

    /** {@code biasLimit} is at least the size of the optimum's bias. */
    double lowerBound(double biasLimit) {
        double[] latestAlone = new double[kept.size()];
        latestAlone[latestAlone.length - 1] = 1;
        return Math.max(bound(latestAlone, biasLimit), bound(bestShares(biasLimit), biasLimit));
    }

    /** The last variable of the program is α = 0, so that the shares may add up to less than 1. */
    private double[] bestShares(double biasLimit) {
        int size = kept.size();
        double[][] gram = new double[size + 1][size + 1];
        double[] gains = new double[size + 1];
        double[] imbalances = new double[size + 1];
        double[] newest = kept.get(size - 1).round.z;
        for (int i = 0; i < size; i++) {
            Round round = kept.get(i).round;
            for (int j = 0; j <= i; j++) {
                gram[i][j] = kept.get(i).products.get(j);
                gram[j][i] = gram[i][j];
            }
            gains[i] = mass(round, biasLimit) - round.vectorError * (distance(round.z, newest) + round.vectorError / 2);
            imbalances[i] = round.sums[features];
        }
        double[] ones = new double[size + 1];
        Arrays.fill(ones, 1);
        double unit = Math.max(Double.MIN_NORMAL, Math.abs(gains[size - 1]));
        double[] shares = SmallQuadraticProgram.maximise(
                gram,
                gains,
                unit,
                List.of(
                        new SmallQuadraticProgram.Equation(ones, 1, 1),
                        new SmallQuadraticProgram.Equation(imbalances, unit, 0)));
        double whole = Arrays.stream(shares).reduce(0, Double::sum);
        for (int i = 0; i < size; i++) {
            kept.get(i).share = shares[i] / whole;
        }
        return kept.stream().mapToDouble(one -> one.share).toArray();
    }

    /** It holds for any shares that are not negative and add up to 1 at most, however roughly they were found. */
    private double bound(double[] shares, double biasLimit) {
        double[] mixed = new double[features + 1];
        for (int i = 0; i < shares.length; i++) {
            Simd.add(mixed, shares[i], kept.get(i).round.sums);
        }
        double mass = 0;
        double error = 0;
        double doubt = 0;
        for (int i = 0; i < shares.length; i++) {
            if (shares[i] > 0) {
                Round round = kept.get(i).round;
                mass += shares[i] * mass(round, biasLimit);
                error += shares[i] * round.vectorError;
                doubt += shares[i] * round.vectorError * distance(round.z, mixed);
            }
        }
        double half = Simd.squares(mixed, 0, features) / 2;
        return mass
                - half
                - doubt
                - error * error / 2
                - biasLimit * Math.abs(mixed[features])
                - ROUNDING * (Math.abs(mass) + half);
    }

    /** Σα as the noised sums give it, less the most that the noise in t can cost. */
    private double mass(Round round, double biasLimit) {
        return round.gain + Simd.dot(round.sums, round.z) - round.biasError * (Math.abs(round.z[features]) + biasLimit);
    }

    private double distance(double[] from, double[] to) {
        double[] difference = Arrays.copyOf(from, features);
        Simd.add(difference, features, -1, to, 0);
        return Math.sqrt(Simd.dot(difference, difference));
    }

    /** Of the older half, the round of least use goes. An old one may be the only one whose t has the other sign. */
    private void forgetOne() {
        int least = kept.indexOf(
                Collections.min(kept.subList(0, capacity / 2), Comparator.comparingDouble(one -> one.share)));
        kept.remove(least);
        kept.subList(least, kept.size()).forEach(later -> later.products.remove(least));
    }
}
