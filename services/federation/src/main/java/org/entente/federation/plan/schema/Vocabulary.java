package org.entente.federation.plan.schema;

import java.util.List;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.entente.federation.flow.Flow;
import org.entente.federation.flow.Seat;
import org.entente.federation.flow.SessionFailure;
import org.entente.federation.flow.SessionFailure.Cause;
import org.entente.federation.spec.SessionSpec;
import org.entente.svm.model.Target;
import org.entente.svm.table.Levels;
import org.entente.svm.table.Table;

/**
 * The labels and levels that one site names, or the union of all sites'.
 *
 * @param levels one list for each of the outline's fields, empty for a column of numbers
 */
public record Vocabulary(List<String> labels, List<List<String>> levels) {

    public Vocabulary {
        labels = List.copyOf(labels);
        levels = levels.stream().map(List::copyOf).toList();
    }

    /** What {@code fewest} of this site's {@code counted} rows share. */
    static Vocabulary nameable(Seat seat, Table table, int label, Outline outline, IntPredicate counted, int fewest) {
        int[] text = Outline.positions(
                table, outline.fields().stream().filter(Outline.Field::text).toList());
        int[] columns =
                IntStream.concat(IntStream.of(label), IntStream.of(text)).toArray();
        LevelCounts.Reader reader = (cursor, row, column) -> counted.test(row) ? cursor.text(column) : null;
        var counts = LevelCounts.of(seat.name(), table, columns, reader).iterator();
        List<String> labels = counts.next().nameable(fewest);
        return new Vocabulary(
                labels,
                outline.fields().stream()
                        .map(field -> field.text() ? counts.next().nameable(fewest) : List.<String>of())
                        .toList());
    }

    /** Shows this vocabulary to all members, and gives the union of theirs. */
    public Flow<Vocabulary> united() {
        return Shown.gather(this, Vocabulary.class).map(shown -> {
            for (int member = 0; member < shown.size(); member++) {
                if (shown.get(member).levels.size() != levels.size()) {
                    throw Shown.malformed(member);
                }
            }
            return new Vocabulary(
                    union(shown.stream().map(Vocabulary::labels).toList()),
                    IntStream.range(0, levels.size())
                            .mapToObj(field -> union(shown.stream()
                                    .map(one -> one.levels.get(field))
                                    .toList()))
                            .toList());
        });
    }

    private static List<String> union(List<List<String>> named) {
        return Levels.union(named.stream().flatMap(List::stream).toList()).names();
    }

    /** The classes to predict. {@code remedy} says what to do when fewer than two were named. */
    public Target target(SessionSpec spec, Seat seat, boolean indexed, String remedy) {
        String column = indexed ? Table.LABEL : Objects.requireNonNull(spec.label());
        List<String> positive = Layout.listed(spec.positiveLabels()).toList();
        if (positive.isEmpty() && labels.size() < 2) {
            throw new SessionFailure(
                    Cause.ONE_CLASS,
                    "In column '" + column + "', " + String.join(", ", seat.members()) + " together name "
                            + (labels.isEmpty() ? "no class" : "only one class, '" + labels.get(0) + "'")
                            + ", and training needs two. " + remedy);
        }
        if (positive.isEmpty() && labels.size() > Target.MAX_CLASSES) {
            throw new SessionFailure(
                    Cause.LIMIT_EXCEEDED,
                    "Column '" + column + "' has " + labels.size() + " classes, and the limit is " + Target.MAX_CLASSES
                            + ". Check that it is the label, or give positiveLabels.");
        }
        return Target.of(column, labels, positive, spec.multiclass());
    }
}
