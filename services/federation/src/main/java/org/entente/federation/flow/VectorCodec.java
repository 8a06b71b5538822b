package org.entente.federation.flow;

import java.nio.ByteBuffer;
import java.util.Arrays;

/** Vectors as neighbours exchange them: big-endian IEEE 754 doubles, all finite. */
final class VectorCodec {
    private VectorCodec() {}

    static byte[] pack(double[] vector) {
        if (!finite(vector)) {
            throw SessionFailure.diverged();
        }
        ByteBuffer bytes = ByteBuffer.allocate(vector.length * Double.BYTES);
        bytes.asDoubleBuffer().put(vector);
        return bytes.array();
    }

    static double[] unpack(int sender, byte[] bytes, int length) {
        BadMessage.requireLength(sender, bytes, (long) length * Double.BYTES);
        double[] vector = new double[length];
        ByteBuffer.wrap(bytes).asDoubleBuffer().get(vector);
        if (!finite(vector)) {
            throw new BadMessage(sender, "a vector that holds NaN or infinity");
        }
        return vector;
    }

    private static boolean finite(double[] vector) {
        return Arrays.stream(vector).allMatch(Double::isFinite);
    }
}
