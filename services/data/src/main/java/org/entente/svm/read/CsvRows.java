package org.entente.svm.read;

import java.io.IOException;
import java.io.Reader;

/**
 * Splits text into cells by RFC 4180, and skips rows that hold nothing. It also takes spaces around quotes, any line
 * end, and runs of blanks as one separator. It makes no object for a cell, and knows the line and column of a fault.
 */
final class CsvRows implements RowSource {
    private static final int END = -1;

    private final Reader in;
    private final char separator;
    private final char otherSeparator;
    private final char quote;
    private final int maxColumns;
    private final char[] buffer = new char[1 << 12];
    private final int[] cellEnds = new int[buffer.length];
    private int at;
    private int limit;
    private long line = 1;
    private long rows;
    private long gaps;
    private boolean belowTitle;

    CsvRows(Reader in, char separator, char quote, int maxColumns) {
        this.in = in;
        this.separator = separator;
        this.otherSeparator = separator == ' ' ? '\t' : separator;
        this.quote = quote;
        this.maxColumns = maxColumns;
    }

    void skipLines(int lines) throws IOException {
        while (line <= lines && peek() != END) {
            if (!takeLineEnd()) {
                at++;
            }
        }
    }

    @Override
    public boolean next(RawRow row) throws IOException {
        int bare = 0;
        while (peek() != END) {
            row.clear(line);
            boolean quoted = peek() == quote;
            if (separator == ' ' || !readSimpleRow(row)) {
                readRow(row);
            }
            if (row.firstFilled(0) >= 0) {
                gaps += belowTitle ? bare : 0;
                belowTitle = rows++ > 0 || row.firstFilled(1) > 0;
                return true;
            }
            bare += row.count() > 1 || quoted ? 1 : 0;
        }
        return false;
    }

    /** How many rows of bare separators or empty quotes stood between other rows, below any title. */
    long gaps() {
        return gaps;
    }

    /** * Reads a row that has no quote and lies whole in the buffer; false, with nothing read, for any other row.
     * Separators are counted by arithmetic, since a branch at each cell's end would often be mispredicted.
     */
    private boolean readSimpleRow(RawRow row) throws IOException {
        int highestStop = Math.max(quote, '\r');
        int separators = 0;
        int end = at;
        for (; end < limit; end++) {
            char c = buffer[end];
            if (c <= highestStop && (c == '\n' || c == '\r' || c == quote)) {
                break;
            }
            cellEnds[separators] = end - at;
            separators += ((c ^ separator) - 1) >>> 31;
        }
        if (end == limit || buffer[end] == quote || separators >= maxColumns) {
            return false;
        }
        cellEnds[separators] = end - at;
        row.reserve(end - at);
        System.arraycopy(buffer, at, row.chars, 0, end - at);
        for (int cell = 0; cell <= separators; cell++) {
            row.length = cellEnds[cell];
            row.endCell(cell == 0 ? 0 : cellEnds[cell - 1] + 1);
        }
        at = end;
        return takeLineEnd();
    }

    private void readRow(RawRow row) throws IOException {
        while (true) {
            int first = skipBlanks();
            if (separator == ' ' && (first == END || takeLineEnd())) {
                return;
            }
            if (row.count() == maxColumns) {
                throw ReadLimits.tooManyColumns(line, maxColumns);
            }
            int start = row.length;
            if (first == quote) {
                readQuoted(row);
            } else {
                readPlain(row);
            }
            row.endCell(start);
            if (peek() == END || takeLineEnd()) {
                return;
            }
            at++;
        }
    }

    private void readPlain(RawRow row) throws IOException {
        while (peek() != END) {
            row.reserve(limit - at);
            char[] chars = row.chars;
            int length = row.length;
            int i = at;
            for (; i < limit; i++) {
                char c = buffer[i];
                if (c == separator || c == quote || (c < ' ' && endsCell(c))) {
                    break;
                }
                chars[length++] = c;
            }
            at = i;
            row.length = length;
            if (i < limit) {
                if (buffer[i] != quote) {
                    return;
                }
                // Programs that write tabs seldom quote, so there 5'10" is ordinary text. So is an apostrophe.
                if (separator != '\t' && quote != '\'') {
                    throw misplacedQuote(row, "A quote stands inside a cell that does not start with one.");
                }
                chars[row.length++] = buffer[at++];
            }
        }
    }

    private void readQuoted(RawRow row) throws IOException {
        long opened = line;
        at++;
        for (int previous = quote; ; ) {
            int c = peek();
            if (c == END) {
                throw new UnreadableFile(
                        opened,
                        row.count() + 1,
                        "The quote that opens this cell is never closed. Close it, or give quote=none.");
            }
            at++;
            if (c == quote) {
                if (peek() != quote) {
                    break;
                }
                at++;
            } else if (c == '\r' || (c == '\n' && previous != '\r')) {
                line++;
            }
            row.reserve(1);
            row.chars[row.length++] = (char) c;
            previous = c;
        }
        int after = separator == ' ' ? peek() : skipBlanks();
        if (after != END && !endsCell((char) after)) {
            throw misplacedQuote(row, "Text follows the closing quote of a cell that began in line " + opened + ".");
        }
    }

    private UnreadableFile misplacedQuote(RawRow row, String fault) {
        return new UnreadableFile(
                line,
                row.count() + 1,
                fault + " Quote the whole cell and double the quotes in it, or give quote=none.");
    }

    private boolean endsCell(char c) {
        return c == '\n' || c == '\r' || c == separator || c == otherSeparator;
    }

    private int skipBlanks() throws IOException {
        int c = peek();
        while (c == ' ' || (c == '\t' && separator != '\t')) {
            at++;
            c = peek();
        }
        return c;
    }

    private boolean takeLineEnd() throws IOException {
        int c = peek();
        if (c != '\n' && c != '\r') {
            return false;
        }
        at++;
        if (c == '\r' && peek() == '\n') {
            at++;
        }
        line++;
        return true;
    }

    private int peek() throws IOException {
        return at < limit ? buffer[at] : refill();
    }

    private int refill() throws IOException {
        at = 0;
        limit = Math.max(0, in.read(buffer));
        return limit == 0 ? END : buffer[0];
    }
}
