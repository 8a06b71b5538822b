package org.entente.svm.read;

/** A cell that a message may have to point at, after its row is gone. */
record CellPosition(long line, int column, String quoted) {
    static CellPosition of(RawRow row, int cell) {
        return new CellPosition(row.line, cell + 1, UnreadableFile.quote(row.text(cell)));
    }

    /** A refusal whose reason starts with the cell's text. */
    UnreadableFile refusal(String rest) {
        return new UnreadableFile(line, column, quoted + " " + rest);
    }
}
