package org.entente.federation.protocol;

import java.nio.ByteBuffer;
import org.entente.federation.flow.BadMessage;
import org.entente.federation.flow.Flow;
import org.entente.federation.sum.FixedPoint;
import org.entente.federation.sum.Masks;

/** A secure sum. What goes up is masked until the last part is added, at the root. */
final class SumStep<T> extends TreeStep<T> {
    private final Flow.Sum<T> sum;
    private final FixedPoint values;

    SumStep(Flow.Sum<T> sum, int members, Masks masks, Place place, StepChannel channel) {
        super(sum.topic(), place, channel);
        this.sum = sum;
        this.values = new FixedPoint(sum.terms(), members);
        masks.cover(values, channel.step());
    }

    @Override
    byte[] merged() {
        ByteBuffer bytes = ByteBuffer.allocate(values.words().length * Integer.BYTES);
        bytes.asIntBuffer().put(values.words());
        return bytes.array();
    }

    @Override
    void merge(int child, byte[] part) {
        values.add(read(child, part, new int[values.words().length]), 1);
    }

    @Override
    void acceptWhole(int from, byte[] whole) {
        read(from, whole, values.words());
    }

    @Override
    public Flow<T> resume() {
        return sum.next().apply(values.decode());
    }

    private static int[] read(int sender, byte[] message, int[] words) {
        BadMessage.requireLength(sender, message, (long) words.length * Integer.BYTES);
        ByteBuffer.wrap(message).asIntBuffer().get(words);
        return words;
    }
}
