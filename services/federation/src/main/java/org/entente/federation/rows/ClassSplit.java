package org.entente.federation.rows;

import java.io.Reader;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import org.entente.svm.model.Target;
import org.entente.svm.table.Names;
import org.jspecify.annotations.Nullable;

/**
 * Deals each label's rows on their own, so that the holdout and every fold keep each class's share.
 *
 * @param before for each block, by its first row: how many rows of each label come before it
 */
public record ClassSplit(Dealing dealing, int column, Map<Long, Map<String, Long>> before) implements RowSplit {

    /** Beyond so many spellings the column holds no classes, and its further values are dealt together. */
    private static final int MOST_STRATA = 2 * Target.MAX_CLASSES;

    /** It takes one pass. */
    public static ClassSplit of(SiteRows rows, RowFilter filter, int column, Dealing dealing) {
        Map<Long, Map<String, Long>> before = new HashMap<>();
        Map<String, Long> seen = new HashMap<>();
        rows.run(new CountByBlock(filter, column)).forEach((firstRow, counts) -> {
            Map<String, Long> starts = new HashMap<>();
            counts.forEach((key, count) -> starts.put(key, seen.merge(key, count, Long::sum) - count));
            before.put(firstRow, starts);
        });
        return new ClassSplit(dealing, column, before);
    }

    @Override
    public Reader open(TableBlock block) {
        Ranks ranks = new Ranks(before.getOrDefault(block.firstRow(), Map.of()));
        return (cells, row) -> dealing.fold(ranks.next(cells.text(column)));
    }

    /** Counts each label's rows as they go by. It remembers spellings, since making a key is slow. */
    private static final class Ranks {
        private final Map<String, Long> starts;
        private final Map<String, long[]> byKey = new HashMap<>();
        private final Map<String, long[]> bySpelling = new HashMap<>();

        Ranks(Map<String, Long> starts) {
            this.starts = starts;
        }

        long next(@Nullable String label) {
            String spelling =
                    label == null || (bySpelling.size() >= MOST_STRATA && !bySpelling.containsKey(label)) ? "" : label;
            long[] count = bySpelling.computeIfAbsent(
                    spelling,
                    first -> byKey.computeIfAbsent(Names.key(first), key -> new long[] {starts.getOrDefault(key, 0L)}));
            return count[0]++;
        }
    }

    private record CountByBlock(RowFilter filter, int column)
            implements Pass<TableBlock, Map<Long, Map<String, Long>>> {

        @Override
        public Map<Long, Map<String, Long>> over(TableBlock block) {
            Ranks ranks = new Ranks(Map.of());
            for (SampledCursor rows = Sampling.ALL.filtered(filter).read(block); rows.nextTraining(); ) {
                ranks.next(rows.cells().text(column));
            }
            Map<String, Long> counts = new HashMap<>();
            ranks.byKey.forEach((key, count) -> counts.put(key, count[0]));
            return new TreeMap<>(block.size() == 0 ? Map.of() : Map.of(block.firstRow(), counts));
        }

        @Override
        public Map<Long, Map<String, Long>> merge(
                Map<Long, Map<String, Long>> earlier, Map<Long, Map<String, Long>> later) {
            earlier.putAll(later);
            return earlier;
        }
    }
}
