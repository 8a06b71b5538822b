package org.entente.svm.read;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Rows, one after another. */
interface RowSource {
    int SAMPLE_ROWS = 1000;
    int SAMPLE_SIZE = 1 << 19;
    int FEWEST_SAMPLE_ROWS = 3;

    /** Fills the row; false at the end. */
    boolean next(RawRow row) throws IOException;

    /** Takes the first rows, on which the guesses are made. */
    default List<RawRow> sample() throws IOException {
        List<RawRow> rows = new ArrayList<>();
        RawRow row = new RawRow();
        long size = 0;
        while (rows.size() < SAMPLE_ROWS && (size < SAMPLE_SIZE || rows.size() < FEWEST_SAMPLE_ROWS) && next(row)) {
            rows.add(row.copy());
            size += row.length + row.count();
        }
        return rows;
    }
}
