package org.entente.federation.flow;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/** An algorithm's state after a round, as vectors in an order of its own choosing. */
public record Snapshot(int round, List<double[]> vectors) {

    public byte[] toBytes() {
        long size = 2L * Integer.BYTES;
        for (double[] vector : vectors) {
            size += Integer.BYTES + (long) vector.length * Double.BYTES;
        }
        ByteBuffer out = ByteBuffer.allocate(Math.toIntExact(size));
        out.putInt(round).putInt(vectors.size());
        for (double[] vector : vectors) {
            out.putInt(vector.length).asDoubleBuffer().put(vector);
            out.position(out.position() + vector.length * Double.BYTES);
        }
        return out.array();
    }

    public static Snapshot fromBytes(byte[] bytes) {
        var in = new RecordInput(bytes);
        int round = in.integer();
        List<double[]> vectors = new ArrayList<>();
        for (int left = in.integer(); left > 0; left--) {
            vectors.add(in.vector());
        }
        return new Snapshot(round, vectors);
    }
}
