package org.entente.svm.table;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A table's bytes, in several buffers because one cannot map more than 2 GB. All but the last are equally long. */
record Segments(List<ByteBuffer> buffers, long size) {
    static Segments of(byte[] bytes) {
        return new Segments(List.of(ByteBuffer.wrap(bytes)), bytes.length);
    }

    static Segments map(Path file, int segmentBytes) throws IOException {
        try (FileChannel channel = FileChannel.open(file)) {
            long size = channel.size();
            List<ByteBuffer> buffers = new ArrayList<>();
            for (long start = 0; start < size; start += segmentBytes) {
                buffers.add(channel.map(FileChannel.MapMode.READ_ONLY, start, Math.min(segmentBytes, size - start)));
            }
            return new Segments(buffers, size);
        }
    }

    void copy(long position, byte[] target, int length) {
        if (position < 0 || position > size - length) {
            throw new DamagedTable("the file is cut short");
        }
        int segmentBytes = buffers.get(0).capacity();
        for (int done = 0; done < length; ) {
            ByteBuffer buffer = buffers.get((int) ((position + done) / segmentBytes));
            int offset = (int) ((position + done) % segmentBytes);
            int part = Math.min(length - done, buffer.capacity() - offset);
            buffer.get(offset, target, done, part);
            done += part;
        }
    }

    long longAt(long position) {
        byte[] bytes = new byte[Long.BYTES];
        copy(position, bytes, Long.BYTES);
        return ByteBuffer.wrap(bytes).getLong();
    }
}
