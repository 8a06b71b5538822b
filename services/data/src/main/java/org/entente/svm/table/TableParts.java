package org.entente.svm.table;

import static java.util.Objects.requireNonNull;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apiguardian.api.API;

/** Tables that are parts of a larger one, whose columns were settled over all of the parts. */
@API(status = API.Status.INTERNAL)
public final class TableParts {

    private TableParts() {}

    /** The bytes of a table that has these columns and no row. */
    public static byte[] withoutRows(List<Column> columns) {
        var bytes = new ByteArrayOutputStream();
        try {
            new TableWriter(bytes, false)
                    .finish(columns.stream().map(column -> missing(column, 0)).toList());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    /** Opens a part as if it had been read with all the others. It has the settled columns, in any order. */
    public static Table open(byte[] part, List<Column> settled) {
        Map<String, Column> byKey = new HashMap<>();
        settled.forEach(column -> byKey.put(Names.key(column.name()), column));
        Table table = new StoredTable(
                TableBytes.of(part), own -> missing(requireNonNull(byKey.get(Names.key(own.name()))), own.missing()));
        boolean inOrder = IntStream.range(0, settled.size())
                .allMatch(
                        c -> settled.get(c).name().equals(table.columns().get(c).name()));
        return inOrder ? table : new JoinedTable(List.of(Tables.open(withoutRows(settled)), table));
    }

    private static Column missing(Column column, int rows) {
        return new Column(column.name(), column.type(), rows, column.content());
    }
}
