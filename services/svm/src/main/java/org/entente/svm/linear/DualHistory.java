package org.entente.svm.linear;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apiguardian.api.API;
import org.entente.svm.internal.optimise.SmallQuadraticProgram;
import org.entente.svm.simd.Simd;

/**
 * A {@link DualBound} from the best mixture of recent rounds. An average of α within their bounds is within them too,
 * class by class, and its sums are the average of theirs. The errors of single rounds cancel in it, and nothing more
 * has to be sent.
 */
@API(status = API.Status.INTERNAL)
public final class DualHistory {
    private static final int MOST_ROUNDS = 24;

    private final int dimension;
    private final int capacity;
    /** Positive and negative class in turn: α = 0, the last best mixture, then the rounds. */
    private final List<double[]> sums = new ArrayList<>();

    private final double[][] gram;
    private final boolean[] fresh;
    private int rounds;

    /** Keeps as many rounds as fit in about {@code values} doubles, and at least one. */
    public DualHistory(int dimension, long values) {
        this.dimension = dimension;
        this.capacity = (int) Math.max(1, Math.min(MOST_ROUNDS, values / (2L * dimension)));
        this.gram = new double[2 * capacity + 4][2 * capacity + 4];
        this.fresh = new boolean[gram.length];
        double[] zero = new double[dimension];
        sums.addAll(List.of(zero, zero, zero, zero));
    }

    /** Adds a round's {@link DualBound#sums}, added up over the sites. */
    public void add(double[] totals) {
        put(2 + rounds++ % capacity, totals);
    }

    /** The totals of the best mixture. */
    public double[] mix() {
        double[] classTotals = new double[sums.size()];
        Arrays.setAll(classTotals, i -> sums.get(i)[dimension - 1]);
        double[] shares = bestShares(classTotals);
        double[] mixed = new double[2 * dimension];
        for (int side = 0; side < 2; side++) {
            double whole = 0;
            for (int i = side; i < shares.length; i += 2) {
                whole += shares[i];
            }
            double[] part = new double[dimension];
            for (int i = side; i < shares.length; i += 2) {
                Simd.add(part, shares[i] / whole, sums.get(i));
            }
            System.arraycopy(part, 0, mixed, side * dimension, dimension);
        }
        put(1, mixed);
        return mixed;
    }

    /** Each class's shares add up to 1, and the two classes' totals cancel. */
    private double[] bestShares(double[] classTotals) {
        double[] gains = Arrays.stream(classTotals).map(Math::abs).toArray();
        double unit = Arrays.stream(gains).max().orElseThrow();
        double[][] sides = new double[2][gains.length];
        for (int i = 0; i < gains.length; i++) {
            sides[i % 2][i] = 1;
        }
        return SmallQuadraticProgram.maximise(
                updatedGram(),
                gains,
                unit,
                List.of(
                        new SmallQuadraticProgram.Equation(sides[0], 1, 1),
                        new SmallQuadraticProgram.Equation(sides[1], 1, 1),
                        new SmallQuadraticProgram.Equation(classTotals, unit, 0)));
    }

    private void put(int slot, double[] totals) {
        for (int side = 0; side < 2; side++) {
            double[] part = Arrays.copyOfRange(totals, side * dimension, (side + 1) * dimension);
            int at = 2 * slot + side;
            if (at < sums.size()) {
                sums.set(at, part);
            } else {
                sums.add(part);
            }
            fresh[at] = true;
        }
    }

    private double[][] updatedGram() {
        for (int i = 0; i < sums.size(); i++) {
            for (int j = 0; j <= i; j++) {
                if (fresh[i] || fresh[j]) {
                    gram[i][j] = Simd.dot(sums.get(i), 0, sums.get(j), dimension - 1);
                    gram[j][i] = gram[i][j];
                }
            }
        }
        Arrays.fill(fresh, false);
        return gram;
    }
}
