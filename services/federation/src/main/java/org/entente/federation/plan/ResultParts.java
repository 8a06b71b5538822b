package org.entente.federation.plan;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The stored form of a session's results: a version byte, then parts, each behind its length. */
final class ResultParts {
    private static final byte VERSION = 1;

    private ResultParts() {}

    static byte[] join(byte[]... parts) {
        int size = Arrays.stream(parts)
                .mapToInt(part -> Integer.BYTES + part.length)
                .sum();
        ByteBuffer out = ByteBuffer.allocate(1 + size).put(VERSION);
        for (byte[] part : parts) {
            out.putInt(part.length).put(part);
        }
        return out.array();
    }

    static List<byte[]> split(byte[] bytes) {
        ByteBuffer in = ByteBuffer.wrap(bytes);
        byte version = in.get();
        if (version != VERSION) {
            throw new IllegalArgumentException("This result has format " + version + ", and needs a newer Entente.");
        }
        List<byte[]> parts = new ArrayList<>();
        while (in.hasRemaining()) {
            byte[] part = new byte[in.getInt()];
            in.get(part);
            parts.add(part);
        }
        return parts;
    }
}
