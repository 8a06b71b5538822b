package org.entente.federation.message;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.UUID;
import org.entente.federation.flow.Topic;
import org.junit.jupiter.api.Test;

class FrameTest {
    private static final Frame.Key KEY = new Frame.Key(new UUID(1, 2), "bern", Frame.Kind.UP, 3, 4);

    private final Random random = new Random(11);

    @Test
    void version1HasTheseBytes() {
        String expected = "454e5445" // ENTE
                + "01" // version
                + "02" // kind: UP
                + "04" // topic: TRAINING
                + "00000000000000010000000000000002" // session
                + "00000003" // epoch
                + "0000000000000004" // step
                + "00000001" // part 0 of 1
                + "046265726e" // sender
                + "00000002cafe"; // payload
        Frame frame = new Frame(KEY, Topic.TRAINING, 0, 1, HexFormat.of().parseHex("cafe"));

        assertThat(HexFormat.of().formatHex(frame.encode())).isEqualTo(expected);
        assertThat(Arrays.toString(Frame.Kind.values())).startsWith("[GOSSIP, END, UP, DOWN, DIRECT");
        assertThat(Arrays.toString(Topic.values()))
                .startsWith(
                        "[AGREEMENT, SCHEMA, STATISTICS, MATRIX, TRAINING, NEIGHBOUR, EVALUATION, NOISED, IDENTIFIERS");
    }

    @Test
    void everyFrameComesBackAsItWent() throws MalformedFrame {
        for (int trial = 0; trial < 2000; trial++) {
            Frame frame = anyFrame();
            ByteBuffer bytes = ByteBuffer.wrap(frame.encode());
            Frame back = Frame.decode(bytes);

            assertThat(back.key()).isEqualTo(frame.key());
            assertThat(back.encode()).isEqualTo(frame.encode()).hasSize(frame.size());
            assertThat(bytes.hasRemaining()).isFalse();
        }
    }

    @Test
    void everyPrefixIsCutShort() {
        byte[] whole = anyFrame().encode();
        for (int length = 0; length < whole.length; length++) {
            ByteBuffer prefix = ByteBuffer.wrap(whole, 0, length);
            assertThatThrownBy(() -> Frame.decode(prefix)).hasMessageContaining("cut short");
        }
    }

    @Test
    void damagedBytesAreRefusedOrMeanExactlyWhatTheySay() {
        int refused = 0;
        int trials = 100_000;
        for (int trial = 0; trial < trials; trial++) {
            byte[] bytes = anyFrame().encode();
            for (int flips = 1 + random.nextInt(3); flips > 0; flips--) {
                bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
            }
            try {
                ByteBuffer in = ByteBuffer.wrap(bytes);
                byte[] again = Frame.decode(in).encode();
                assertThat(Arrays.equals(again, 0, again.length, bytes, 0, in.position()))
                        .isTrue();
            } catch (MalformedFrame expected) {
                refused++;
            }
        }
        assertThat(refused).isBetween(trials / 10, trials * 9 / 10);
    }

    @Test
    void aLargeMessageTravelsInParts() {
        byte[] message = new byte[2 * Frame.MAX_PAYLOAD + 5];
        random.nextBytes(message);
        List<Frame> frames = Frame.split(KEY, Topic.MATRIX, message);
        var joined = new ByteArrayOutputStream();
        frames.forEach(frame -> joined.writeBytes(frame.payload()));

        assertThat(frames).hasSize(3).allMatch(frame -> frame.size() <= Frame.MAX_BYTES);
        assertThat(Arrays.equals(joined.toByteArray(), message)).isTrue();
    }

    private <T> T any(T[] choices) {
        return choices[random.nextInt(choices.length)];
    }

    private Frame anyFrame() {
        Frame.Kind kind = any(Frame.Kind.values());
        var key = new Frame.Key(
                new UUID(random.nextLong(), random.nextLong()),
                "zürich-" + random.nextInt(100),
                kind,
                kind.stepped() ? 1 + random.nextInt(1000) : 0,
                random.nextLong(Long.MAX_VALUE));
        byte[] payload = new byte[random.nextInt(20)];
        random.nextBytes(payload);
        int parts = 1 + random.nextInt(Frame.MAX_PARTS);
        return new Frame(key, any(Topic.values()), random.nextInt(parts), parts, payload);
    }
}
