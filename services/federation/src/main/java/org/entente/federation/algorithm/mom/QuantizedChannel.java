package org.entente.federation.algorithm.mom;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import org.entente.federation.algorithm.neighbour.Links;
import org.entente.federation.algorithm.neighbour.Setting;
import org.entente.federation.flow.BadMessage;
import org.entente.federation.flow.Flow;
import org.entente.federation.flow.SessionFailure;

/**
 * Sends each vector in a few bits an entry. What is rounded is its change from the copy that the receiver holds, so the
 * rounding noise dies away with the steps and the run still reaches the optimum.
 *
 * <p>A message is the largest change, as a double, and then one of 2^bits even levels within ± that for each entry.
 */
final class QuantizedChannel implements VectorChannel {
    private final Links links;
    private final int bits;
    private final int topLevel;
    private final int messageBytes;
    private final double[][] sent;
    private final double[][] received;

    QuantizedChannel(Setting setting, int bits) {
        this.links = setting.links();
        this.bits = bits;
        this.topLevel = (1 << bits) - 1;
        this.messageBytes = Double.BYTES + (setting.dimension() * bits + Byte.SIZE - 1) / Byte.SIZE;
        this.sent = links.vectors(setting.dimension(), setting.memory()::lasting);
        this.received = links.vectors(setting.dimension(), setting.memory()::lasting);
    }

    @Override
    public Flow<Map<Integer, double[]>> exchange(int round, IntFunction<double[]> message) {
        return links.exchangeBytes(round, i -> encode(message.apply(i), sent[i]))
                .map(arrived -> {
                    Map<Integer, double[]> vectors = new TreeMap<>();
                    arrived.forEach((i, bytes) -> {
                        BadMessage.requireLength(i, bytes, messageBytes);
                        if (!Double.isFinite(ByteBuffer.wrap(bytes).getDouble())) {
                            throw new BadMessage(i, "a quantized vector whose range is NaN or infinite");
                        }
                        vectors.put(i, apply(bytes, received[i]));
                    });
                    return vectors;
                });
    }

    private byte[] encode(double[] vector, double[] copy) {
        double range = 0;
        for (int k = 0; k < vector.length; k++) {
            range = Math.max(range, Math.abs(vector[k] - copy[k]));
        }
        if (!Double.isFinite(range)) {
            throw SessionFailure.diverged();
        }
        BitSet levels = new BitSet();
        for (int k = 0; k < vector.length && range > 0; k++) {
            long level = Math.round(((vector[k] - copy[k]) / range + 1) / 2 * topLevel);
            for (int bit = 0; bit < bits; bit++) {
                levels.set(k * bits + bit, (level >> bit & 1) == 1);
            }
        }
        byte[] message = ByteBuffer.allocate(messageBytes)
                .putDouble(range)
                .put(levels.toByteArray())
                .array();
        apply(message, copy);
        return message;
    }

    private double[] apply(byte[] message, double[] copy) {
        double range = ByteBuffer.wrap(message).getDouble();
        BitSet levels = BitSet.valueOf(Arrays.copyOfRange(message, Double.BYTES, message.length));
        for (int k = 0; k < copy.length; k++) {
            int level = 0;
            for (int bit = 0; bit < bits; bit++) {
                level |= levels.get(k * bits + bit) ? 1 << bit : 0;
            }
            copy[k] += range * (2.0 * level / topLevel - 1);
        }
        return copy;
    }
}
