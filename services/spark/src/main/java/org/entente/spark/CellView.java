package org.entente.spark;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.entente.federation.rows.TableBlock;
import org.entente.federation.rows.TableShape;
import org.entente.participant.dataset.lake.FederationNames;
import org.entente.participant.dataset.lake.LakeSnapshot;
import org.entente.svm.table.Column;
import org.entente.svm.table.Table;
import org.entente.svm.table.TableParts;
import org.entente.svm.table.Tables;

/**
 * How a task shows a part's cells to a pass.
 *
 * @param firstRows for each part, the number of its first row among all of the site's
 */
record CellView(List<Column> settled, long[] firstRows, FederationNames names, boolean typed)
        implements OrderedMerge.Blocks<PartCells, TableBlock> {

    static CellView of(LakeSnapshot snapshot, FederationNames names) {
        long[] firstRows = new long[snapshot.parts().size()];
        for (int part = 1; part < firstRows.length; part++) {
            firstRows[part] = firstRows[part - 1] + snapshot.partRows()[part - 1];
        }
        return new CellView(snapshot.columns(), firstRows, names, true);
    }

    CellView untyped() {
        return new CellView(settled, firstRows, names, false);
    }

    /** The columns that passes see, without a row. */
    Table header() {
        return shown(Tables.open(TableParts.withoutRows(settled)));
    }

    TableShape shape(long rows) {
        List<Column> shown = header().columns();
        List<Column> counted = IntStream.range(0, shown.size())
                .mapToObj(c -> new Column(
                        shown.get(c).name(),
                        shown.get(c).type(),
                        typed ? settled.get(c).missing() : 0,
                        shown.get(c).content()))
                .toList();
        return new TableShape(false, rows, counted, 0, -1);
    }

    TableBlock block(int partition, PartCells cells) {
        Table table = shown(cells.open(settled));
        return new TableBlock(table, 0, table.rows(), firstRows[partition]);
    }

    @Override
    public Iterator<TableBlock> of(int partition, Iterator<PartCells> cached) {
        List<TableBlock> blocks = new ArrayList<>();
        // Spark holds a cached part's lock until it has been read to its end.
        cached.forEachRemaining(cells -> blocks.add(block(partition, cells)));
        return blocks.iterator();
    }

    private Table shown(Table table) {
        Table renamed = names.apply(table);
        return typed ? renamed : Tables.untyped(renamed);
    }
}
