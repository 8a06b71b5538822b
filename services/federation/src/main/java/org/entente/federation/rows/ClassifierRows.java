package org.entente.federation.rows;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.entente.svm.linear.Problem;
import org.entente.svm.model.Contrast;
import org.entente.svm.model.Target;

/** A site's rows as one binary classifier sees them: each block is a {@link Problem}, with signs and weights. */
public record ClassifierRows(EncodedRows rows, Sides sides) implements RowSet<Problem> {

    /** In place of a fold: no training row is set aside. */
    public static final int NO_FOLD = Integer.MAX_VALUE;

    /** In place of a fold: all of this site's rows are set aside. */
    public static final int EVERY_FOLD = Integer.MIN_VALUE;

    /** In place of a fold: another site's rows are set aside, and none here. */
    public static final int OTHER_SITE = Integer.MAX_VALUE - 1;

    /**
     * How rows get their signs and weights.
     *
     * @param classWeights what multiplies the weight of a row of each class
     * @param asideFold the fold that is not trained on, or {@link #NO_FOLD}
     */
    public record Sides(Contrast contrast, double[] classWeights, int asideFold) implements Serializable {

        Problem of(EncodedBlock block) {
            boolean weighted = Arrays.stream(classWeights).anyMatch(weight -> weight != 1);
            byte[] signs = new byte[block.size()];
            double[] weights = weighted ? new double[signs.length] : block.weights();
            for (int row = 0; row < signs.length; row++) {
                if (block.trains(row) && block.folds()[row] != asideFold && asideFold != EVERY_FOLD) {
                    int type = block.classOf(row);
                    signs[row] = (byte) contrast.sign(type);
                    if (weighted) {
                        weights[row] = block.weights()[row] * classWeights[type];
                    }
                }
            }
            return new Problem(block.rows(), signs, weights);
        }
    }

    /** One for each of the target's classifiers. */
    public static List<ClassifierRows> of(EncodedRows rows, Target target, double[] classWeights, int asideFold) {
        return target.contrasts().stream()
                .map(contrast -> new ClassifierRows(rows, new Sides(contrast, classWeights, asideFold)))
                .toList();
    }

    public static ClassifierRows of(Problem problem) {
        byte[] signs = problem.signs();
        double[] labels = new double[signs.length];
        Arrays.setAll(labels, row -> signs[row] == 0 ? Double.NaN : Math.max(0, signs[row]));
        var whole = new EncodedBlock(problem.rows(), new byte[signs.length], labels, problem.weights(), new double[0]);
        return new ClassifierRows(LocalRows.of(whole), new Sides(new Contrast(1, 0), new double[] {1, 1}, NO_FOLD));
    }

    @Override
    public <R> R run(Pass<Problem, R> pass) {
        return rows.run(new WithSides<>(sides, pass));
    }

    /** The length of v = (w, b). */
    public int dimension() {
        return rows.features() + 1;
    }

    /** All rows as one problem, or empty if they are not in this process. */
    public Optional<Problem> whole() {
        return rows.whole().map(sides::of);
    }

    private record WithSides<R>(Sides sides, Pass<Problem, R> pass) implements Pass<EncodedBlock, R> {

        @Override
        public R over(EncodedBlock block) {
            return pass.over(sides.of(block));
        }

        @Override
        public R merge(R earlier, R later) {
            return pass.merge(earlier, later);
        }
    }
}
