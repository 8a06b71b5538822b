package org.entente.svm.table;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.UnaryOperator;

/** A table in the layout of {@link TableFileFormat}. */
final class StoredTable implements Table {
    private final TableBytes file;
    private final int version;
    private final long footerPosition;
    private final TableFooter footer;

    StoredTable(TableBytes file) {
        this(file, column -> column);
    }

    /** @param judged gives each stored column as its cells are to be read */
    StoredTable(TableBytes file, UnaryOperator<Column> judged) {
        long header = file.longAt(0);
        if (header >> 32 != TableFileFormat.MAGIC) {
            throw new DamagedTable("this is not a table file");
        }
        this.version = (int) header;
        if (version < TableFileFormat.OLDEST_VERSION || version > TableFileFormat.VERSION) {
            throw new DamagedTable(
                    "the file has version " + version + ", and this release reads up to " + TableFileFormat.VERSION);
        }
        long end = file.size() - Long.BYTES;
        this.file = file;
        this.footerPosition = file.longAt(end);
        TableFooter stored = TableFooter.read(new BlockReader(file, footerPosition, end));
        // Each row takes a byte or more, and readers make arrays of this length.
        BlockReader.require(stored.rows() <= footerPosition);
        this.footer = new TableFooter(
                stored.indexed(),
                stored.rows(),
                stored.lowestIndex(),
                stored.highestIndex(),
                stored.columns().stream().map(judged).toList(),
                stored.levels(),
                stored.bookmarks());
    }

    void close() {
        file.close();
    }

    @Override
    public boolean indexed() {
        return footer.indexed();
    }

    @Override
    public int rows() {
        return footer.rows();
    }

    @Override
    public List<Column> columns() {
        return footer.columns();
    }

    @Override
    public int lowestIndex() {
        return footer.lowestIndex();
    }

    @Override
    public int highestIndex() {
        return footer.highestIndex();
    }

    @Override
    public Cursor cursor(int firstRow) {
        int found = Collections.binarySearch(
                footer.bookmarks(), new BlockStart(0, firstRow), Comparator.comparingInt(BlockStart::row));
        BlockStart start = footer.bookmarks().get(found < 0 ? -found - 2 : found);
        Cursor cursor = new StoredCursor(new BlockReader(file, start.position(), footerPosition), footer, version > 1);
        for (int row = start.row(); row < firstRow; row++) {
            cursor.next();
        }
        return cursor;
    }
}
