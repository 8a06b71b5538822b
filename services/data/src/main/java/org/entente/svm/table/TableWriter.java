package org.entente.svm.table;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apiguardian.api.API;

/**
 * Streams rows into a table file, in bounded memory. A row is its cells from left to right, then its entries, then
 * {@link #endRow}. The columns are described at the end, when their types are known.
 */
@API(status = API.Status.INTERNAL)
public final class TableWriter {
    private static final int BLOCK_BYTES = 1 << 16;
    private static final int BYTES_A_BOOKMARK = 1 << 18;
    private static final int MAX_LEVELS_A_COLUMN = 4096;
    private static final int MAX_DICTIONARY_BYTES = 8 << 20;
    private static final int BYTES_A_LEVEL = 100;

    private static final class ColumnState {
        final Map<String, Integer> positions = new HashMap<>();
        final List<String> levels = new ArrayList<>();
        int scale;
    }

    private final BlockWriter out;
    private final boolean indexed;
    private final List<ColumnState> states = new ArrayList<>();
    private final List<BlockStart> bookmarks =
            new ArrayList<>(List.of(new BlockStart(TableFileFormat.HEADER_BYTES, 0)));
    private int dictionaryBytes;
    private int rows;
    private int column;
    private int lastIndex = -1;
    private int entryScale;
    private int lowestIndex = Integer.MAX_VALUE;
    private int highestIndex = -1;

    public TableWriter(OutputStream target, boolean indexed) throws IOException {
        this.out = new BlockWriter(target);
        this.indexed = indexed;
        out.unframed(((long) TableFileFormat.MAGIC << 32) | TableFileFormat.VERSION);
    }

    public void missing() {
        column++;
        out.cell(TableFileFormat.MISSING, 0);
    }

    public void number(double finite) {
        ColumnState state = state(column++);
        state.scale = out.number(finite, state.scale);
    }

    /** Takes one of {@link Decimals}. */
    public void decimal(long decimal) {
        column++;
        out.varint(decimal);
    }

    public void text(String text) {
        ColumnState state = state(column++);
        Integer position = state.positions.get(text);
        if (position == null && state.levels.size() < MAX_LEVELS_A_COLUMN && dictionaryBytes < MAX_DICTIONARY_BYTES) {
            position = state.levels.size();
            state.positions.put(text, position);
            state.levels.add(text);
            dictionaryBytes += BYTES_A_LEVEL + 2 * text.length();
        }
        if (position == null) {
            out.text(text);
        } else {
            out.cell(TableFileFormat.LEVEL, position);
        }
    }

    /** Writes one cell that is this text as a level, and this value as a number. */
    public void spelt(String text, double finite) {
        out.varint(TableFileFormat.SPELT);
        text(text);
        out.number(finite, 0);
    }

    public void entry(int index, double finite) {
        if (!indexed || index <= lastIndex) {
            throw new IllegalArgumentException("Entries need an indexed table, and indexes that rise from 0");
        }
        if (lastIndex < 0) {
            out.cell(TableFileFormat.END_OF_CELLS, 0);
        }
        out.varint(index - lastIndex);
        entryScale = out.number(finite, entryScale);
        lastIndex = index;
        lowestIndex = Math.min(lowestIndex, index);
        highestIndex = Math.max(highestIndex, index);
    }

    public void endRow() throws IOException {
        if (lastIndex < 0) {
            out.cell(TableFileFormat.END_OF_CELLS, 0);
        }
        if (indexed) {
            out.varint(0);
        }
        rows = Math.incrementExact(rows);
        column = 0;
        lastIndex = -1;
        if (out.size() >= BLOCK_BYTES) {
            out.endBlock();
            if (out.position() - bookmarks.get(bookmarks.size() - 1).position() >= BYTES_A_BOOKMARK) {
                bookmarks.add(new BlockStart(out.position(), rows));
            }
        }
    }

    public int rows() {
        return rows;
    }

    /** Ends the file, and leaves the stream open. */
    public void finish(List<Column> columns) throws IOException {
        out.endBlock();
        long footerPosition = out.position();
        List<List<String>> levels = new ArrayList<>();
        for (int c = 0; c < columns.size(); c++) {
            levels.add(state(c).levels);
        }
        new TableFooter(indexed, rows, highestIndex < 0 ? 0 : lowestIndex, highestIndex, columns, levels, bookmarks)
                .write(out);
        out.endBlock();
        out.unframed(footerPosition);
    }

    private ColumnState state(int position) {
        while (states.size() <= position) {
            states.add(new ColumnState());
        }
        return states.get(position);
    }
}
