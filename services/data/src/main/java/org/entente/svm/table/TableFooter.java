package org.entente.svm.table;

import java.util.ArrayList;
import java.util.List;

/**
 * What is known only after the last row, and so ends a table file.
 *
 * @param levels a dictionary for each column
 * @param bookmarks of the first block and of some later ones, in order
 */
record TableFooter(
        boolean indexed,
        int rows,
        int lowestIndex,
        int highestIndex,
        List<Column> columns,
        List<List<String>> levels,
        List<BlockStart> bookmarks) {

    void write(BlockWriter out) {
        out.varint(indexed ? 1 : 0);
        out.varint(rows);
        out.varint(lowestIndex);
        out.varint(highestIndex + 1L);
        out.varint(columns.size());
        for (int c = 0; c < columns.size(); c++) {
            Column column = columns.get(c);
            out.text(column.name());
            out.text(column.type().name());
            out.varint(column.missing());
            out.text(column.content().name());
            out.varint(levels.get(c).size());
            levels.get(c).forEach(out::text);
        }
        out.varint(bookmarks.size());
        for (BlockStart bookmark : bookmarks) {
            out.varint(bookmark.position());
            out.varint(bookmark.row());
        }
    }

    static TableFooter read(BlockReader in) {
        if (!in.hasMore()) {
            throw new DamagedTable("the file has no footer");
        }
        boolean indexed = in.count() == 1;
        int rows = in.count();
        int lowestIndex = in.count();
        long highestIndex = in.varint() - 1;
        BlockReader.require(highestIndex >= -1 && highestIndex <= Integer.MAX_VALUE);
        List<Column> columns = new ArrayList<>();
        List<List<String>> levels = new ArrayList<>();
        for (int c = in.count(); c > 0; c--) {
            columns.add(new Column(
                    text(in), constant(in, Column.Type.class), in.count(), constant(in, Column.Content.class)));
            List<String> dictionary = new ArrayList<>();
            for (int k = in.count(); k > 0; k--) {
                dictionary.add(text(in));
            }
            levels.add(dictionary);
        }
        List<BlockStart> bookmarks = new ArrayList<>();
        for (int b = in.count(); b > 0; b--) {
            var bookmark = new BlockStart(in.varint(), in.count());
            BlockReader.require(
                    bookmarks.isEmpty()
                            ? bookmark.row() == 0
                            : bookmark.row()
                                    > bookmarks.get(bookmarks.size() - 1).row());
            bookmarks.add(bookmark);
        }
        BlockReader.require(!bookmarks.isEmpty());
        return new TableFooter(indexed, rows, lowestIndex, (int) highestIndex, List.copyOf(columns), levels, bookmarks);
    }

    private static <E extends Enum<E>> E constant(BlockReader in, Class<E> type) {
        try {
            return Enum.valueOf(type, text(in));
        } catch (IllegalArgumentException unknown) {
            throw new DamagedTable("a column is of an unknown kind");
        }
    }

    private static String text(BlockReader in) {
        long cell = in.varint();
        return in.text(cell, in.skipBytes(cell));
    }
}
