package org.entente.spark;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.NonWritableChannelException;
import java.nio.channels.SeekableByteChannel;
import org.apache.hadoop.fs.FSDataInputStream;
import org.entente.participant.dataset.lake.LakeFile;

/** A lake's file as the read-only channel that the Parquet reader wants. */
final class LakeChannel implements SeekableByteChannel {

    private static final int LONGEST_READ = 1 << 16;

    private final FSDataInputStream in;
    private final long size;
    private final byte[] buffer = new byte[LONGEST_READ];
    private boolean open = true;

    LakeChannel(LakeFiles files, LakeFile file) throws IOException {
        this.in = files.open(file);
        this.size = file.bytes();
    }

    @Override
    public int read(ByteBuffer target) throws IOException {
        int count = in.read(buffer, 0, Math.min(buffer.length, target.remaining()));
        target.put(buffer, 0, Math.max(0, count));
        return count;
    }

    @Override
    public long position() throws IOException {
        return in.getPos();
    }

    @Override
    public SeekableByteChannel position(long position) throws IOException {
        in.seek(position);
        return this;
    }

    @Override
    public long size() {
        return size;
    }

    @Override
    public int write(ByteBuffer source) {
        throw new NonWritableChannelException();
    }

    @Override
    public SeekableByteChannel truncate(long length) {
        throw new NonWritableChannelException();
    }

    @Override
    public boolean isOpen() {
        return open;
    }

    @Override
    public void close() throws IOException {
        open = false;
        in.close();
    }
}
