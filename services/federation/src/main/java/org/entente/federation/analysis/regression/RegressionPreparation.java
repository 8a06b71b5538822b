package org.entente.federation.analysis.regression;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.stream.IntStream;
import org.entente.federation.algorithm.Disclosure;
import org.entente.federation.flow.Flow;
import org.entente.federation.flow.SessionFailure;
import org.entente.federation.internal.schema.AgreedSchema;
import org.entente.federation.internal.schema.ClassAgreement;
import org.entente.federation.internal.schema.DecidingColumns;
import org.entente.federation.internal.schema.EncodingLimits;
import org.entente.federation.internal.schema.FeatureScaling;
import org.entente.federation.member.Member;
import org.entente.federation.rows.CountPass;
import org.entente.federation.rows.EncodedBlock;
import org.entente.federation.rows.EncodedRows;
import org.entente.federation.rows.RowValue;
import org.entente.federation.rows.Sampling;
import org.entente.federation.spec.SessionSpec;
import org.entente.svm.encode.Encoding;
import org.entente.svm.encode.Feature;
import org.entente.svm.model.Target;
import org.entente.svm.regression.Family;
import org.entente.svm.regression.RegressionModel;
import org.entente.svm.table.Levels;

/** Everything before round 1: the members agree on a schema, on the rows that count, and on a design that has cover. */
final class RegressionPreparation {
    static final int MOST_FOR_NEWTON = 2000;
    private static final int ROWS_A_COEFFICIENT = 3;

    private final Member member;
    private final RegressionSpec spec;
    private final AgreedSchema schema;
    private final CompleteRows complete;
    private final CoverVote vote;

    private RegressionPreparation(Member member, AgreedSchema schema, CompleteRows complete) {
        this.member = member;
        this.spec = new RegressionSpec(member.spec());
        this.schema = schema;
        this.complete = complete;
        this.vote = CoverVote.of(member, schema.columns());
    }

    static Flow<RegressionProblem> run(Member member) {
        return AgreedSchema.agree(member, OutcomeCells.survey(member))
                .then(schema -> CompleteRows.agree(member, schema)
                        .then(complete -> new RegressionPreparation(member, schema, complete).label()));
    }

    private Flow<RegressionProblem> label() {
        if (spec.family() == Family.LOGISTIC) {
            return ClassAgreement.agree(member, schema, complete.sampling())
                    .then(classes ->
                            DecidingColumns.warn(member, schema, classes).map(warned -> classes))
                    .then(classes -> {
                        double[] weights =
                                spec.weighsClasses() ? classes.weights(member.spec(), classes.counts()) : new double[0];
                        var classified = new CompleteRows(
                                classes.sampling(), classes.counts().held(), complete.leftOut());
                        return new RegressionPreparation(member, schema, classified)
                                .encode(
                                        classes.target(),
                                        new RowSelection(RowSelection.Part.TRAINING, 0, weights),
                                        classes.counts().byClass());
                    });
        }
        List<String> events = requireNonNullElse(member.spec().positiveLabels(), List.of());
        Target target =
                RegressionModel.numberTarget(spec.label(), Levels.union(events).names());
        Sampling sampling =
                events.isEmpty() ? complete.sampling() : complete.sampling().labelled(RowValue.classOf(target));
        return new RegressionPreparation(
                        member, schema, new CompleteRows(sampling, complete.rows(), complete.leftOut()))
                .encode(target, RowSelection.TRAINING, new double[0]);
    }

    /** Columns are always fitted standardised, for the digits. Only a ridge on LIBSVM rows keeps them sparse. */
    private Flow<RegressionProblem> encode(Target target, RowSelection training, double[] classRows) {
        boolean indexed = schema.columns().indexed();
        requireRidgeIfWide(indexed ? schema.columns().indexes() : 0);
        SessionSpec.Scaling scaling = indexed && spec.ridge() ? member.spec().scaling() : SessionSpec.Scaling.STANDARD;
        return new FeatureScaling(
                        member, schema.columns(), schema.values(), complete.sampling(), (double) complete.rows())
                .features(scaling)
                .then(features -> {
                    Encoding encoding = EncodingLimits.linear(member.seat(), features, indexed);
                    EncodingLimits.requireTrainable(encoding, target);
                    requireRidgeIfWide(encoding.width());
                    EncodedRows rows = member.rows().encode(encoding, complete.sampling());
                    return OutcomeTotals.sum(rows, spec.family(), target, training)
                            .then(totals -> {
                                requireEvents(target, totals);
                                return LevelGroups.agree(vote, encoding, rows).then(levels -> {
                                    CoefficientLayout design = new DesignBuilder(member, encoding, levels).build();
                                    requireSomethingToFit(design);
                                    return cover(design, rows, target, totals)
                                            .map(matrices -> new RegressionProblem(
                                                    member,
                                                    design,
                                                    target,
                                                    rows,
                                                    training,
                                                    losses(rows, target),
                                                    complete,
                                                    totals,
                                                    classRows,
                                                    matrices));
                                });
                            });
                });
    }

    private void requireRidgeIfWide(int features) {
        if (features > MOST_FOR_NEWTON && !spec.ridge()) {
            throw new SessionFailure(
                    SessionFailure.Cause.LIMIT_EXCEEDED,
                    "There are " + features + " features, and a regression with intervals takes " + MOST_FOR_NEWTON
                            + " at most. Give C, or use fewer columns.");
        }
    }

    private void requireEvents(Target target, OutcomeTotals totals) {
        for (int type = 0; type < totals.outcomes().length && spec.family() != Family.LINEAR; type++) {
            if (totals.outcomes()[type] == 0) {
                String none = spec.family() == Family.LOGISTIC
                        ? "no row of the class '" + target.classes().get(type) + "'"
                        : "no events";
                throw new SessionFailure(
                        SessionFailure.Cause.ONE_CLASS,
                        "Among the rows that are used, column '" + spec.label() + "' has " + none
                                + ", so there is nothing to fit. Check label, where and the missing values.");
            }
        }
    }

    private void requireSomethingToFit(CoefficientLayout design) {
        if (design.size() == 0) {
            throw new SessionFailure(
                    SessionFailure.Cause.SCHEMA_MISMATCH, "No column is left to fit. See the session's warnings.");
        }
        if (!spec.ridge() && complete.rows() <= design.size()) {
            throw new SessionFailure(
                    SessionFailure.Cause.TOO_FEW_ROWS,
                    "There are " + complete.rows() + " rows for " + design.size()
                            + " coefficients, and a fit needs more rows than coefficients. Use fewer columns, or give C.");
        }
    }

    /** Applies the rules on cover that remain once the levels are merged, and tells whether Hessians may be summed. */
    private Flow<Boolean> cover(CoefficientLayout design, EncodedRows rows, Target target, OutcomeTotals totals) {
        Encoding encoding = design.encoding();
        boolean wide = encoding.width() > MOST_FOR_NEWTON;
        var dominance = new DominatedColumns(vote, rows);
        int[] numbers = IntStream.range(0, wide && encoding.indexed() ? 0 : encoding.width())
                .filter(at -> encoding.features().get(at) instanceof Feature.Numeric)
                .toArray();
        return requireRows(wide ? 0 : design.size(), rows)
                .then(done -> dominance.requireCoveredOutcome(
                        spec, target.classes().size(), totals.outcomes()[0] / totals.weights()))
                .then(done -> dominance.requireSpreadWeights(
                        spec, schema.columns().limits().effectiveRows()))
                .then(done -> dominance.amongFeatures(numbers))
                .map(dominated -> {
                    // Rare features are the nature of sparse rows. With a ridge they can do without a matrix.
                    if (dominated.length > 0 && !(encoding.indexed() && spec.ridge())) {
                        throw dominance.refusal(
                                encoding.features().get(dominated[0]).column());
                    }
                    long entries = (long) target.contrasts().size() * encoding.width() * encoding.width();
                    boolean fits = !spec.ridge() || entries <= (long) MOST_FOR_NEWTON * MOST_FOR_NEWTON;
                    return policiesAllowMatrices(encoding) && fits && dominated.length == 0;
                });
    }

    private Flow<Boolean> requireRows(int coefficients, EncodedRows rows) {
        long needed = (long) ROWS_A_COEFFICIENT * coefficients;
        return vote.ask(1, only -> complete.rows() - rows.run(new TrainingRows())[0] < needed)
                .map(objected -> {
                    if (objected[0]) {
                        throw vote.refusal(
                                "there are fewer than " + ROWS_A_COEFFICIENT + " rows for each of the " + coefficients
                                        + " coefficients",
                                "Use fewer columns, add members or rows");
                    }
                    return true;
                });
    }

    /** The rule of rows a coefficient stands in for the default of min-rows-per-feature, but not for a site's stricter one. */
    private boolean policiesAllowMatrices(Encoding encoding) {
        Disclosure limits = schema.columns().limits();
        boolean stricter = limits.rowsPerFeature() > Disclosure.DEFAULT.rowsPerFeature();
        boolean allowed = member.seat().size() == 1
                || (stricter ? limits.allowsFullMatrix(complete.rows(), encoding.width()) : limits.fullMatrices());
        if (!allowed && !spec.ridge()) {
            throw new SessionFailure(
                    SessionFailure.Cause.POLICY_REFUSAL,
                    "A member's rule " + (limits.fullMatrices() ? "min-rows-per-feature" : "full-matrices")
                            + " forbids the matrix that intervals need. Give C, which needs none, or have the rule changed.");
        }
        return allowed;
    }

    private List<SiteLoss> losses(EncodedRows rows, Target target) {
        return switch (spec.family()) {
            case LOGISTIC ->
                target.contrasts().stream()
                        .map(contrast -> SiteLoss.of(rows, new RowLoss.Logistic(contrast.positive())))
                        .toList();
            case LINEAR -> List.of(SiteLoss.of(rows, new RowLoss.Squared()));
            case POISSON -> List.of(SiteLoss.of(rows, new RowLoss.Poisson()));
            case COX ->
                List.of(
                        new CoxLoss(
                                rows.whole()
                                        .orElseThrow(
                                                () -> new SessionFailure(
                                                        SessionFailure.Cause.INVALID_SPEC,
                                                        "At " + member.name()
                                                                + " the dataset is read by Spark, and cox needs a site's rows in one process. Upload them."))));
        };
    }

    private record TrainingRows() implements CountPass<EncodedBlock> {
        @Override
        public long[] over(EncodedBlock block) {
            return new long[] {
                IntStream.range(0, block.size()).filter(block::trains).count()
            };
        }
    }
}
