package org.entente.federation.flow;

import java.nio.ByteBuffer;
import org.apiguardian.api.API;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.json.JsonMapper;

/** Reads a session's stored bytes, which may also be a result that a peer handed over. Any fault is a {@link DamagedRecord}. */
@API(status = API.Status.INTERNAL)
public final class RecordInput {
    private final ByteBuffer in;

    public RecordInput(byte[] bytes) {
        in = ByteBuffer.wrap(bytes);
    }

    /** Reads the byte that names the format. */
    public RecordInput inFormat(byte known) {
        byte format = holding(1).get();
        if (format != known) {
            throw new DamagedRecord("This result has format " + format + ", and needs a newer Entente.");
        }
        return this;
    }

    public boolean hasMore() {
        return in.hasRemaining();
    }

    public int integer() {
        return holding(Integer.BYTES).getInt();
    }

    public double number() {
        return holding(Double.BYTES).getDouble();
    }

    /** A length, and that many bytes. */
    public byte[] part() {
        byte[] part = new byte[count(1)];
        in.get(part);
        return part;
    }

    /** A length, and that many numbers. */
    public double[] vector() {
        double[] vector = new double[count(Double.BYTES)];
        in.asDoubleBuffer().get(vector);
        in.position(in.position() + vector.length * Double.BYTES);
        return vector;
    }

    /** All that is left, as JSON. */
    public <T> T json(Class<T> type) {
        try {
            T value = JsonMapper.shared().readValue(in.array(), in.position(), in.remaining(), type);
            require(value != null);
            return value;
        } catch (JacksonException e) {
            // The parser's message would quote the bytes.
            throw damaged();
        }
    }

    public static void require(boolean wellFormed) {
        if (!wellFormed) {
            throw damaged();
        }
    }

    public static DamagedRecord damaged() {
        return new DamagedRecord("A session's record or result is damaged or cut short.");
    }

    private int count(int bytesEach) {
        int count = integer();
        require(count >= 0 && count <= in.remaining() / bytesEach);
        return count;
    }

    private ByteBuffer holding(int bytes) {
        require(bytes <= in.remaining());
        return in;
    }
}
