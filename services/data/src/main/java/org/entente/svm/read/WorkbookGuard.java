package org.entente.svm.read;

import java.io.IOException;
import java.io.InputStream;
import java.util.Collections;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/**
 * Unpacks a workbook once, keeping nothing, before it is parsed. The parser holds the shared strings, the styles and
 * one whole row in memory, and a zip's own account of its sizes may lie.
 */
final class WorkbookGuard {
    private static final int MAX_PARTS = 10_000;
    private static final int MAX_PART_BYTES = 32 << 20;
    private static final int MAX_ROW_BYTES = 4 << 20;
    private static final int ROW_END = ('r' << 24) | ('o' << 16) | ('w' << 8) | '>';
    private static final int REFERENCE = (' ' << 24) | ('r' << 16) | ('=' << 8) | '"';
    private static final int MAX_COLUMN_LETTERS = 3;

    private final ParserGuard parser;
    private final byte[] buffer = new byte[1 << 16];

    private WorkbookGuard(ParserGuard parser) {
        this.parser = parser;
    }

    static void check(ZipFile zip, ParserGuard parser) throws IOException {
        if (zip.size() > MAX_PARTS) {
            throw tooLarge("has more than " + MAX_PARTS + " parts");
        }
        WorkbookGuard guard = new WorkbookGuard(parser.forAnotherPass());
        for (ZipEntry entry : Collections.list(zip.entries())) {
            try (InputStream part = zip.getInputStream(entry)) {
                guard.scan(part, isSheet(entry.getName()));
            }
        }
    }

    static boolean isSheet(String part) {
        return part.contains("worksheets/");
    }

    private void scan(InputStream part, boolean sheet) throws IOException {
        long held = 0;
        int lastFour = 0;
        int letters = -1;
        for (int count = part.read(buffer); count >= 0; count = part.read(buffer)) {
            parser.grow(count);
            held += count;
            for (int i = 0; sheet && i < count; i++) {
                lastFour = (lastFour << 8) | (buffer[i] & 0xFF);
                held = lastFour == ROW_END ? 0 : held;
                letters = lastFour == REFERENCE ? 0 : letters >= 0 && buffer[i] >= 'A' ? letters + 1 : -1;
                if (letters > MAX_COLUMN_LETTERS) {
                    throw tooLarge("has a cell beyond the last column of a sheet");
                }
            }
            if (held > (sheet ? MAX_ROW_BYTES : MAX_PART_BYTES)) {
                throw tooLarge(
                        sheet ? "has a row of more than 4 MiB" : "has more than 32 MiB of text, styles or media");
            }
        }
    }

    private static UnreadableFile tooLarge(String fault) {
        return UnreadableFile.overLimit("The workbook " + fault + ". Save the sheet as CSV.");
    }
}
