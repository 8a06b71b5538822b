package org.entente.federation.message;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.UUID;
import org.entente.federation.flow.Term;
import org.entente.federation.flow.Topic;

/**
 * One part of a message between two members. Frames with the same key and part have the same payload, so a repeat is
 * harmless.
 */
public record Frame(Key key, Topic topic, int part, int parts, byte[] payload) {
    public static final int VERSION = 1;
    public static final int MAX_PAYLOAD = 1 << 20;
    static final int MAX_PARTS = Term.MAX_MESSAGE_BYTES / MAX_PAYLOAD;

    private static final int MAGIC = 0x454E5445;
    private static final int FIXED_HEADER = 44;
    private static final int MAX_SENDER = 255;

    /** The most that one encoded frame takes. */
    public static final int MAX_BYTES = FIXED_HEADER + MAX_SENDER + MAX_PAYLOAD;

    /** What a message is. A frame carries the position in this list, so new kinds go at its end. */
    public enum Kind {
        /** Signed statements: the proposal, each member's key, the state of links. */
        GOSSIP,
        /** How the session ended. */
        END,
        /** A subtree's part of a sum or a gather, on its way to the root. */
        UP,
        /** The whole, on its way back. */
        DOWN,
        /** For one neighbour. */
        DIRECT;

        /** Whether it belongs to a step of an epoch. The other kinds hold in every epoch, and carry epoch 0. */
        public boolean stepped() {
            return this != GOSSIP && this != END;
        }
    }

    /**
     * Names a message.
     *
     * @param step the position in the epoch's flow or, for kinds that have none, a digest of the message
     */
    public record Key(UUID session, String sender, Kind kind, int epoch, long step) {}

    /** A message as the frames that carry it. */
    public static List<Frame> split(Key key, Topic topic, byte[] message) {
        int parts = Math.max(1, (message.length + MAX_PAYLOAD - 1) / MAX_PAYLOAD);
        List<Frame> frames = new ArrayList<>();
        for (int part = 0; part < parts; part++) {
            int end = Math.min(message.length, (part + 1) * MAX_PAYLOAD);
            byte[] payload = parts == 1 ? message : Arrays.copyOfRange(message, part * MAX_PAYLOAD, end);
            frames.add(new Frame(key, topic, part, parts, payload));
        }
        return frames;
    }

    /** The length of {@link #encode()}. */
    public int size() {
        return FIXED_HEADER + key.sender.getBytes(UTF_8).length + payload.length;
    }

    public byte[] encode() {
        byte[] sender = key.sender.getBytes(UTF_8);
        return ByteBuffer.allocate(size())
                .putInt(MAGIC)
                .put((byte) VERSION)
                .put(code(key.kind))
                .put(code(topic))
                .putLong(key.session.getMostSignificantBits())
                .putLong(key.session.getLeastSignificantBits())
                .putInt(key.epoch)
                .putLong(key.step)
                .putShort((short) part)
                .putShort((short) parts)
                .put((byte) sender.length)
                .put(sender)
                .putInt(payload.length)
                .put(payload)
                .array();
    }

    /** Reads the next frame, and leaves {@code in} after it. */
    public static Frame decode(ByteBuffer in) throws MalformedFrame {
        try {
            require(in.getInt() == MAGIC, "it does not begin with ENTE");
            int version = Byte.toUnsignedInt(in.get());
            require(version == VERSION, "it has protocol version " + version + ", not " + VERSION);
            Kind kind = constant(Kind.values(), in.get(), "kind");
            Topic topic = constant(Topic.values(), in.get(), "topic");
            UUID session = new UUID(in.getLong(), in.getLong());
            int epoch = in.getInt();
            long step = in.getLong();
            require(kind.stepped() ? epoch > 0 && step >= 0 : epoch == 0, "its epoch or step is out of range");
            int part = in.getShort();
            int parts = in.getShort();
            require(0 <= part && part < parts && parts <= MAX_PARTS, "its part is out of range");
            byte[] name = bytes(in, Byte.toUnsignedInt(in.get()));
            String sender = new String(name, UTF_8);
            require(
                    Arrays.equals(name, sender.getBytes(UTF_8))
                            && sender.chars().noneMatch(Character::isISOControl),
                    "its sender is not a name");
            int length = in.getInt();
            require(0 <= length && length <= MAX_PAYLOAD, "its payload is over " + MAX_PAYLOAD + " bytes");
            return new Frame(new Key(session, sender, kind, epoch, step), topic, part, parts, bytes(in, length));
        } catch (BufferUnderflowException e) {
            throw new MalformedFrame("it is cut short");
        }
    }

    @SuppressWarnings("EnumOrdinal") // The wire code is the position; a test pins the bytes.
    private static byte code(Enum<?> constant) {
        return (byte) constant.ordinal();
    }

    private static <E> E constant(E[] constants, byte code, String field) throws MalformedFrame {
        require(0 <= code && code < constants.length, "its " + field + " is unknown");
        return constants[code];
    }

    private static byte[] bytes(ByteBuffer in, int length) throws MalformedFrame {
        require(length <= in.remaining(), "it is cut short");
        byte[] bytes = new byte[length];
        in.get(bytes);
        return bytes;
    }

    private static void require(boolean holds, String otherwise) throws MalformedFrame {
        if (!holds) {
            throw new MalformedFrame(otherwise);
        }
    }
}
