package org.entente.svm.table;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** A table's bytes, in memory or in a file. Any number of threads may read them. */
abstract sealed class TableBytes {
    private final long size;

    private TableBytes(long size) {
        this.size = size;
    }

    static TableBytes of(byte[] bytes) {
        return new InMemory(bytes);
    }

    static TableBytes open(Path file) throws IOException {
        if (Files.notExists(file)) {
            throw new NoSuchFileException(file.toString());
        }
        return new InFile(new RandomAccessFile(file.toFile(), "r"));
    }

    long size() {
        return size;
    }

    void copy(long position, byte[] target, int length) {
        if (position < 0 || position > size - length) {
            throw new DamagedTable("the file is cut short");
        }
        read(position, target, length);
    }

    long longAt(long position) {
        byte[] bytes = new byte[Long.BYTES];
        copy(position, bytes, Long.BYTES);
        return ByteBuffer.wrap(bytes).getLong();
    }

    void close() {}

    abstract void read(long position, byte[] target, int length);

    private static final class InMemory extends TableBytes {
        private final byte[] bytes;

        InMemory(byte[] bytes) {
            super(bytes.length);
            this.bytes = bytes;
        }

        @Override
        void read(long position, byte[] target, int length) {
            System.arraycopy(bytes, (int) position, target, 0, length);
        }
    }

    /**
     * The file is not mapped, since Java cannot end a mapping safely, and a mapping keeps a deleted file on the disk.
     * Nor is it read through a channel, which the interruption of one reader would close for all.
     */
    private static final class InFile extends TableBytes {
        private final RandomAccessFile file;
        private boolean closed;

        InFile(RandomAccessFile file) throws IOException {
            super(file.length());
            this.file = file;
        }

        @Override
        synchronized void read(long position, byte[] target, int length) {
            if (closed) {
                throw new ClosedTable();
            }
            try {
                file.seek(position);
                file.readFully(target, 0, length);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }

        @Override
        synchronized void close() {
            closed = true;
            try {
                file.close();
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }
}
