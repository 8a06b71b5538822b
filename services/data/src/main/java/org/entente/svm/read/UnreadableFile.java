package org.entente.svm.read;

/** A file that is broken, ambiguous or over a limit. The message may quote a cell: show it to the sender alone. */
public final class UnreadableFile extends RuntimeException {
    private static final int LONGEST_QUOTE = 40;

    private final long line;
    private final int column;
    private final boolean tooLarge;

    UnreadableFile(long line, int column, String reason) {
        this(line, column, reason, false);
    }

    UnreadableFile(String reason) {
        this(0, 0, reason);
    }

    private UnreadableFile(long line, int column, String reason, boolean tooLarge) {
        super(line == 0 ? reason : "At line " + line + ", column " + column + ": " + reason);
        this.line = line;
        this.column = column;
        this.tooLarge = tooLarge;
    }

    static UnreadableFile overLimit(String reason) {
        return new UnreadableFile(0, 0, reason, true);
    }

    /** The start of a user's text, fit to stand in a message. */
    static String quote(String text) {
        String start = text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "…" : text;
        return "'" + start.replaceAll("\\p{Cntrl}", " ") + "'";
    }

    /** Counted from 1; 0 if the fault is in the file as a whole. */
    public long line() {
        return line;
    }

    /** Counted from 1: the cell, or the character where there are no cells. */
    public int column() {
        return column;
    }

    /** Whether the file as a whole is over a limit on size. */
    public boolean tooLarge() {
        return tooLarge;
    }
}
