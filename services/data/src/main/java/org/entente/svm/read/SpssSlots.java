package org.entente.svm.read;

import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.DataFormatException;
import java.util.zip.InflaterInputStream;
import org.apache.commons.io.input.BoundedInputStream;

/** The rows of an SPSS system file, each as its slots of eight bytes, whichever way the file is compressed. */
final class SpssSlots implements Closeable {
    /** The value of a number that is missing for no stated reason. */
    static final double SYSTEM_MISSING = -Double.MAX_VALUE;

    private static final int PADDING = 0;
    private static final int END_OF_DATA = 252;
    private static final int STORED = 253;
    private static final int SPACES = 254;
    private static final int MISSING = 255;
    private static final long EIGHT_SPACES = 0x2020202020202020L;
    private static final int ZLIB = 2;
    private static final int ZLIB_HEADER_BYTES = 24;

    final SpssDictionary dictionary;
    final ByteBuffer row;

    private final InputStream file;
    private final DataInputStream in;
    /** Each of these bytes says how to fill one slot. */
    private final ByteBuffer commands = ByteBuffer.allocate(SpssDictionary.SLOT).position(SpssDictionary.SLOT);

    private long rows;

    SpssSlots(Path path, ParserGuard guard) throws IOException {
        file = new BufferedInputStream(Files.newInputStream(path));
        try {
            dictionary = new SpssDictionary(file, guard);
            row = ByteBuffer.allocate(SpssDictionary.SLOT * dictionary.slots).order(dictionary.order);
            in = new DataInputStream(dictionary.compression == ZLIB ? inflated(guard.forAnotherPass()) : file);
        } catch (IOException | RuntimeException e) {
            file.close();
            throw e;
        }
    }

    /** A zsav file holds blocks of zlib one after another, between a header that says where they end and a trailer. */
    private InputStream inflated(ParserGuard guard) throws IOException {
        ByteBuffer header = ByteBuffer.wrap(file.readNBytes(ZLIB_HEADER_BYTES)).order(dictionary.order);
        long start = header.getLong() + ZLIB_HEADER_BYTES;
        InputStream blocks = BoundedInputStream.builder()
                .setInputStream(file)
                .setMaxCount(Math.max(0, header.getLong() - start))
                .get();
        return new BufferedInputStream(new ZlibBlocks(blocks, guard));
    }

    /** Fills {@link #row}; false at the end. */
    boolean next() throws IOException {
        if (rows == dictionary.rows || dictionary.slots == 0) {
            return false;
        }
        for (row.clear(); row.hasRemaining(); ) {
            if (!(dictionary.compression == 0 ? copySlot() : expandSlot())) {
                if (row.position() > 0 || dictionary.rows >= 0) {
                    throw new EOFException();
                }
                return false;
            }
        }
        rows++;
        return true;
    }

    private boolean copySlot() throws IOException {
        int count = in.readNBytes(row.array(), row.position(), SpssDictionary.SLOT);
        row.position(row.position() + count);
        return count == SpssDictionary.SLOT;
    }

    private boolean expandSlot() throws IOException {
        int command = PADDING;
        while (command == PADDING) {
            if (!commands.hasRemaining()) {
                commands.clear().limit(in.readNBytes(commands.array(), 0, SpssDictionary.SLOT));
            }
            command = commands.hasRemaining() ? commands.get() & 0xFF : END_OF_DATA;
        }
        switch (command) {
            case END_OF_DATA -> {
                return false;
            }
            case STORED -> {
                return copySlot();
            }
            case SPACES -> row.putLong(EIGHT_SPACES);
            case MISSING -> row.putDouble(SYSTEM_MISSING);
            default -> row.putDouble(command - dictionary.bias);
        }
        return true;
    }

    @Override
    public void close() throws IOException {
        in.close();
    }

    /** Inflates one zlib stream after another, where the JDK's own stream would stop after the first. */
    private static final class ZlibBlocks extends InflaterInputStream {
        private final ParserGuard guard;

        ZlibBlocks(InputStream blocks, ParserGuard guard) {
            super(blocks);
            this.guard = guard;
        }

        @Override
        public int read(byte[] bytes, int offset, int length) throws IOException {
            int count = 0;
            while (count == 0 && length > 0) {
                if (inf.finished()) {
                    int left = inf.getRemaining();
                    inf.reset();
                    inf.setInput(buf, len - left, left);
                }
                if (inf.needsInput()) {
                    len = Math.max(0, in.read(buf));
                    inf.setInput(buf, 0, len);
                }
                count = inflate(bytes, offset, length);
                if (count == 0 && (len == 0 || inf.needsDictionary())) {
                    return -1;
                }
            }
            guard.grow(count);
            return count;
        }

        private int inflate(byte[] bytes, int offset, int length) throws IOException {
            try {
                return inf.inflate(bytes, offset, length);
            } catch (DataFormatException e) {
                throw new IOException(e);
            }
        }
    }
}
