package org.entente.federation.protocol;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.entente.federation.flow.BadMessage;
import org.entente.federation.flow.Flow;

/** A gather. Its message has, for each member in turn, a length and that many bytes, or −1 while they are unknown. */
final class GatherStep<T> extends TreeStep<T> {
    private final Flow.Gather<T> gather;
    private final byte[][] shown;

    GatherStep(Flow.Gather<T> gather, int members, int self, Place place, StepChannel channel) {
        super(gather.topic(), place, channel);
        this.gather = gather;
        this.shown = new byte[members][];
        shown[self] = gather.own();
    }

    @Override
    byte[] merged() {
        long size = Arrays.stream(shown)
                .mapToLong(bytes -> Integer.BYTES + (bytes == null ? 0L : bytes.length))
                .sum();
        ByteBuffer out = ByteBuffer.allocate(Math.toIntExact(size));
        for (byte[] bytes : shown) {
            if (bytes == null) {
                out.putInt(-1);
            } else {
                out.putInt(bytes.length).put(bytes);
            }
        }
        return out.array();
    }

    @Override
    void merge(int child, byte[] part) {
        ByteBuffer in = ByteBuffer.wrap(part);
        for (int member = 0; member < shown.length; member++) {
            int length = in.remaining() < Integer.BYTES ? Integer.MAX_VALUE : in.getInt();
            if (length < -1 || length > in.remaining()) {
                throw wrongLength(child);
            }
            if (length >= 0) {
                byte[] bytes = new byte[length];
                in.get(bytes);
                if (shown[member] != null && !Arrays.equals(shown[member], bytes)) {
                    throw new BadMessage(child, "words that it put in another member's mouth");
                }
                shown[member] = bytes;
            }
        }
        if (in.hasRemaining()) {
            throw wrongLength(child);
        }
    }

    @Override
    void acceptWhole(int from, byte[] whole) {
        merge(from, whole);
        if (Arrays.stream(shown).anyMatch(Objects::isNull)) {
            throw new BadMessage(from, "a message that leaves a member out");
        }
    }

    @Override
    public Flow<T> resume() {
        return gather.next().apply(List.of(shown));
    }

    private static BadMessage wrongLength(int sender) {
        return new BadMessage(sender, "a message of the wrong length");
    }
}
