package org.entente.svm.read;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.List;
import org.entente.svm.table.Column;
import org.entente.svm.table.Table;
import org.entente.svm.table.TableWriter;

/** Reads lines of {@code label index:value …}, with comments, query ids and indexes in any order. */
final class LibsvmReader {
    private final TableWriter out;
    private final RawRow row = new RawRow();
    /** An entry's index in the upper half and its cell in the lower, so that sorting orders them by index. */
    private long[] entries = new long[0];

    private double[] values = new double[0];
    private int unlabelled;
    private boolean queryIds;
    private String hugeValue = "";

    LibsvmReader(OutputStream target) throws IOException {
        out = new TableWriter(target, true);
    }

    void read(RowSource source, ReadingNotes notes) throws IOException {
        while (source.next(row)) {
            if (row.chars[row.start(0)] != '#' && !row.text(0).startsWith("```")) {
                readRow();
            }
        }
        Column.Type type = unlabelled == out.rows() ? Column.Type.EMPTY : Column.Type.NUMBER;
        out.finish(List.of(new Column(Table.LABEL, type, unlabelled, Column.Content.VALUES)));
        if (queryIds) {
            notes.warn("The query ids (qid) are not used.");
        }
        if (!hugeValue.isEmpty()) {
            notes.warn(hugeValue);
        }
        if (unlabelled > 0) {
            notes.warn(unlabelled + " rows have no label.");
        }
    }

    private void readRow() throws IOException {
        if (entries.length < row.count()) {
            entries = new long[row.count()];
            values = new double[row.count()];
        }
        int count = 0;
        boolean comment = false;
        for (int cell = 0; cell < row.count() && !comment; cell++) {
            int end = find('#', row.start(cell), row.end(cell));
            int colon = find(':', row.start(cell), end);
            comment = end < row.end(cell);
            if (cell == 0) {
                readLabel(colon == end, end);
            }
            if (end == row.start(cell) || (cell == 0 && colon == end)) {
                continue;
            }
            if (cell <= 1 && row.text(cell).startsWith("qid:")) {
                queryIds = true;
            } else {
                entries[count++] = ((long) readEntry(cell, colon, end) << 32) | cell;
            }
        }
        writeEntries(count);
        TableAssembler.endRow(out);
    }

    private void readLabel(boolean present, int end) {
        double label = NumberParser.plain(row.chars, row.start(0), end, '.');
        if (!present) {
            unlabelled++;
            out.missing();
        } else if (!Double.isNaN(label)) {
            out.number(label);
        } else if (row.text(0).contains(",")) {
            throw CellPosition.of(row, 0)
                    .refusal("gives the row several labels, or has a decimal comma. A row takes one.");
        } else {
            throw CellPosition.of(row, 0).refusal("is no label: in a LIBSVM file a label is a number.");
        }
    }

    private int readEntry(int cell, int colon, int end) {
        double index = NumberParser.plain(row.chars, row.start(cell), colon, NumberParser.NO_MARK);
        values[cell] = colon == end ? Double.NaN : NumberParser.plain(row.chars, colon + 1, end, '.');
        if (!(index >= 0) || index != Math.rint(index) || Double.isNaN(values[cell])) {
            throw CellPosition.of(row, cell)
                    .refusal("is not index:value, with a whole index from 0 and a finite value.");
        }
        if (index > ReadLimits.HIGHEST_INDEX) {
            throw CellPosition.of(row, cell).refusal("is over the limit on indexes, " + ReadLimits.HIGHEST_INDEX + ".");
        }
        if (Math.abs(values[cell]) > ReadLimits.LARGEST_NUMBER && hugeValue.isEmpty()) {
            hugeValue = "Index " + (int) index + " has a value in line " + row.line
                    + " that is too large to train on: the limit is 1e100.";
        }
        return (int) index;
    }

    private void writeEntries(int count) {
        Arrays.sort(entries, 0, count);
        for (int k = 0; k < count; k++) {
            int index = (int) (entries[k] >> 32);
            int cell = (int) entries[k];
            if (k > 0 && index == entries[k - 1] >> 32) {
                throw CellPosition.of(row, cell).refusal("repeats an index of the same row. Keep one of the two.");
            }
            out.entry(index, values[cell]);
        }
    }

    private int find(char wanted, int from, int to) {
        int i = from;
        while (i < to && row.chars[i] != wanted) {
            i++;
        }
        return i;
    }
}
