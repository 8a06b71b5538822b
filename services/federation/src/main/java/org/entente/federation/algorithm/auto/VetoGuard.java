package org.entente.federation.algorithm.auto;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.entente.federation.flow.Precision;
import org.entente.federation.flow.Term;
import org.entente.federation.internal.blur.SecretNoise;
import org.entente.federation.internal.hinge.HingeTask;
import org.entente.federation.rows.ClassifierRows;
import org.entente.svm.linear.Band;
import org.entente.svm.simd.Simd;
import org.jspecify.annotations.Nullable;

/**
 * The rule of protocol version 2. Each member applies it to the total less its own part, which is what it could read, and
 * vetoes the lines that fail. A reader can also take one line from another, so two more things are tested:
 *
 * <ul>
 *   <li>a feature's distance from its most common value, since its line less a multiple of the bias's is the rows that differ;
 *   <li>the rows with none of a column's levels, since they are the bias's line less those levels' lines.
 * </ul>
 */
final class VetoGuard extends MomentDisclosureGuard {

    /** On the sums that only decide. It lowers Σe and raises Σe², so it never lets a line pass that should fail. */
    private static final double DECIDING_BLUR = 0.02;

    /** On the diagonal, where more would stiffen the penalty. */
    private static final double DIAGONAL_BLUR = 0.001;

    /** The diagonal is also raised by this share, which outweighs the blur on the lines and so keeps the matrix definite. */
    private static final double ROOM_FOR_LINE_BLUR = 0.001;

    /** Taking a member's own part off a total leaves this share of it as rounding. */
    private static final double CANCELLATION = 1e-14;

    private final List<int[]> levelRuns;
    private final SecretNoise noise;
    private double @Nullable [] usualValues;

    VetoGuard(HingeTask task, ClassifierRows rows, ProblemSize size, List<Shown> shown, SecretNoise noise) {
        super(rows, size, task.limits().effectiveRows(), shown);
        this.levelRuns = task.levelRuns();
        this.noise = noise;
    }

    @Override
    Survey survey(Band band) {
        if (usualValues == null) {
            usualValues = UsualValues.of(rows);
        }
        return new Ballot(band, rows.run(new LineSpread(band, earlierBands(), usualValues, levelRuns)));
    }

    private final class Ballot implements Survey {
        private final Band band;
        private final int depth = shown().size() + 1;
        private final Term diagonal;
        private final Term firstMoments;
        private final Term sums;
        private final Term squares;
        private double[] summedDiagonal = {};
        private double[] summedFirstMoments = {};
        private double[] othersSums = {};
        private double[] othersSquares = {};
        private Term vetoes = new Term(Precision.COUNT, new double[0]);

        Ballot(Band band, double[][] own) {
            this.band = band;
            double[] raised = new double[rows.dimension()];
            Simd.add(raised, noise.blurs() ? 1 + ROOM_FOR_LINE_BLUR : 1, own[LineSpread.DIAGONAL]);
            this.diagonal = new Term(size.concentration(1), noise.scale(raised, DIAGONAL_BLUR));
            this.firstMoments = new Term(size.concentration(1), own[LineSpread.FIRST_MOMENTS]);
            this.sums = new Term(size.spread(1), noise.scale(own[LineSpread.SUMS], -DECIDING_BLUR));
            this.squares = new Term(size.spread(2), noise.scale(own[LineSpread.SQUARES], DECIDING_BLUR));
        }

        @Override
        public List<Term> terms() {
            return List.of(diagonal, firstMoments, sums, squares);
        }

        @Override
        public double[] ownFirstMoments() {
            return firstMoments.values();
        }

        @Override
        public double[] summedFirstMoments() {
            return summedFirstMoments;
        }

        @Override
        public double[] ownDiagonal() {
            return diagonal.values();
        }

        /** Exact lines from several matrices would span just the rows that make them up, and a lattice would part those. */
        @Override
        public double[][] blurred(double[][] lines, int[] kept) {
            double[] own = diagonal.values();
            double most = ROOM_FOR_LINE_BLUR / (2 * Math.sqrt(kept.length));
            for (int p = 0; p < kept.length; p++) {
                double[] draws = noise.uniform(p);
                for (int q = 0; q < p; q++) {
                    lines[p][q] += most * Math.sqrt(own[kept[p]] * own[kept[q]]) * draws[q];
                }
            }
            return lines;
        }

        @Override
        public List<Term> review(SumTotals totals) {
            summedDiagonal = totals.of(diagonal);
            summedFirstMoments = totals.of(firstMoments);
            othersSums = totals.ofOthers(sums);
            othersSquares = totals.ofOthers(squares);
            double[] objections = new double[rows.dimension()];
            Arrays.setAll(objections, feature -> safe(feature) ? 0 : 1);
            for (int column = 0; column < levelRuns.size(); column++) {
                coverRemainder(rows.dimension() + column, levelRuns.get(column), objections);
            }
            vetoes = new Term(new Precision(1, 0), objections);
            return List.of(vetoes);
        }

        @Override
        public double[] summedDiagonal() {
            return summedDiagonal;
        }

        @Override
        public int[] admit(SumTotals totals) {
            double[] objections = totals.of(vetoes);
            // A feature that no row has would have nothing to divide its line by.
            double empty = 0x1p30 * size.error(diagonal.precision());
            return remember(band, feature -> objections[feature] == 0 && summedDiagonal[feature] > empty);
        }

        private boolean safe(int feature) {
            return IntStream.range(0, depth)
                    .filter(t -> t == 0 || wasShown(t - 1, feature))
                    .allMatch(t -> covered(List.of(feature), t));
        }

        /** Withheld levels join the rows that have none. While those are too few, the smallest level left joins them too. */
        private void coverRemainder(int noLevel, int[] run, double[] objections) {
            List<Integer> remainder = new ArrayList<>(List.of(noLevel));
            List<Integer> levels = IntStream.range(run[0], run[1])
                    .boxed()
                    .sorted(Comparator.comparingDouble((Integer level) -> -objections[level])
                            .thenComparingDouble(level -> othersSums[level * depth]))
                    .toList();
            for (int level : levels) {
                if (objections[level] == 0 && IntStream.range(0, depth).allMatch(t -> covered(remainder, t))) {
                    return;
                }
                if (objections[level] != 0 || !absent(level * depth)) {
                    objections[level] = 1;
                    remainder.add(level);
                }
            }
        }

        /** Whether the other members have no row in these lines together, or enough. */
        private boolean covered(List<Integer> lines, int t) {
            double sum = 0;
            double squared = 0;
            for (int line : lines) {
                int at = line * depth + t;
                if (!absent(at)) {
                    sum += othersSums[at] - size.error(sums.precision());
                    squared +=
                            othersSquares[at] + CANCELLATION * squares.values()[at] + size.error(squares.precision());
                }
            }
            return squared == 0 || spread(sum, squared);
        }

        private boolean absent(int at) {
            return othersSums[at] <= CANCELLATION * sums.values()[at] + size.error(sums.precision());
        }
    }
}
