package org.entente.federation.protocol;

import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import org.entente.federation.flow.Term;
import org.entente.federation.message.Frame;
import org.jspecify.annotations.Nullable;

/**
 * Keeps frames that have arrived until their message is whole and a step asks for it. Each peer has a limited share.
 */
final class ReceivedFrames {
    private static final int COST_OF_A_FRAME = 1024;
    private static final long MAX_FROM_ONE_PEER = Term.MAX_MESSAGE_BYTES + (4L << 20);

    private final Map<Frame.Key, byte[][]> messages = new HashMap<>();
    private final Map<String, Long> filled = new HashMap<>();

    /** Whether the frame was new. */
    boolean add(Frame frame) {
        byte[][] parts = messages.getOrDefault(frame.key(), new byte[frame.parts()][]);
        if (parts.length != frame.parts()) {
            throw new ProtocolCodec.Unreadable("parts of one message that disagree on their number");
        }
        if (parts[frame.part()] != null) {
            return false;
        }
        String sender = frame.key().sender();
        if (filled.getOrDefault(sender, 0L) + cost(frame.payload()) > MAX_FROM_ONE_PEER) {
            throw new ProtocolCodec.Unreadable("over " + MAX_FROM_ONE_PEER + " bytes that nobody has asked for yet");
        }
        filled.merge(sender, cost(frame.payload()), Long::sum);
        parts[frame.part()] = frame.payload();
        messages.put(frame.key(), parts);
        return true;
    }

    /** Removes the message and returns it, if it is whole. */
    byte @Nullable [] take(Frame.Key key) {
        byte[][] parts = messages.get(key);
        if (parts == null || Arrays.stream(parts).anyMatch(Objects::isNull)) {
            return null;
        }
        remove(key);
        if (parts.length == 1) {
            return parts[0];
        }
        var whole = new ByteArrayOutputStream(
                Arrays.stream(parts).mapToInt(part -> part.length).sum());
        Arrays.stream(parts).forEach(whole::writeBytes);
        return whole.toByteArray();
    }

    void drop(Predicate<Frame.Key> unwanted) {
        messages.keySet().stream().filter(unwanted).toList().forEach(this::remove);
    }

    private void remove(Frame.Key key) {
        for (byte[] part : Objects.requireNonNull(messages.remove(key))) {
            if (part != null) {
                filled.merge(key.sender(), -cost(part), Long::sum);
            }
        }
    }

    private static long cost(byte[] payload) {
        return (long) payload.length + COST_OF_A_FRAME;
    }
}
