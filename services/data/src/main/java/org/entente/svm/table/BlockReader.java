package org.entente.svm.table;

import java.nio.charset.StandardCharsets;
import java.util.zip.CRC32C;

/**
 * Reads back what a {@link BlockWriter} wrote, one checked block at a time. A right checksum does not prove a block sound,
 * since the file may come from a backup, so nothing is read beyond the block's end.
 */
final class BlockReader {
    private final TableBytes file;
    private final long end;
    private long position;
    private byte[] bytes = new byte[TableFileFormat.FRAME_BYTES];
    private int at;
    private int length;

    BlockReader(TableBytes file, long start, long end) {
        this.file = file;
        this.position = start;
        this.end = end;
    }

    /** Whether anything is left to read, after loading the next block if this one is used up. */
    boolean hasMore() {
        if (at < length) {
            return true;
        }
        if (position >= end) {
            return false;
        }
        long frame = file.longAt(position);
        position += TableFileFormat.FRAME_BYTES;
        length = (int) (frame >> 32);
        if (length <= 0 || length > end - position) {
            throw new DamagedTable("a block has an impossible length");
        }
        if (length + Integer.BYTES > bytes.length) {
            bytes = new byte[length + length / 8 + Integer.BYTES];
        }
        file.copy(position, bytes, length);
        CRC32C crc = new CRC32C();
        crc.update(bytes, 0, length);
        if ((int) crc.getValue() != (int) frame) {
            throw new DamagedTable("a block fails its checksum");
        }
        position += length;
        at = 0;
        return true;
    }

    /** Reads a varint of up to four bytes without branching on its length, which would often be mispredicted. */
    long varint() {
        require(at < length);
        int word = (int) TableFileFormat.WORD.get(bytes, at);
        int ends = ~word & 0x80808080;
        if (ends == 0) {
            return longVarint();
        }
        at += (Integer.numberOfTrailingZeros(ends) + 1) >>> 3;
        word &= ends ^ (ends - 1);
        return (word & 0x7F) | ((word >>> 1) & 0x3F80) | ((word >>> 2) & 0x1FC000) | ((word >>> 3) & 0xFE00000);
    }

    private long longVarint() {
        long value = 0;
        for (int shift = 0; ; shift += 7) {
            require(at < length && shift < Long.SIZE);
            byte next = bytes[at++];
            value |= (long) (next & 0x7F) << shift;
            if (next >= 0) {
                return value;
            }
        }
    }

    int count() {
        long count = varint();
        require(count >= 0 && count <= Integer.MAX_VALUE);
        return (int) count;
    }

    /** Moves past the bytes that follow a cell, if any do. Returns their place, which holds until the next block. */
    int skipBytes(long cell) {
        int place = at;
        int tag = tag(cell);
        if (tag == TableFileFormat.DOUBLE) {
            require(Double.BYTES <= length - at);
            at += Double.BYTES;
        } else if (tag == TableFileFormat.TEXT) {
            require(cell >>> TableFileFormat.TAG_BITS <= length - at);
            at += payload(cell);
        }
        return place;
    }

    /** The value of a cell whose tag is a scale or {@link TableFileFormat#DOUBLE}. */
    double number(long cell, int place) {
        if (tag(cell) <= TableFileFormat.MAX_SCALE) {
            return Decimals.value(cell);
        }
        require(tag(cell) == TableFileFormat.DOUBLE);
        double number = (double) TableFileFormat.EIGHT_BYTES.get(bytes, place);
        require(Double.isFinite(number));
        return number;
    }

    /** The value of a cell whose tag is {@link TableFileFormat#TEXT}. */
    String text(long cell, int place) {
        require(tag(cell) == TableFileFormat.TEXT);
        return new String(bytes, place, payload(cell), StandardCharsets.UTF_8);
    }

    static void require(boolean wellFormed) {
        if (!wellFormed) {
            throw new DamagedTable("a block is malformed");
        }
    }

    static int tag(long cell) {
        return (int) cell & ((1 << TableFileFormat.TAG_BITS) - 1);
    }

    static int payload(long cell) {
        return (int) (cell >>> TableFileFormat.TAG_BITS);
    }
}
