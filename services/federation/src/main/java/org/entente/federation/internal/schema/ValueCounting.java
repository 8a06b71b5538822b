package org.entente.federation.internal.schema;

import static java.util.Objects.requireNonNullElse;

import java.io.Serializable;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.entente.federation.flow.SessionFailure;
import org.entente.federation.rows.GroupSplit;
import org.entente.federation.rows.Pass;
import org.entente.federation.rows.SampledCursor;
import org.entente.federation.rows.Sampling;
import org.entente.federation.rows.TableBlock;
import org.entente.federation.rows.TableShape;
import org.jspecify.annotations.Nullable;

/**
 * The pass that counts the spellings in some columns.
 *
 * @param site its name, for the failure when there are too many spellings
 * @param group the column that says whose row it is, or −1
 * @param enoughGroups how many groups are told apart for each spelling
 */
public record ValueCounting(
        String site, Sampling sampling, int[] columns, List<String> names, Cell cell, int group, int enoughGroups)
        implements Pass<TableBlock, List<ValueCounts>> {

    /** Over all the columns. */
    private static final int MAX_SPELLINGS = 500_000;

    /** Says what to count of a cell: null for nothing. */
    public interface Cell extends Serializable {
        @Nullable
        String text(SampledCursor row, int column);
    }

    /** Counts rows, and no groups. */
    public static ValueCounting of(String site, TableShape shape, Sampling sampling, int[] columns, Cell cell) {
        List<String> names = IntStream.of(columns)
                .mapToObj(at -> shape.columns().get(at).name())
                .toList();
        return new ValueCounting(site, sampling, columns, names, cell, -1, 0);
    }

    /** Every cell of the rows that are trained on. */
    public static Cell trainingText() {
        return (row, column) -> row.trains() ? row.cells().text(column) : null;
    }

    /** The cells of the training rows, and the label of held rows too, so that the holdout hides no class. */
    static Cell trainingTextAndEveryLabel(int label) {
        return (row, column) ->
                row.trains() || (column == label && row.held()) ? row.cells().text(column) : null;
    }

    ValueCounting byGroups(int column, int enough) {
        return new ValueCounting(site, sampling, columns, names, cell, column, enough);
    }

    @Override
    public List<ValueCounts> over(TableBlock block) {
        List<ValueCounts> counts =
                Stream.generate(ValueCounts::new).limit(columns.length).toList();
        for (SampledCursor rows = sampling.read(block); columns.length > 0 && rows.next(); ) {
            // Rows without a group could all be one person's.
            Long person = group < 0
                    ? null
                    : (Long) GroupSplit.hash(requireNonNullElse(rows.cells().text(group), ""));
            int spellings = 0;
            for (int at = 0; at < columns.length; at++) {
                String text = cell.text(rows, columns[at]);
                if (text != null) {
                    counts.get(at).add(text, person, enoughGroups);
                }
                spellings += counts.get(at).spellings();
            }
            requireBounded(spellings, counts);
        }
        return counts;
    }

    @Override
    public List<ValueCounts> merge(List<ValueCounts> earlier, List<ValueCounts> later) {
        for (int at = 0; at < columns.length; at++) {
            earlier.get(at).addAll(later.get(at), enoughGroups);
        }
        requireBounded(earlier.stream().mapToInt(ValueCounts::spellings).sum(), earlier);
        return earlier;
    }

    private void requireBounded(int spellings, List<ValueCounts> counts) {
        if (spellings > MAX_SPELLINGS) {
            int worst = counts.indexOf(Collections.max(counts, Comparator.comparingInt(ValueCounts::spellings)));
            throw new SessionFailure(
                    SessionFailure.Cause.LIMIT_EXCEEDED,
                    site + " has over " + MAX_SPELLINGS + " different levels, most of them in column '"
                            + names.get(worst) + "'. Put that column in exclude.");
        }
    }
}
