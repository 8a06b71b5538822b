package org.entente.federation.privacy;

import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.entente.federation.flow.Flow;
import org.entente.federation.flow.Seat;
import org.entente.federation.flow.SessionFailure;
import org.entente.federation.plan.schema.Encodings;
import org.entente.federation.plan.schema.LevelCounts;
import org.entente.federation.plan.schema.Outline;
import org.entente.federation.plan.schema.Vocabulary;
import org.entente.federation.policy.Policy;
import org.entente.federation.spec.Privacy;
import org.entente.federation.spec.SessionSpec;
import org.entente.svm.encode.Encoding;
import org.entente.svm.encode.Feature;
import org.entente.svm.model.Model;
import org.entente.svm.model.Target;
import org.entente.svm.table.Cursor;
import org.entente.svm.table.Levels;
import org.entente.svm.table.Table;

/** Finds the classes and features of a private session: from the spec where it declares them, else with noise. */
record Survey(SessionSpec spec, Privacy privacy, Seat seat, Table table, Policy policy, Budget budget) {
    private static final double SHARE_FOR_CLASSES = 0.08;
    private static final double SHARE_FOR_INDEXES = 0.03;
    private static final int BINS_AN_OCTAVE = 4;
    private static final int INDEX_BINS = 80;

    /** A model with the encoding and classes, whose weights are still to be trained. */
    Flow<Model> run(Consumer<String> warn) {
        if (table.indexed() && spec.scaling() == SessionSpec.Scaling.STANDARD) {
            warn.accept("scaling is not applied: under privacy, the features of LIBSVM files are used as they are.");
        }
        return Outline.agree(spec, seat, table, policy)
                .then(outline -> target().then(target -> {
                    Flow<List<Feature>> features = table.indexed()
                            ? highestIndex().map(highest -> Feature.indexes(0, highest + 1))
                            : new ColumnSurvey(this, outline.fields()).features(warn);
                    return features.map(found -> {
                        Encoding encoding = withKernel(Encodings.linear(seat, found, table.indexed()));
                        Encodings.requireTrainable(encoding, target);
                        return new Model(encoding, target, target.constant(encoding.width(), 0), null);
                    });
                }));
    }

    private Flow<Target> target() {
        List<String> declared = privacy.classes();
        Flow<Vocabulary> labels = declared != null || spec.positiveLabels() != null
                ? Flow.done(new Vocabulary(
                        Levels.union(Objects.requireNonNullElse(declared, List.of()))
                                .names(),
                        List.of()))
                : new Vocabulary(commonLabels(), List.of()).united();
        String remedy = "Under privacy a class must stand clear of the noise: declare them in privacy.classes.";
        return labels.map(named -> named.target(spec, seat, table.indexed(), remedy));
    }

    private List<String> commonLabels() {
        int[] label = {Outline.label(spec, seat, table)};
        LevelCounts counts = LevelCounts.of(seat.name(), table, label, (cursor, row, column) -> cursor.text(column))
                .get(0);
        return budget.spendShare(SHARE_FOR_CLASSES, 1).common(counts.bySpelling(), 1, policy.minLevelRows());
    }

    /** From a histogram of each row's highest index, in which bin k reaches up to 2^(k/4). */
    private Flow<Integer> highestIndex() {
        Integer declared = privacy.highestIndex();
        if (declared != null) {
            return Flow.done(declared);
        }
        LogBins bins = new LogBins(BINS_AN_OCTAVE, INDEX_BINS);
        long[] counts = new long[INDEX_BINS];
        for (Cursor cursor = table.cursor(); cursor.next(); ) {
            counts[bins.of(cursor.entries() == 0 ? 0 : cursor.index(cursor.entries() - 1))]++;
        }
        Release release = budget.spendShare(SHARE_FOR_INDEXES, 1);
        return release.sum(counts).map(totals -> (int) Math.ceil(bins.top(IntStream.range(0, INDEX_BINS)
                .filter(bin -> release.clear(totals[bin]))
                .max()
                .orElseThrow(() -> new SessionFailure(
                        SessionFailure.Cause.TOO_FEW_ROWS,
                        String.join(", ", seat.members()) + " have too few rows to find their highest index under"
                                + " this budget. Declare it in privacy.highestIndex.")))));
    }

    private Encoding withKernel(Encoding linear) {
        return spec.rbf()
                .map(kernel -> Objects.requireNonNullElse(kernel.gamma(), 1.0 / linear.width()))
                .map(gamma -> Encodings.mapped(spec, seat, linear, gamma, Encodings.FEWEST_RANDOM_FEATURES))
                .orElse(linear);
    }
}
