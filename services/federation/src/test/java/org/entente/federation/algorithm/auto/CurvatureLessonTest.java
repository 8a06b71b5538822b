package org.entente.federation.algorithm.auto;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;

class CurvatureLessonTest {
    private static final int SIZE = 11;

    private final Random random = new Random(1);

    /** The textbook's formula, worked out by EJML on the sum that no member forms. */
    @Test
    void theMembersOwnChangesAddUpToTheBfgsUpdateOfTheirSum() {
        DMatrixRMaj first = positiveDefinite();
        DMatrixRMaj second = positiveDefinite();
        DMatrixRMaj sum = CommonOps_DDRM.add(first, second, null);
        DMatrixRMaj along = new DMatrixRMaj(random.doubles(SIZE, -1, 1).toArray());
        DMatrixRMaj present = CommonOps_DDRM.mult(sum, along, null);
        DMatrixRMaj wanted = CommonOps_DDRM.mult(positiveDefinite(), along, null);
        CommonOps_DDRM.multAddTransB(-1 / CommonOps_DDRM.dot(along, present), present, present, sum);
        CommonOps_DDRM.multAddTransB(1 / CommonOps_DDRM.dot(along, wanted), wanted, wanted, sum);

        var lesson = CurvatureLesson.of(along.data, present.data, wanted.data);
        double[][] firstTriangle = triangle(first);
        double[][] secondTriangle = triangle(second);
        lesson.applyTo(firstTriangle);
        lesson.applyTo(secondTriangle);

        for (int line = 0; line < SIZE; line++) {
            for (int column = 0; column <= line; column++) {
                assertThat(firstTriangle[line][column] + secondTriangle[line][column])
                        .isCloseTo(sum.get(line, column), within(1e-10));
            }
        }
    }

    private DMatrixRMaj positiveDefinite() {
        var root =
                DMatrixRMaj.wrap(SIZE, SIZE, random.doubles(SIZE * SIZE, -1, 1).toArray());
        DMatrixRMaj matrix = CommonOps_DDRM.identity(SIZE);
        CommonOps_DDRM.multAddTransB(root, root, matrix);
        return matrix;
    }

    private static double[][] triangle(DMatrixRMaj matrix) {
        double[][] triangle = new double[SIZE][];
        Arrays.setAll(triangle, line -> Arrays.copyOfRange(matrix.data, line * SIZE, line * SIZE + line + 1));
        return triangle;
    }
}
