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
        ByteBuffer in = ByteBuffer.wrap(bytes);
        int round = in.getInt();
        List<double[]> vectors = new ArrayList<>();
        for (int left = in.getInt(); left > 0; left--) {
            double[] vector = new double[in.getInt()];
            in.asDoubleBuffer().get(vector);
            in.position(in.position() + vector.length * Double.BYTES);
            vectors.add(vector);
        }
        return new Snapshot(round, vectors);
    }
}
