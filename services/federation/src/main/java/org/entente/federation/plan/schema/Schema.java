package org.entente.federation.plan.schema;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import org.entente.federation.flow.Flow;
import org.entente.federation.flow.Seat;
import org.entente.federation.flow.SessionFailure;
import org.entente.federation.flow.SessionFailure.Cause;
import org.entente.federation.policy.Policy;
import org.entente.federation.spec.SessionSpec;
import org.entente.svm.model.Target;
import org.entente.svm.table.Cursor;
import org.entente.svm.table.Table;

/**
 * What the members have agreed that their rows mean. Columns are settled first, so that no level leaves a site for a
 * column that will not be used.
 *
 * @param classes the class of each of this site's rows, or {@link Target#NONE} if it is not trained on
 */
public record Schema(Outline outline, Vocabulary vocabulary, Target target, int[] classes) {
    private static final String TWO_CLASSES = "A site names a class only if enough of its rows have it: add a member"
            + " that has another class, or name a rare one in positiveLabels.";

    /** Agrees on the schema of the rows that are not {@code held} back. */
    public static Flow<Schema> agree(SessionSpec spec, Seat seat, Table table, Policy policy, IntPredicate held) {
        int label = Outline.label(spec, seat, table);
        BitSet labelled = labelled(seat, table, label, held);
        requireRows(seat, policy, labelled.cardinality());
        return Outline.agree(spec, seat, table, policy)
                .then(outline -> Vocabulary.nameable(seat, table, label, outline, labelled::get, policy.minLevelRows())
                        .united()
                        .map(vocabulary -> {
                            Target target = vocabulary.target(spec, seat, outline.indexed(), TWO_CLASSES);
                            int[] classes = target.classesOf(table);
                            Arrays.setAll(classes, row -> labelled.get(row) ? classes[row] : Target.NONE);
                            Schema schema = new Schema(outline, vocabulary, target, classes);
                            schema.requireClassified(seat, policy, labelled.cardinality());
                            return schema;
                        }));
    }

    private static BitSet labelled(Seat seat, Table table, int label, IntPredicate held) {
        BitSet labelled = new BitSet(table.rows());
        int unlabelled = 0;
        boolean complete = table.columns().get(label).missing() == 0;
        Cursor cursor = table.cursor();
        for (int row = 0; row < table.rows(); row++) {
            boolean present = complete || (cursor.next() && cursor.text(label) != null);
            labelled.set(row, present && !held.test(row));
            unlabelled += present ? 0 : 1;
        }
        if (unlabelled > 0) {
            seat.journal().warn("Rows at this site that take no part, since they have no label: " + unlabelled + ".");
        }
        return labelled;
    }

    private void requireClassified(Seat seat, Policy policy, int labelled) {
        int classified =
                (int) Arrays.stream(classes).filter(type -> type != Target.NONE).count();
        if (classified < labelled - classified) {
            throw new SessionFailure(
                    Cause.SCHEMA_MISMATCH,
                    "At " + seat.name() + " most values of the label '" + target.column() + "' are too rare to be"
                            + " classes. Name a column of classes in label, not a measurement or an identifier.");
        }
        requireRows(seat, policy, classified);
        if (classified < labelled) {
            seat.journal()
                    .warn("Rows at this site that take no part, since their label is too rare for any site to"
                            + " name: " + (labelled - classified) + ".");
        }
    }

    private static void requireRows(Seat seat, Policy policy, int rows) {
        if (rows < policy.minRows()) {
            throw new SessionFailure(
                    Cause.TOO_FEW_ROWS,
                    seat.name() + " has too few rows: its rule min-rows needs " + policy.minRows() + " that have a"
                            + " label and are not held out. Add rows there, or train without it.");
        }
    }
}
