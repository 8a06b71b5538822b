package org.entente.federation.plan;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.entente.federation.flow.RecordInput;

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

    /** Two parts or more. */
    static List<byte[]> split(byte[] bytes) {
        RecordInput in = new RecordInput(bytes).inFormat(VERSION);
        List<byte[]> parts = new ArrayList<>();
        while (parts.size() < 2 || in.hasMore()) {
            parts.add(in.part());
        }
        return parts;
    }
}
