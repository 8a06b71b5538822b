package org.entente.svm.linear;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.entente.svm.simd.Simd;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LocalSolverTest {
    private static final double C = 0.7;

    private final Random random = new Random(3);

    /** The conditions of Karush, Kuhn and Tucker, checked with EJML's own product. */
    @ParameterizedTest
    @CsvSource({"6, false", "6, true", "140, true"})
    void endsAtTheOptimum(int features, boolean dense) {
        Problem problem = problem(features);
        int n = features + 1;
        DMatrixRMaj root =
                DMatrixRMaj.wrap(n, n, random.doubles((long) n * n, -0.3, 0.3).toArray());
        DMatrixRMaj u = CommonOps_DDRM.diag(random.doubles(n, 0.5, 2).toArray());
        CommonOps_DDRM.multAddTransB(dense ? 1 : 0, root, root, u);
        double[][] triangle = new double[n][];
        Arrays.setAll(triangle, i -> Arrays.copyOfRange(u.data, i * n, i * n + i + 1));
        Penalty penalty = dense
                ? Penalty.dense(triangle)
                : Penalty.diagonal(Arrays.stream(triangle)
                        .mapToDouble(line -> line[line.length - 1])
                        .toArray());
        double[] f = random.doubles(n, -1, 1).toArray();
        LocalSolver solver = new LocalSolver(problem);
        solver.solve(penalty, new double[n], 3 * C, 5, 1e-9);

        double[] v = solver.solve(penalty, f, C, 20_000, 1e-8);

        double[] uv = CommonOps_DDRM.mult(u, DMatrixRMaj.wrap(n, 1, v), null).data;
        assertThat(penalty.times(v)).containsExactly(uv, within(1e-9));
        Simd.add(f, 1, problem.combination(solver.alpha()));
        assertThat(uv).containsExactly(f, within(1e-8));
        for (int i = 0; i < problem.signs().length; i++) {
            double margin = problem.signs()[i] * problem.rows().dot(i, v);
            double limit = problem.signs()[i] == 0 ? 0 : C * problem.weights()[i];
            assertThat(solver.alpha()[i]).isBetween(margin < 1 - 1e-6 ? limit : 0, margin > 1 + 1e-6 ? 0 : limit);
        }
    }

    /** The matrix is written out by EJML, and each α must be the smoothed hinge's slope at its row's margin. */
    @Test
    void aSmoothedSearchUnderACentredPenaltyEndsAtItsOptimum() {
        Problem problem = problem(6);
        double[] entries = random.doubles(7, 0.5, 2).toArray();
        double[] means = Arrays.copyOf(random.doubles(6, -1, 1).toArray(), 7);
        DMatrixRMaj shear = CommonOps_DDRM.identity(7);
        System.arraycopy(means, 0, shear.data, 6 * 7, 6);
        DMatrixRMaj u =
                CommonOps_DDRM.multTransA(shear, CommonOps_DDRM.mult(CommonOps_DDRM.diag(entries), shear, null), null);
        Penalty penalty = Penalty.centred(entries, means);
        LocalSolver solver = new LocalSolver(problem);
        double[] v = new double[7];
        double h = 0.05;

        solver.from(v, penalty, 1, C, row -> true).runSmoothed(h, 20_000, 1e-10);

        double[] uv = CommonOps_DDRM.mult(u, DMatrixRMaj.wrap(7, 1, v), null).data;
        assertThat(penalty.times(v)).containsExactly(uv, within(1e-9));
        assertThat(penalty.solve(uv)).containsExactly(v, within(1e-9));
        assertThat(problem.combination(solver.alpha())).containsExactly(uv, within(1e-8));
        for (int i = 0; i < problem.signs().length; i++) {
            double s = 1 - problem.signs()[i] * problem.rows().dot(i, v);
            double slope = problem.signs()[i] == 0 ? 0 : (1 + s / Math.hypot(s, h)) / 2;
            assertThat(solver.alpha()[i]).isCloseTo(C * problem.weights()[i] * slope, within(1e-6));
        }
    }

    /** Rows at ±1 have the optimum w = 1, with α = ½ and the objective ½. */
    @Test
    void theBoundIsExactAtTheOptimumAndYieldsToRounding() {
        Problem pair = Problem.of(Rows.of(new double[] {1}, new double[] {-1}), new byte[] {1, -1});
        assertThat(DualBound.of(DualBound.sums(pair, new double[] {0.5, 0.5}))).isEqualTo(0.5);
        assertThat(DualBound.of(DualBound.sums(pair, new double[] {1, 0}))).isZero();
        for (int trial = 0; trial < 2000; trial++) {
            double[] rounded = DualBound.sums(pair, random.doubles(2).toArray());
            Simd.add(rounded, 1, random.doubles(4, -0.05, 0.05).toArray());
            assertThat(DualBound.of(rounded, 0.05)).isBetween(0.0, 0.5);
        }
    }

    /** The second feature tells nothing, and each round's α errs to one side of it. */
    @Test
    void aMixtureOfRoundsCancelsTheirErrors() {
        Rows rows = Rows.of(new double[] {1, 900}, new double[] {1, -300}, new double[] {-1, 0});
        Problem problem = Problem.of(rows, new byte[] {1, 1, -1});
        DualHistory history = new DualHistory(3, 100);
        for (double[] alpha : new double[][] {{0.5, 0, 0.5}, {0, 0.5, 0.5}}) {
            assertThat(DualBound.of(DualBound.sums(problem, alpha))).isLessThan(1e-3);
            history.add(DualBound.sums(problem, alpha));
        }
        assertThat(DualBound.of(history.mix())).isBetween(0.5 - 1e-6, 0.5);
    }

    private Problem problem(int features) {
        double[][] rows = new double[90][];
        byte[] signs = new byte[rows.length];
        for (int i = 0; i < rows.length; i++) {
            signs[i] = (byte) (i % 3 - 1);
            rows[i] = random.doubles(features, -1, 1).toArray();
            rows[i][0] += signs[i] / 2.0;
        }
        return new Problem(
                Rows.of(rows), signs, random.doubles(rows.length, 0.2, 2).toArray());
    }
}
