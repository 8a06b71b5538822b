package org.entente.federation.algorithm.mom;

import java.util.Map;
import java.util.function.IntFunction;
import org.entente.federation.algorithm.neighbour.Setting;
import org.entente.federation.flow.Flow;

/** Carries one series of vectors along each edge: exactly, or quantized. */
@FunctionalInterface
interface VectorChannel {

    /** What arrives from the round's neighbours. */
    Flow<Map<Integer, double[]>> exchange(int round, IntFunction<double[]> message);

    static VectorChannel of(Setting setting) {
        Integer bits = setting.spec().quantizeBits();
        if (bits != null) {
            return new QuantizedChannel(setting, bits);
        }
        return (round, message) -> setting.links().exchange(round, setting.dimension(), message);
    }
}
