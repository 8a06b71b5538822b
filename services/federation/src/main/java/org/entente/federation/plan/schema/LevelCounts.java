package org.entente.federation.plan.schema;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.entente.federation.flow.SessionFailure;
import org.entente.svm.table.Cursor;
import org.entente.svm.table.Names;
import org.entente.svm.table.Table;
import org.jspecify.annotations.Nullable;

/** How many of a site's rows have each spelling in one column. */
public final class LevelCounts {
    /** Over all of a table's columns. */
    private static final int MAX_SPELLINGS = 500_000;

    private final Map<String, Integer> counts = new HashMap<>();

    private LevelCounts() {}

    /** Says what to count of a cell: null for nothing. */
    public interface Reader {
        @Nullable
        String level(Cursor cursor, int row, int column);
    }

    /** One for each of {@code columns}. */
    public static List<LevelCounts> of(String site, Table table, int[] columns, Reader reader) {
        List<LevelCounts> all = new ArrayList<>();
        while (all.size() < columns.length) {
            all.add(new LevelCounts());
        }
        int spellings = 0;
        Cursor cursor = table.cursor();
        for (int row = 0; cursor.next(); row++) {
            for (int i = 0; i < columns.length; i++) {
                String text = reader.level(cursor, row, columns[i]);
                if (text != null
                        && all.get(i).counts.merge(text, 1, Integer::sum) == 1
                        && ++spellings > MAX_SPELLINGS) {
                    throw tooVaried(site, table, columns, all);
                }
            }
        }
        return all;
    }

    private static SessionFailure tooVaried(String site, Table table, int[] columns, List<LevelCounts> all) {
        int worst = all.indexOf(all.stream()
                .max(Comparator.comparingInt(one -> one.counts.size()))
                .orElseThrow());
        return new SessionFailure(
                SessionFailure.Cause.LIMIT_EXCEEDED,
                site + " has over " + MAX_SPELLINGS + " different levels, most of them in column '"
                        + table.columns().get(columns[worst]).name() + "'. Put that column in exclude.");
    }

    /** In the order of the spellings, which says nothing of the order of the rows. */
    public Map<String, Integer> bySpelling() {
        return new TreeMap<>(counts);
    }

    /** The levels that {@code fewest} rows or more have, each in its most common spelling. */
    List<String> nameable(int fewest) {
        return bySpelling().entrySet().stream()
                .collect(Collectors.groupingBy(spelling -> Names.key(spelling.getKey())))
                .values()
                .stream()
                .filter(level -> level.stream().mapToInt(Map.Entry::getValue).sum() >= fewest)
                .map(level -> level.stream()
                        .max(Map.Entry.comparingByValue())
                        .orElseThrow()
                        .getKey())
                .sorted()
                .toList();
    }
}
