package org.entente.federation.protocol;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.Objects;
import tools.jackson.core.JacksonException;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.cfg.EnumFeature;
import tools.jackson.databind.json.JsonMapper;

/** The bytes of the protocol's own records: JSON, with any result after it as it is. Unknown fields are passed over. */
final class ProtocolCodec {
    private static final int MAX_JSON_BYTES = 4 << 20;
    private static final int MAX_NESTING = 16;
    private static final int MAX_TEXT = 2000;
    private static final JsonMapper JSON = JsonMapper.builder(JsonFactory.builder()
                    .streamReadConstraints(StreamReadConstraints.builder()
                            .maxNestingDepth(MAX_NESTING)
                            .build())
                    .build())
            .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
            .enable(EnumFeature.READ_UNKNOWN_ENUM_VALUES_USING_DEFAULT_VALUE)
            .build();

    /** A record and the bytes that follow it. */
    record Packed<T>(T head, byte[] tail) {}

    /** Bytes that are not what they should be; the message completes the sentence "PEER sent …". */
    static final class Unreadable extends RuntimeException {
        Unreadable(String what) {
            super(what);
        }
    }

    private ProtocolCodec() {}

    static byte[] write(Object value) {
        return JSON.writeValueAsBytes(value);
    }

    static <T> T read(byte[] json, Class<T> type) {
        if (json.length > MAX_JSON_BYTES) {
            throw new Unreadable("a statement of over " + MAX_JSON_BYTES + " bytes");
        }
        try {
            T value = JSON.readValue(json, type);
            if (value != null) {
                return value;
            }
        } catch (JacksonException e) {
            // The parser's message quotes the peer's bytes, so it is not passed on.
        }
        throw new Unreadable("a statement that cannot be read");
    }

    static byte[] pack(Object head, byte[] tail) {
        byte[] json = write(head);
        return ByteBuffer.allocate(Integer.BYTES + json.length + tail.length)
                .putInt(json.length)
                .put(json)
                .put(tail)
                .array();
    }

    static <T> Packed<T> unpack(byte[] bytes, Class<T> type) {
        int length = bytes.length < Integer.BYTES ? -1 : ByteBuffer.wrap(bytes).getInt();
        if (length < 0 || length > bytes.length - Integer.BYTES) {
            throw new Unreadable("a statement that is cut short");
        }
        int end = Integer.BYTES + length;
        return new Packed<>(
                read(Arrays.copyOfRange(bytes, Integer.BYTES, end), type),
                Arrays.copyOfRange(bytes, end, bytes.length));
    }

    static byte[] sha256(byte[] bytes) {
        try {
            return MessageDigest.getInstance("SHA-256").digest(bytes);
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("This Java runtime lacks SHA-256", e);
        }
    }

    /** The first 64 bits of the SHA-256: enough to tell things apart, but no proof. */
    static long shortDigest(byte[] bytes) {
        return ByteBuffer.wrap(sha256(bytes)).getLong();
    }

    /** For the constructors of records that a peer fills in. */
    static void present(Object... fields) {
        Arrays.stream(fields).forEach(Objects::requireNonNull);
    }

    /** A peer's text, made safe for a log. */
    static String oneLine(String text) {
        return text.substring(0, Math.min(text.length(), MAX_TEXT)).replaceAll("[\\p{Cc}\\u2028\\u2029]", " ");
    }
}
