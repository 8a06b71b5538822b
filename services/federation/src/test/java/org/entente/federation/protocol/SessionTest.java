package org.entente.federation.protocol;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.entente.federation.flow.SessionFailure;
import org.entente.federation.flow.SessionFailure.Cause;
import org.entente.federation.flow.Topic;
import org.entente.federation.message.Frame;
import org.entente.federation.protocol.Status.State;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class SessionTest {
    private final Bench bench = new Bench();

    @Test
    void allMembersPublishTheSameResult() {
        bench.train();

        assertThat(bench.members()).allSatisfy(site -> {
            assertThat(site.session.status().state()).isEqualTo(State.SUCCEEDED);
            assertThat(site.all(Effect.Publish.class))
                    .map(publish -> new String(publish.result(), UTF_8))
                    .containsExactly("[6.0]");
        });
    }

    @Test
    void nobodyTouchesItsRowsUntilAllHaveApproved() {
        bench.raise("a", new Event.Propose(Bench.TERMS));
        bench.raise("b", new Event.Approve());

        assertThat(bench.members()).allSatisfy(site -> {
            assertThat(site.session.status().state()).isEqualTo(State.PROPOSED);
            assertThat(site.session.status().approved()).containsExactly("a", "b");
            assertThat(site.seats).isEmpty();
        });
    }

    @Test
    void aRejectionEndsTheSessionEverywhereAndNamesTheSite() {
        bench.raise("a", new Event.Propose(Bench.TERMS));
        bench.raise("c", new Event.Stop(new SessionFailure(Cause.REJECTED, "No.\nINFO forged line")));

        assertThat(bench.members())
                .map(site -> site.session.status().ending())
                .containsOnly(new Status.Ending("c", Cause.REJECTED, "No. INFO forged line"));
    }

    @Test
    void anEndThatACrashLostIsLearntAtTheRestart() {
        bench.raise("a", new Event.Propose(Bench.TERMS));
        bench.lost = send -> send.peer().equals("b");
        bench.raise("c", new Event.Stop(new SessionFailure(Cause.REJECTED, "No.")));
        assertThat(bench.site("b").session.status().state()).isEqualTo(State.PROPOSED);

        bench.lost = send -> false;
        bench.raise("b", bench.site("b").crash());
        assertThat(bench.site("b").session.status().state()).isEqualTo(State.REJECTED);
    }

    @Test
    void aHeldSessionWaitsAndThenRuns() {
        bench.raise("a", new Event.Propose(Bench.TERMS));
        bench.raise("b", new Event.Hold(true));
        bench.raise("b", new Event.Approve());
        bench.raise("c", new Event.Approve());
        assertThat(bench.site("b").session.status().state()).isEqualTo(State.WAITING);
        assertThat(bench.site("b").seats).isEmpty();

        bench.raise("b", new Event.Hold(false));
        assertThat(bench.site("a").session.status().state()).isEqualTo(State.SUCCEEDED);
    }

    @Test
    void aRelayCannotAlterAProposal() {
        bench.onTheWay = frame -> {
            Gossip real = Codec.read(frame.payload(), Gossip.class);
            byte[] laxer = new String(real.proposal().content(), UTF_8)
                    .replace("PT1H", "PT2H")
                    .getBytes(UTF_8);
            var altered = new Signed("a", laxer, real.proposal().signature());
            return Bench.with(frame, Codec.write(new Gossip(altered, List.of(), List.of(), List.of(), false, null)));
        };
        bench.raise("a", new Event.Propose(Bench.TERMS));

        assertThat(bench.site("b").session.status()).isNull();
        assertThat(bench.site("b").all(Effect.Refuse.class).get(0).what()).contains("did not sign");
    }

    @Test
    void aRelayCannotSwapAMembersKey() {
        bench.raise("a", new Event.Propose(Bench.TERMS));
        Gossip real = Codec.read(firstSentBy("a").payload(), Gossip.class);
        Signed ownJoin = real.joins().get(0);
        var asC = new Signed("c", ownJoin.content(), ownJoin.signature());
        var forged = new Gossip(real.proposal(), List.of(asC), List.of(), List.of(), false, null);
        bench.raise("b", new Event.Receive(Bench.with(firstSentBy("a"), Codec.write(forged))));

        assertThat(bench.site("b").session.status().approved()).containsExactly("a");
        assertThat(bench.site("b").all(Effect.Refuse.class)).hasSize(1);
    }

    @Test
    void aStrangerGetsNoAnswerEvenWithTheProposalInHand() {
        bench.train();
        var key = new Frame.Key(Bench.ID, "stranger", Frame.Kind.GOSSIP, 0, 1);
        bench.site("b").effects.clear();
        bench.raise(
                "b",
                new Event.Receive(
                        new Frame(key, Topic.AGREEMENT, 0, 1, firstSentBy("a").payload())));

        assertThat(bench.site("b").effects)
                .containsExactly(new Effect.Refuse("stranger", "a message of a session of which it is no member"));
    }

    @ParameterizedTest
    @ValueSource(doubles = {Double.NaN, Double.NEGATIVE_INFINITY})
    void aVectorThatIsNotFiniteNamesItsSender(double value) {
        byte[] bad = ByteBuffer.allocate(Double.BYTES).putDouble(value).array();
        bench.onTheWay = frame ->
                frame.key().kind() == Frame.Kind.DIRECT && frame.key().sender().equals("b")
                        ? Bench.with(frame, bad)
                        : frame;
        bench.train();

        assertThat(bench.members())
                .allSatisfy(site -> assertThat(site.session.status().ending().detail())
                        .startsWith("b sent c a vector that holds NaN or infinity"));
    }

    @ParameterizedTest
    @EnumSource(names = {"UP", "DOWN", "DIRECT"})
    void aWrongLengthFailsTheSession(Frame.Kind kind) {
        bench.onTheWay =
                frame -> frame.key().kind() == kind ? Bench.with(frame, Arrays.copyOf(frame.payload(), 5)) : frame;
        bench.train();

        assertThat(bench.members())
                .allSatisfy(site ->
                        assertThat(site.session.status().ending().detail()).contains("of the wrong length"));
    }

    @Test
    void aPeerCannotFillTheMemoryWithStepsToCome() {
        bench.raise("a", new Event.Propose(Bench.TERMS));
        byte[] payload = new byte[Frame.MAX_PAYLOAD];
        for (int step = 0; step < 70; step++) {
            var key = new Frame.Key(Bench.ID, "b", Frame.Kind.DIRECT, 1, step);
            bench.raise("a", new Event.Receive(new Frame(key, Topic.NEIGHBOUR, 0, 1, payload)));
        }
        assertThat(bench.site("a").all(Effect.Refuse.class))
                .hasSize(3)
                .allMatch(it -> it.peer().equals("b"));
    }

    @Test
    void noDamageToAnyMessageIsTakenForADefect() {
        Random random = new Random(3);
        int refusals = 0;
        for (int trial = 0; trial < 300; trial++) {
            Bench fuzzed = new Bench();
            fuzzed.onTheWay = frame -> random.nextInt(6) > 0 ? frame : Bench.with(frame, damage(frame, random));
            fuzzed.train();
            for (Bench.Site site : fuzzed.members()) {
                assertThat(site.all(Effect.Fault.class)).isEmpty();
                refusals += site.all(Effect.Refuse.class).size();
            }
        }
        assertThat(refusals).isGreaterThan(200);
    }

    @Test
    void aRecordOfFormat1StillOpens() throws IOException {
        try (InputStream stored = getClass().getResourceAsStream("prepared-format-1.bin")) {
            bench.site("a").raise(new Event.Restore(stored.readAllBytes()));
        }
        Status status = bench.site("a").session.status();

        assertThat(status.proposal().terms()).isEqualTo(Bench.TERMS);
        assertThat(status.state()).isEqualTo(State.RUNNING);
        assertThat(status.epoch()).isEqualTo(2);
    }

    /** Changes a byte, or puts null in place of a JSON field's value. */
    private static byte[] damage(Frame frame, Random random) {
        byte[] bytes = frame.payload().clone();
        if (frame.key().kind() == Frame.Kind.GOSSIP && random.nextBoolean()) {
            String field = List.of("proposal", "joins", "author", "content", "signature", "reaches")
                    .get(random.nextInt(6));
            return new String(bytes, UTF_8)
                    .replaceFirst('"' + field + "\":", '"' + field + "\":null,\"x\":")
                    .getBytes(UTF_8);
        }
        bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
        return bytes;
    }

    private Frame firstSentBy(String site) {
        return bench.site(site).all(Effect.Send.class).get(0).frame();
    }
}
