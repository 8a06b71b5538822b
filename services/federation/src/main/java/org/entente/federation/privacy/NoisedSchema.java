package org.entente.federation.privacy;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.stream.IntStream;
import org.entente.federation.flow.Flow;
import org.entente.federation.flow.SessionFailure;
import org.entente.federation.internal.schema.AgreedColumns;
import org.entente.federation.internal.schema.ClassAgreement;
import org.entente.federation.internal.schema.ColumnOffer;
import org.entente.federation.internal.schema.ColumnRoles;
import org.entente.federation.internal.schema.EncodingLimits;
import org.entente.federation.internal.schema.IdentifierRule;
import org.entente.federation.internal.schema.LevelMatching;
import org.entente.federation.internal.schema.NamedValues;
import org.entente.federation.internal.schema.SchemaWarning;
import org.entente.federation.internal.schema.ValueCounting;
import org.entente.federation.internal.schema.ValueCounts;
import org.entente.federation.member.Member;
import org.entente.federation.rows.Sampling;
import org.entente.federation.rows.TableShape;
import org.entente.federation.spec.Privacy;
import org.entente.federation.spec.SessionSpec;
import org.entente.svm.encode.Encoding;
import org.entente.svm.encode.Feature;
import org.entente.svm.model.Model;
import org.entente.svm.model.Target;
import org.entente.svm.table.Column;
import org.entente.svm.table.Levels;

/**
 * Finds the classes and features of a private session: from the spec where it declares them, else with noise.
 *
 * @param member one whose rows are untyped
 * @param sampling the rows that pass the spec's filter
 */
record NoisedSchema(Member member, Privacy privacy, Sampling sampling, SessionBudget budget) {

    private static final double SHARE_FOR_CLASSES = 0.08;
    private static final double SHARE_FOR_INDEXES = 0.03;

    /** Bin k reaches up to the index 2^(k/4). */
    private static final LogBins INDEX_BINS = new LogBins(4, 80);

    /** A model with the encoding and classes, whose weights are still to be trained. */
    Flow<Model> run(ColumnRoles roles) {
        boolean indexed = member.rows().shape().indexed();
        if (indexed && member.spec().scaling() == SessionSpec.Scaling.STANDARD) {
            member.warnings().add(SchemaWarning.NOT_SCALED_UNDER_PRIVACY);
        }
        return AgreedColumns.agree(member, new ColumnOffer(member, roles))
                .then(columns -> target(roles.label(), indexed).then(target -> {
                    Flow<List<Feature>> features = indexed
                            ? highestIndex().map(highest -> Feature.indexes(0, highest + 1))
                            : new NoisedColumns(this, columns).features();
                    return features.map(found -> {
                        Encoding encoding = withKernel(EncodingLimits.linear(member.seat(), found, indexed));
                        EncodingLimits.requireTrainable(encoding, target);
                        return new Model(encoding, target, target.constant(encoding.width(), 0), null);
                    });
                }));
    }

    List<ValueCounts> count(int[] columns, ValueCounting.Cell cell) {
        return member.rows().run(ValueCounting.of(member.name(), member.rows().shape(), sampling, columns, cell));
    }

    /**
     * The values whose noised counts are high enough, unless they look like a list of people. The noise protects one row,
     * and a person with hundreds of rows would pass it.
     */
    List<String> nameable(int column, ValueCounts counts, PaidNoise noise, int columns) {
        List<String> common =
                noise.common(counts.rowsBySpelling(), columns, member.policy().minLevelRows());
        TableShape shape = member.rows().shape();
        Column held = shape.columns().get(column);
        boolean namesPeople = IdentifierRule.bySpellings(common) || (common.size() > 2 && IdentifierRule.byName(held));
        return namesPeople && !shape.indexed() && !member.site().releases(held.name()) ? List.of() : common;
    }

    private Flow<Target> target(int label, boolean indexed) {
        List<String> declared = privacy.classes();
        Flow<List<String>> labels = declared != null || member.spec().positiveLabels() != null
                ? Flow.done(
                        Levels.union(requireNonNullElse(declared, List.of())).names())
                : commonLabels(label);
        String remedy = "Under privacy a class must stand clear of the noise: declare them in privacy.classes.";
        return labels.map(named -> ClassAgreement.target(member.spec(), member.seat(), named, indexed, remedy));
    }

    private Flow<List<String>> commonLabels(int label) {
        ValueCounts counts =
                count(new int[] {label}, ValueCounting.trainingText()).get(0);
        return new NamedValues(nameable(label, counts, budget.spendShare(SHARE_FOR_CLASSES, 1), 1), List.of())
                .exchange()
                .map(shown -> NamedValues.union(shown, LevelMatching.BY_VALUE).labels());
    }

    private Flow<Integer> highestIndex() {
        Integer declared = privacy.highestIndex();
        if (declared != null) {
            return Flow.done(declared);
        }
        long[] counts = member.rows().run(new BoundedCounts.HighestIndexes(sampling, INDEX_BINS));
        PaidNoise noise = budget.spendShare(SHARE_FOR_INDEXES, 1);
        return noise.sum(counts).map(totals -> (int) Math.ceil(INDEX_BINS.top(IntStream.range(0, counts.length)
                .filter(bin -> noise.clear(totals[bin]))
                .max()
                .orElseThrow(() -> new SessionFailure(
                        SessionFailure.Cause.TOO_FEW_ROWS,
                        String.join(", ", member.seat().members())
                                + " have too few rows to find their highest index under"
                                + " this budget. Declare it in privacy.highestIndex.")))));
    }

    private Encoding withKernel(Encoding linear) {
        return member.spec()
                .rbf()
                .map(kernel -> requireNonNullElse(kernel.gamma(), 1.0 / linear.width()))
                .map(gamma -> EncodingLimits.mapped(
                        member.spec(), member.seat(), linear, gamma, EncodingLimits.FEWEST_RANDOM_FEATURES))
                .orElse(linear);
    }
}
