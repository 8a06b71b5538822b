package org.entente.svm.linear;

import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Blocks that do not fit the heap, in a file that is unlinked as it is opened, so that no crash leaves rows behind. */
final class SpillFile {
    private static final int SEGMENT_BYTES = 1 << 30;

    private record Extent(long position, int bytes, int rows, int entries, boolean sparse) {}

    private final Path folder;
    private final List<Extent> extents = new ArrayList<>();
    private @Nullable FileChannel file;
    private ByteBuffer buffer = ByteBuffer.allocate(0);
    private long size;

    SpillFile(Path folder) {
        this.folder = folder;
    }

    void write(RowBlock.OnHeap block) {
        int bytes = block.bytes();
        if (buffer.capacity() < bytes) {
            buffer = ByteBuffer.allocate(bytes);
        }
        block.write(buffer.clear().limit(bytes));
        try {
            if (file == null) {
                Path path = Files.createTempFile(Files.createDirectories(folder), "rows", null);
                file = FileChannel.open(path, READ, WRITE, DELETE_ON_CLOSE);
            }
            while (buffer.hasRemaining()) {
                file.write(buffer);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        extents.add(new Extent(size, bytes, block.starts().length - 1, block.values().length, block.indexes() != null));
        size += bytes;
    }

    /** The blocks written, many to a mapping, since a process may hold only so many. */
    List<RowBlock> map() {
        List<RowBlock> blocks = new ArrayList<>();
        if (file == null) {
            return blocks;
        }
        try (FileChannel channel = file) {
            ByteBuffer segment = ByteBuffer.allocate(0);
            long base = 0;
            for (Extent extent : extents) {
                if (extent.position + extent.bytes > base + segment.capacity()) {
                    base = extent.position;
                    long length = Math.max(extent.bytes, Math.min(SEGMENT_BYTES, size - base));
                    segment = channel.map(FileChannel.MapMode.READ_ONLY, base, length);
                }
                ByteBuffer bytes = segment.slice((int) (extent.position - base), extent.bytes);
                blocks.add(RowBlock.Mapped.of(bytes, extent.rows, extent.entries, extent.sparse));
            }
            return blocks;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
