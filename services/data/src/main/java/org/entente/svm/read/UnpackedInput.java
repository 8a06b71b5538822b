package org.entente.svm.read;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.nio.charset.StandardCharsets;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;

/** A file's bytes, gunzipped if need be, and within the limits on size. Closing it leaves the source open. */
final class UnpackedInput extends InputStream {
    private static final int PEEK_BYTES = 64;

    private final ReadLimits limits;
    private final PushbackInputStream plain;
    private long packedBytes;
    private long plainBytes;

    UnpackedInput(InputStream source, ReadLimits limits) throws IOException {
        this.limits = limits;
        PushbackInputStream packed = new PushbackInputStream(new Counted(source), PEEK_BYTES);
        try {
            plain = peek(packed).startsWith(FileSignatures.GZIP)
                    ? new PushbackInputStream(new GZIPInputStream(packed, 1 << 16), PEEK_BYTES)
                    : packed;
        } catch (ZipException | EOFException e) {
            throw brokenGzip();
        }
    }

    /** The first bytes, a character each, which stay unread. */
    String start() throws IOException {
        try {
            return peek(plain);
        } catch (ZipException | EOFException e) {
            throw brokenGzip();
        }
    }

    private static String peek(PushbackInputStream in) throws IOException {
        byte[] start = in.readNBytes(PEEK_BYTES);
        in.unread(start);
        return new String(start, StandardCharsets.ISO_8859_1);
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
        try {
            int count = plain.read(bytes, offset, length);
            plainBytes += Math.max(0, count);
            limits.check(packedBytes, plainBytes);
            return count;
        } catch (ZipException | EOFException e) {
            throw brokenGzip();
        }
    }

    @Override
    public int read() throws IOException {
        return readOne(this);
    }

    @Override
    public void close() throws IOException {
        plain.close();
    }

    static int readOne(InputStream in) throws IOException {
        byte[] one = in.readNBytes(1);
        return one.length == 0 ? -1 : one[0] & 0xFF;
    }

    private static UnreadableFile brokenGzip() {
        return new UnreadableFile("The file is cut short, or its compression is damaged. Send it again;"
                + " with curl, use --data-binary or -T, since -d changes the bytes.");
    }

    private final class Counted extends InputStream {
        private final InputStream source;

        Counted(InputStream source) {
            this.source = source;
        }

        @Override
        public int read(byte[] bytes, int offset, int length) throws IOException {
            int count = source.read(bytes, offset, length);
            packedBytes += Math.max(0, count);
            limits.check(packedBytes, packedBytes);
            return count;
        }

        @Override
        public int read() throws IOException {
            return readOne(this);
        }

        /** GZIPInputStream looks for a further member only if this is positive, and a slow socket would say 0. */
        @Override
        public int available() {
            return 1;
        }
    }
}
