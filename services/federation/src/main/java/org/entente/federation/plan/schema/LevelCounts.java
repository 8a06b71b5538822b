package org.entente.federation.plan.schema;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apiguardian.api.API;
import org.entente.federation.internal.schema.ValueCounting;
import org.entente.federation.internal.schema.ValueCounts;
import org.entente.federation.rows.Sampling;
import org.entente.federation.rows.TableBlock;
import org.entente.federation.rows.TableShape;
import org.entente.svm.table.Cursor;
import org.entente.svm.table.Table;
import org.jspecify.annotations.Nullable;

/** How many of a table's rows have each spelling in one column. */
@API(status = API.Status.INTERNAL)
public final class LevelCounts {

    private final ValueCounts counts;

    private LevelCounts(ValueCounts counts) {
        this.counts = counts;
    }

    /** Says what to count of a cell: null for nothing. */
    public interface Reader {
        @Nullable
        String level(Cursor cursor, int row, int column);
    }

    /** One for each of {@code columns}. The reader is called by one thread, row after row. */
    public static List<LevelCounts> of(String site, Table table, int[] columns, Reader reader) {
        ValueCounting.Cell cell = (rows, column) -> reader.level(rows.cells(), (int) rows.row(), column);
        return ValueCounting.of(site, TableShape.of(table), Sampling.ALL, columns, cell)
                .over(new TableBlock(table, 0, table.rows(), 0))
                .stream()
                .map(LevelCounts::new)
                .toList();
    }

    /** In the order of the spellings. */
    public Map<String, Integer> bySpelling() {
        Map<String, Integer> rows = new TreeMap<>();
        counts.rowsBySpelling().forEach((spelling, count) -> rows.put(spelling, Math.toIntExact(count)));
        return rows;
    }
}
