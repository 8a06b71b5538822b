package org.entente.svm.table;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.zip.CRC32C;

/** Collects encoded cells, and writes them out as checksummed blocks. */
final class BlockWriter {
    /** Beyond this a scaled integer is no shorter than the double. */
    private static final double LARGEST_SCALED = 0x1p46;

    private final OutputStream out;
    private byte[] bytes = new byte[1 << 10];
    private int size = TableFileFormat.FRAME_BYTES;
    private long position;

    BlockWriter(OutputStream out) {
        this.out = out;
    }

    int size() {
        return size;
    }

    /** The bytes written out so far. */
    long position() {
        return position;
    }

    void cell(int tag, long payload) {
        varint((payload << TableFileFormat.TAG_BITS) | tag);
    }

    /** Writes the number, trying the given scale first, and returns the scale to try for the next like it. */
    int number(double value, int likelyScale) {
        if (writeScaled(value, likelyScale)) {
            return likelyScale;
        }
        double finest = TableFileFormat.POWERS_OF_TEN[TableFileFormat.MAX_SCALE];
        if (Math.abs(value) >= 1e3 || Math.rint(value * finest) / finest == value) {
            for (int scale = 0; scale <= TableFileFormat.MAX_SCALE; scale++) {
                if (writeScaled(value, scale)) {
                    return scale;
                }
            }
        }
        cell(TableFileFormat.DOUBLE, 0);
        reserve(Double.BYTES);
        TableFileFormat.EIGHT_BYTES.set(bytes, size, value);
        size += Double.BYTES;
        return likelyScale;
    }

    private boolean writeScaled(double value, int scale) {
        double scaled = Math.rint(value * TableFileFormat.POWERS_OF_TEN[scale]);
        if (Math.abs(scaled) > LARGEST_SCALED || scaled / TableFileFormat.POWERS_OF_TEN[scale] != value) {
            return false;
        }
        // Trailing zeros are stored only where a file wrote them, since they tell one code from another.
        long digits = (long) scaled;
        int places = scale;
        while (places > 0 && digits % 10 == 0) {
            digits /= 10;
            places--;
        }
        varint(Decimals.of(digits, places));
        return true;
    }

    void text(String text) {
        byte[] utf8 = text.getBytes(StandardCharsets.UTF_8);
        cell(TableFileFormat.TEXT, utf8.length);
        reserve(utf8.length);
        System.arraycopy(utf8, 0, bytes, size, utf8.length);
        size += utf8.length;
    }

    void varint(long value) {
        reserve(10);
        if (value >>> 28 == 0) {
            shortVarint((int) value);
            return;
        }
        long rest = value;
        while (rest >>> 7 != 0) {
            bytes[size++] = (byte) (rest | 0x80);
            rest >>>= 7;
        }
        bytes[size++] = (byte) rest;
    }

    /** Writes a varint of up to four bytes without branching, since a branch on its length is often mispredicted. */
    private void shortVarint(int value) {
        int more = ((0x7F - value) >>> 31) + ((0x3FFF - value) >>> 31) + ((0x1FFFFF - value) >>> 31);
        int word = (value & 0x7F) | ((value << 1) & 0x7F00) | ((value << 2) & 0x7F0000) | ((value << 3) & 0x7F000000);
        TableFileFormat.WORD.set(bytes, size, word | (0x80808080 & ((1 << (Byte.SIZE * more)) - 1)));
        size += more + 1;
    }

    void endBlock() throws IOException {
        int length = size - TableFileFormat.FRAME_BYTES;
        if (length > 0) {
            CRC32C crc = new CRC32C();
            crc.update(bytes, TableFileFormat.FRAME_BYTES, length);
            ByteBuffer.wrap(bytes).putInt(length).putInt((int) crc.getValue());
            out.write(bytes, 0, size);
            position += size;
            size = TableFileFormat.FRAME_BYTES;
        }
    }

    /** Writes eight bytes outside any block. */
    void unframed(long value) throws IOException {
        out.write(ByteBuffer.allocate(Long.BYTES).putLong(value).array());
        position += Long.BYTES;
    }

    private void reserve(int more) {
        if (size + more > bytes.length) {
            bytes = Arrays.copyOf(bytes, Math.max(size + more, 2 * bytes.length));
        }
    }
}
