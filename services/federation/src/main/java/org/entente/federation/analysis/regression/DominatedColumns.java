package org.entente.federation.analysis.regression;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.entente.federation.flow.Flow;
import org.entente.federation.flow.Precision;
import org.entente.federation.flow.SessionFailure;
import org.entente.federation.flow.Term;
import org.entente.federation.flow.Topic;
import org.entente.federation.rows.EncodedBlock;
import org.entente.federation.rows.EncodedRows;
import org.entente.federation.rows.SumPass;
import org.entente.svm.linear.Row;
import org.entente.svm.regression.Family;

/** Finds the numbers that a few rows dominate. A sum that such a number weighs is little more than those rows. */
record DominatedColumns(CoverVote vote, EncodedRows rows) {
    /** Under this effective count (Σe)²/Σe², a sum rests on one or two rows. */
    private static final double FEWEST_EFFECTIVE_ROWS = 2.5;
    /** A smaller share of the federation's sum of squares cannot be told from rounding. */
    private static final double ROUNDING = 1e-6;

    private static final int POWERS = 4;
    private static final Precision STANDARDISED = new Precision(8, 96);

    /** Those of these features, in the same order. */
    Flow<int[]> amongFeatures(int[] features) {
        if (!vote.enforced() || features.length == 0) {
            return Flow.done(new int[0]);
        }
        double[] all = rows.run(new FeaturePowers());
        double[] own = IntStream.concat(Arrays.stream(features), IntStream.of(rows.features()))
                .flatMap(feature -> IntStream.range(POWERS * feature, POWERS * (feature + 1)))
                .mapToDouble(at -> all[at])
                .toArray();
        return Flow.sum(Topic.STATISTICS, new Term(STANDARDISED, own))
                .then(totals -> {
                    List<double[]> exposed = vote.exposed(own, totals[0]);
                    return vote.ask(
                            features.length,
                            at -> exposed.stream()
                                    .anyMatch(sums -> spreadDominated(
                                            sums, POWERS * at, sums[own.length - 1], totals[0][POWERS * at + 1])));
                })
                .map(objected -> IntStream.range(0, features.length)
                        .filter(at -> objected[at])
                        .map(at -> features[at])
                        .toArray());
    }

    /** Fails by name if few rows dominate the outcome or the exposure. {@code centre} is near a linear regression's labels. */
    Flow<Boolean> requireCoveredOutcome(RegressionSpec spec, int classes, double centre) {
        if (!vote.enforced()) {
            return Flow.done(true);
        }
        Family family = spec.family();
        double[] own = rows.run(new OutcomePowers(family, classes, centre));
        return Flow.sum(Topic.STATISTICS, new Term(Precision.EXACT, own))
                .then(totals -> {
                    List<double[]> exposed = vote.exposed(own, totals[0]);
                    return vote.ask(
                            2,
                            question -> exposed.stream()
                                    .anyMatch(sums -> question == 0
                                            ? outcomeDominated(family, sums, totals[0])
                                            : family == Family.POISSON && sumDominated(sums[2], sums[3])));
                })
                .map(objected -> {
                    if (objected[0] && (family == Family.LOGISTIC || family == Family.COX)) {
                        throw vote.refusal(
                                "fewer than " + vote.fewestRows() + " rows have some outcome of column '" + spec.label()
                                        + "'",
                                "Add members or rows");
                    }
                    if (objected[0] || objected[1]) {
                        throw refusal(
                                objected[0]
                                        ? spec.label()
                                        : String.valueOf(spec.spec().exposure()));
                    }
                    return true;
                });
    }

    /** Fails by name if the sample weights leave fewer effective rows than the strictest rule min-effective-rows asks. */
    Flow<Boolean> requireSpreadWeights(RegressionSpec spec, int fewest) {
        String column = spec.spec().sampleWeight();
        if (!vote.enforced() || column == null) {
            return Flow.done(true);
        }
        double[] own = rows.run(new WeightPowers());
        boolean ownShown = spec.siteEffects() || spec.spec().validation() != null;
        return Flow.sum(Topic.STATISTICS, new Term(Precision.EXACT, own))
                .then(totals -> {
                    double[] others = vote.exposed(own, totals[0]).get(0);
                    return vote.ask(
                            1,
                            only -> !(others[0] * others[0] >= fewest * others[1] && others[1] > 0)
                                    || (ownShown && sumDominated(own[0], own[1])));
                })
                .map(objected -> {
                    if (objected[0]) {
                        throw vote.refusal(
                                "column '" + column
                                        + "' puts most of the weight on fewer rows than the rule min-effective-rows asks",
                                "Even the weights out");
                    }
                    return true;
                });
    }

    SessionFailure refusal(String column) {
        return vote.refusal(
                "fewer than " + vote.fewestRows() + " rows dominate column '" + column + "'",
                "Correct its outliers, leave it out");
    }

    private boolean outcomeDominated(Family family, double[] sums, double[] totals) {
        return switch (family) {
            case LOGISTIC -> Arrays.stream(sums).anyMatch(vote::thin);
            case COX -> vote.thin(sums[1]);
            case POISSON -> sumDominated(sums[0], sums[1]);
            case LINEAR -> spreadDominated(sums, 0, sums[POWERS], totals[1]);
        };
    }

    private static boolean sumDominated(double sum, double squares) {
        return sum > 0 && sum * sum < FEWEST_EFFECTIVE_ROWS * squares;
    }

    /** A reader can centre a column where it likes, so the deviations are taken from these rows' own mean. */
    private boolean spreadDominated(double[] sums, int at, double count, double allSquares) {
        double mean = sums[at] / count;
        double squares = sums[at + 1] - mean * sums[at];
        double fourths = sums[at + 3]
                - 4 * mean * sums[at + 2]
                + 6 * mean * mean * sums[at + 1]
                - 3 * mean * mean * mean * sums[at];
        return squares > ROUNDING * allSquares && squares * squares < (vote.fewestRows() - 0.5) * fourths;
    }

    private static void addPowers(double value, double[] sums, int at) {
        double square = value * value;
        sums[at] += value;
        sums[at + 1] += square;
        sums[at + 2] += square * value;
        sums[at + 3] += square * square;
    }

    /** The sums of the first four powers of each feature, and last of the bias. */
    private record FeaturePowers() implements SumPass<EncodedBlock> {
        @Override
        public double[] over(EncodedBlock block) {
            int bias = block.rows().features();
            double[] sums = new double[POWERS * (bias + 1)];
            Row row = block.rows().view();
            for (int at = 0; at < block.size(); at++) {
                if (block.trains(at)) {
                    row.at(at);
                    for (int entry = 0; entry < row.entries(); entry++) {
                        addPowers(row.value(entry), sums, POWERS * row.index(entry));
                    }
                    addPowers(1, sums, POWERS * bias);
                }
            }
            return sums;
        }
    }

    private record WeightPowers() implements SumPass<EncodedBlock> {
        @Override
        public double[] over(EncodedBlock block) {
            double[] sums = new double[POWERS];
            IntStream.range(0, block.size())
                    .filter(block::trains)
                    .forEach(row -> addPowers(block.weights()[row], sums, 0));
            return Arrays.copyOf(sums, 2);
        }
    }

    /** The rows of each class; or Σ and Σ² of counts and then of exposures; or four powers of the label, and the rows. */
    private record OutcomePowers(Family family, int classes, double centre) implements SumPass<EncodedBlock> {
        @Override
        public double[] over(EncodedBlock block) {
            double[] sums = new double[Math.max(classes, POWERS + 1)];
            for (int row = 0; row < block.size(); row++) {
                double label = block.labels()[row];
                if (!block.trains(row)) {
                    continue;
                }
                if (family == Family.LINEAR) {
                    addPowers(label - centre, sums, 0);
                    sums[POWERS]++;
                } else if (family == Family.POISSON) {
                    double exposure = RowSelection.exposure(block, row);
                    sums[0] += label;
                    sums[1] += label * label;
                    sums[2] += exposure;
                    sums[3] += exposure * exposure;
                } else {
                    sums[(int) label]++;
                }
            }
            return sums;
        }
    }
}
