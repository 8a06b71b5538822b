package org.entente.federation.protocol;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.entente.federation.flow.DamagedRecord;
import org.entente.federation.flow.SessionFailure;
import org.entente.federation.flow.SessionFailure.Cause;
import org.entente.federation.flow.Topic;
import org.entente.federation.message.Frame;
import org.entente.federation.protocol.Status.State;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

class SessionTest {
    private final ThreeSites sites = new ThreeSites();

    @Test
    void allMembersPublishTheSameResult() {
        sites.train();

        assertThat(sites.members()).allSatisfy(site -> {
            assertThat(site.session.status().state()).isEqualTo(State.SUCCEEDED);
            assertThat(site.all(Effect.Publish.class))
                    .map(publish -> new String(publish.result(), UTF_8))
                    .containsExactly("[6.0]");
        });
    }

    @Test
    void nobodyTouchesItsRowsUntilAllHaveApproved() {
        sites.raise("a", new Event.Propose(ThreeSites.TERMS));
        sites.raise("b", new Event.Approve());

        assertThat(sites.members()).allSatisfy(site -> {
            assertThat(site.session.status().state()).isEqualTo(State.PROPOSED);
            assertThat(site.session.status().approved()).containsExactly("a", "b");
            assertThat(site.seats).isEmpty();
        });
    }

    @Test
    void aRejectionEndsTheSessionEverywhereAndNamesTheSite() {
        sites.raise("a", new Event.Propose(ThreeSites.TERMS));
        sites.raise("c", new Event.Stop(new SessionFailure(Cause.REJECTED, "No.\nINFO forged line")));

        assertThat(sites.members())
                .map(site -> site.session.status().ending())
                .containsOnly(new Status.Ending("c", Cause.REJECTED, "No. INFO forged line"));
    }

    @Test
    void anEndThatACrashLostIsLearntAtTheRestart() {
        sites.raise("a", new Event.Propose(ThreeSites.TERMS));
        sites.lost = send -> send.peer().equals("b");
        sites.raise("c", new Event.Stop(new SessionFailure(Cause.REJECTED, "No.")));
        assertThat(sites.site("b").session.status().state()).isEqualTo(State.PROPOSED);

        sites.lost = send -> false;
        sites.raise("b", sites.site("b").crash());
        assertThat(sites.site("b").session.status().state()).isEqualTo(State.REJECTED);
    }

    @Test
    void aHeldSessionWaitsAndThenRuns() {
        sites.raise("a", new Event.Propose(ThreeSites.TERMS));
        sites.raise("b", new Event.Hold(true));
        sites.raise("b", new Event.Approve());
        sites.raise("c", new Event.Approve());
        assertThat(sites.site("b").session.status().state()).isEqualTo(State.WAITING);
        assertThat(sites.site("b").seats).isEmpty();

        sites.raise("b", new Event.Hold(false));
        assertThat(sites.site("a").session.status().state()).isEqualTo(State.SUCCEEDED);
    }

    @Test
    void aRelayCannotAlterAProposal() {
        sites.onTheWay = frame -> {
            GossipMessage real = ProtocolCodec.read(frame.payload(), GossipMessage.class);
            byte[] laxer = new String(real.proposal().content(), UTF_8)
                    .replace("PT1H", "PT2H")
                    .getBytes(UTF_8);
            var altered = new SignedEnvelope("a", laxer, real.proposal().signature());
            return ThreeSites.with(
                    frame,
                    ProtocolCodec.write(new GossipMessage(altered, List.of(), List.of(), List.of(), false, null)));
        };
        sites.raise("a", new Event.Propose(ThreeSites.TERMS));

        assertThat(sites.site("b").session.status()).isNull();
        assertThat(sites.site("b").all(Effect.Refuse.class).get(0).what()).contains("did not sign");
    }

    @Test
    void aRelayCannotSwapAMembersKey() {
        sites.raise("a", new Event.Propose(ThreeSites.TERMS));
        GossipMessage real = ProtocolCodec.read(firstSentBy("a").payload(), GossipMessage.class);
        SignedEnvelope ownJoin = real.joins().get(0);
        var asC = new SignedEnvelope("c", ownJoin.content(), ownJoin.signature());
        var forged = new GossipMessage(real.proposal(), List.of(asC), List.of(), List.of(), false, null);
        sites.raise("b", new Event.Receive(ThreeSites.with(firstSentBy("a"), ProtocolCodec.write(forged))));

        assertThat(sites.site("b").session.status().approved()).containsExactly("a");
        assertThat(sites.site("b").all(Effect.Refuse.class)).hasSize(1);
    }

    @Test
    void aStrangerGetsNoAnswerEvenWithTheProposalInHand() {
        sites.train();
        var key = new Frame.Key(ThreeSites.ID, "stranger", Frame.Kind.GOSSIP, 0, 1);
        sites.site("b").effects.clear();
        sites.raise(
                "b",
                new Event.Receive(
                        new Frame(key, Topic.AGREEMENT, 0, 1, firstSentBy("a").payload())));

        assertThat(sites.site("b").effects)
                .containsExactly(new Effect.Refuse("stranger", "a message of a session of which it is no member"));
    }

    @ParameterizedTest
    @ValueSource(doubles = {Double.NaN, Double.NEGATIVE_INFINITY})
    void aVectorThatIsNotFiniteNamesItsSender(double value) {
        byte[] bad = ByteBuffer.allocate(Double.BYTES).putDouble(value).array();
        sites.onTheWay = frame ->
                frame.key().kind() == Frame.Kind.DIRECT && frame.key().sender().equals("b")
                        ? ThreeSites.with(frame, bad)
                        : frame;
        sites.train();

        assertThat(sites.members())
                .allSatisfy(site -> assertThat(site.session.status().ending().detail())
                        .startsWith("b sent c a vector that holds NaN or infinity"));
    }

    @ParameterizedTest
    @EnumSource(names = {"UP", "DOWN", "DIRECT"})
    void aWrongLengthFailsTheSession(Frame.Kind kind) {
        sites.onTheWay =
                frame -> frame.key().kind() == kind ? ThreeSites.with(frame, Arrays.copyOf(frame.payload(), 5)) : frame;
        sites.train();

        assertThat(sites.members())
                .allSatisfy(site ->
                        assertThat(site.session.status().ending().detail()).contains("of the wrong length"));
    }

    @Test
    void aPeerCannotFillTheMemoryWithStepsToCome() {
        sites.raise("a", new Event.Propose(ThreeSites.TERMS));
        byte[] payload = new byte[Frame.MAX_PAYLOAD];
        for (int step = 0; step < 70; step++) {
            var key = new Frame.Key(ThreeSites.ID, "b", Frame.Kind.DIRECT, 1, step);
            sites.raise("a", new Event.Receive(new Frame(key, Topic.NEIGHBOUR, 0, 1, payload)));
        }
        assertThat(sites.site("a").all(Effect.Refuse.class))
                .hasSize(3)
                .allMatch(it -> it.peer().equals("b"));
    }

    @Test
    void noDamageToAnyMessageIsTakenForADefect() {
        Random random = new Random(3);
        int refusals = 0;
        for (int trial = 0; trial < 300; trial++) {
            ThreeSites fuzzed = new ThreeSites();
            fuzzed.onTheWay = frame -> random.nextInt(6) > 0 ? frame : ThreeSites.with(frame, damage(frame, random));
            fuzzed.train();
            for (ThreeSites.Site site : fuzzed.members()) {
                assertThat(site.all(Effect.Fault.class)).isEmpty();
                refusals += site.all(Effect.Refuse.class).size();
            }
        }
        assertThat(refusals).isGreaterThan(200);
    }

    @Test
    void aRecordOfFormat1StillOpens() throws IOException {
        try (InputStream stored = getClass().getResourceAsStream("prepared-format-1.bin")) {
            sites.site("a").raise(new Event.Restore(stored.readAllBytes()));
        }
        Status status = sites.site("a").session.status();

        assertThat(status.proposal().terms()).isEqualTo(ThreeSites.TERMS);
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
        return sites.site(site).all(Effect.Send.class).get(0).frame();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "proposal|null",
                "roster|null",
                "roster|[]",
                "roster|[\"z\"]",
                "approved|[null]",
                "epoch|-1",
                "neighbours|[null]",
                "format|[]"
            })
    void aDamagedRecordIsNotRestored(String field, String value) {
        sites.train();
        byte[] stored = ((Event.Restore) sites.site("a").crash()).stored();
        ObjectNode head = ProtocolCodec.unpack(stored, ObjectNode.class).head();
        head.set(field, JsonMapper.shared().readTree(value));

        assertThatThrownBy(() -> sites.raise("a", new Event.Restore(ProtocolCodec.pack(head, new byte[0]))))
                .isInstanceOf(DamagedRecord.class);
    }
}
