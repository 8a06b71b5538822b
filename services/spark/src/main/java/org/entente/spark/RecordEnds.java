package org.entente.spark;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;

/** Finds where a CSV file's records end. A line break between quotes ends none, so the file is read from its start. */
final class RecordEnds {

    private RecordEnds() {}

    /** Up to {@code most} positions, each after the line break of a record and at least {@code apart} after the last. */
    static List<Long> in(InputStream text, boolean quotes, long apart, int most) throws IOException {
        List<Long> ends = new ArrayList<>();
        byte[] buffer = new byte[1 << 16];
        long position = 0;
        long lastEnd = 0;
        boolean quoted = false;
        boolean mayOpen = true;
        boolean blank = true;
        for (int count; ends.size() < most && (count = text.read(buffer)) >= 0; position += count) {
            for (int at = 0; at < count && ends.size() < most; at++) {
                byte c = buffer[at];
                if (c == '"' && quotes && (quoted || mayOpen)) {
                    // A doubled quote closes the cell and opens it again.
                    quoted = !quoted;
                    mayOpen = true;
                    blank = false;
                } else if (c == '\n' && !quoted) {
                    if (!blank && position + at + 1 - lastEnd >= apart) {
                        lastEnd = position + at + 1;
                        ends.add(lastEnd);
                    }
                    mayOpen = true;
                    blank = true;
                } else {
                    // A quote within a cell, as in 5" pipe, is an ordinary character. 0xBF ends a byte order mark.
                    mayOpen = c == ','
                            || c == ';'
                            || c == '\t'
                            || c == '|'
                            || (c == ' ' && mayOpen)
                            || (position + at == 2 && c == (byte) 0xBF);
                    blank &= c == ' ' || c == '\r';
                }
            }
        }
        return ends;
    }
}
