package org.entente.svm.read;

import java.io.DataInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;

/**
 * Checks the sizes that a sas7bdat file declares, before the library trusts them. It would loop for ever over pages of
 * length 0, and allocate whatever a page's directory asks for.
 */
final class SasPageCheck {
    private static final int HEADER_BYTES = 256;
    private static final int WIDE_FLAG_AT = 32;
    private static final int ALIGNMENT_FLAG_AT = 35;
    private static final int BYTE_ORDER_AT = 37;
    private static final int SIZES_AT = 196;
    private static final int FLAG_SET = 0x33;
    private static final int SMALLEST_PAGE = 512;
    private static final int LARGEST_PAGE = 10_000_000;
    /** The kinds of page that start with a directory: metadata, mixed and amended pages. */
    private static final Set<Integer> WITH_DIRECTORY = Set.of(0, 128, 512, 640, 1024, 16384);

    private static final int TRUNCATED_ENTRY = 1;

    private SasPageCheck() {}

    static void check(Path file, ParserGuard guard) throws IOException {
        try (DataInputStream in = new DataInputStream(Files.newInputStream(file))) {
            ByteBuffer header = ByteBuffer.wrap(in.readNBytes(HEADER_BYTES));
            header.order(header.get(BYTE_ORDER_AT) == 1 ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
            boolean wide = header.get(WIDE_FLAG_AT) == FLAG_SET;
            header.position(SIZES_AT + (header.get(ALIGNMENT_FLAG_AT) == FLAG_SET ? Integer.BYTES : 0));
            int headerBytes = header.getInt();
            int pageBytes = header.getInt();
            if (headerBytes < HEADER_BYTES || pageBytes < SMALLEST_PAGE || pageBytes > LARGEST_PAGE) {
                throw guard.damaged();
            }
            in.skipNBytes(headerBytes - HEADER_BYTES);
            ByteBuffer page = ByteBuffer.allocate(pageBytes).order(header.order());
            for (long left = (Files.size(file) - headerBytes) / pageBytes; left > 0; left--) {
                in.readFully(page.array());
                if (!hasSoundDirectory(page, wide)) {
                    throw guard.damaged();
                }
            }
        }
    }

    /** @param wide whether offsets have eight bytes, and not four */
    private static boolean hasSoundDirectory(ByteBuffer page, boolean wide) {
        int word = wide ? Long.BYTES : Integer.BYTES;
        int start = 4 * word;
        if (!WITH_DIRECTORY.contains((int) page.getShort(start))) {
            return true;
        }
        long total = 0;
        for (int entry = 0; entry < page.getShort(start + 4); entry++) {
            int at = start + 8 + 3 * word * entry;
            long length = wide ? page.getLong(at + word) : page.getInt(at + word);
            if (page.get(at + 2 * word) != TRUNCATED_ENTRY) {
                total += length;
                if (length < 0 || length > page.capacity() || total > page.capacity()) {
                    return false;
                }
            }
        }
        return true;
    }
}
