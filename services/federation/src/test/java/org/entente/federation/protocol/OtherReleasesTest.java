package org.entente.federation.protocol;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import org.entente.federation.flow.SessionFailure;
import org.entente.federation.flow.SessionFailure.Cause;
import org.entente.federation.message.Frame;
import org.entente.federation.message.MalformedFrame;
import org.entente.federation.protocol.Status.State;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Members need not upgrade together. The recordings hold each protocol version's first frames, and are never made anew. */
class OtherReleasesTest {
    private final ThreeSites sites = new ThreeSites();

    @ParameterizedTest
    @CsvSource({"b, 1", "c, 1", "b, 2", "c, 2"})
    void aMemberTrainsWithAnEarlierReleaseAndSendsTheSameBytes(String member, int version) throws Exception {
        List<Effect.Send> recorded = recording("trained", version);
        ThreeSites.Site site = replay(
                member, recorded.stream().filter(send -> send.frame().key().kind() != Frame.Kind.END));

        assertSucceeded(site);
        assertThat(site.session.status().protocol()).isEqualTo(version);
        assertThat(steps(member, site.all(Effect.Send.class))).isNotEmpty().isEqualTo(steps(member, recorded));
    }

    @Test
    void aMemberTakesTheResultFromTheFirstRelease() throws Exception {
        assertSucceeded(replay(
                "c",
                recording("trained", 1).stream()
                        .filter(send -> !send.frame().key().kind().stepped())));
    }

    @Test
    void aMemberTakesARejectionFromTheFirstRelease() throws Exception {
        assertThat(replay("b", recording("rejected", 1).stream())
                        .session
                        .status()
                        .ending())
                .isEqualTo(new Status.Ending("c", Cause.REJECTED, "No."));
    }

    @Test
    void whatOnlyTroubleBringsIsReadAsTheFirstReleaseWritesIt() {
        assertThat(read("{'epoch':2,'step':7,'members':-1,'rows':5}", Checkpoint.class))
                .isEqualTo(new Checkpoint(2, 7, -1, 5));
        assertThat(read("{'epoch':2,'step':7}", GossipMessage.Position.class))
                .isEqualTo(new GossipMessage.Position(2, 7));
        assertThat(read("{'serial':3,'down':[{'member':'c','error':'No route'}],'held':true}", LinkReport.class))
                .isEqualTo(new LinkReport(3, List.of(new Status.Wait("c", "No route")), true));
    }

    @Test
    void aLaterReleaseCanAnnounceItselfInItsJoin() {
        sites.onTheWay = frame -> {
            if (frame.key().kind() != Frame.Kind.GOSSIP) {
                return frame;
            }
            GossipMessage real = ProtocolCodec.read(frame.payload(), GossipMessage.class);
            List<SignedEnvelope> joins = real.joins().stream()
                    .map(join -> withNewField(join, real.proposal()))
                    .toList();
            var later =
                    new GossipMessage(real.proposal(), joins, List.of(), real.reaches(), real.probe(), real.missing());
            return ThreeSites.with(frame, withNewField(ProtocolCodec.write(later)));
        };
        sites.train();

        sites.members().forEach(OtherReleasesTest::assertSucceeded);
    }

    @Test
    void aCauseThatALaterReleaseAddsStillEndsTheSession() {
        sites.raise("a", new Event.Propose(ThreeSites.TERMS));
        sites.onTheWay = frame -> {
            String json = new String(frame.payload(), Integer.BYTES, frame.payload().length - Integer.BYTES, UTF_8);
            byte[] later = json.replace("DIVERGED", "NEW_CAUSE").getBytes(UTF_8);
            return ThreeSites.with(
                    frame,
                    ByteBuffer.allocate(Integer.BYTES + later.length)
                            .putInt(later.length)
                            .put(later)
                            .array());
        };
        sites.raise("c", new Event.Stop(new SessionFailure(Cause.DIVERGED, "Why.")));

        assertThat(sites.site("b").session.status().ending())
                .isEqualTo(new Status.Ending("c", Cause.INTERNAL_ERROR, "Why."));
    }

    private ThreeSites.Site replay(String member, Stream<Effect.Send> recorded) {
        sites.lost = send -> true;
        recorded.filter(send -> send.peer().equals(member)).forEach(send -> {
            sites.raise(member, new Event.Receive(send.frame()));
            sites.raise(member, new Event.Approve());
        });
        return sites.site(member);
    }

    private static void assertSucceeded(ThreeSites.Site site) {
        assertThat(site.all(Effect.Refuse.class)).isEmpty();
        assertThat(site.session.status().state()).isEqualTo(State.SUCCEEDED);
        assertThat(site.all(Effect.Publish.class).get(0).result())
                .asString(UTF_8)
                .isEqualTo("[6.0]");
    }

    private static List<String> steps(String sender, List<Effect.Send> sends) {
        return sends.stream()
                .filter(send -> send.frame().key().kind().stepped()
                        && send.frame().key().sender().equals(sender))
                .map(send -> send.peer() + " "
                        + Base64.getEncoder().encodeToString(send.frame().encode()))
                .toList();
    }

    /** A line has the recipient, and the frame in Base64. */
    private static List<Effect.Send> recording(String name, int version) throws IOException, MalformedFrame {
        List<Effect.Send> sends = new ArrayList<>();
        try (InputStream in = OtherReleasesTest.class.getResourceAsStream(name + "-version-" + version + ".frames")) {
            for (String line : new String(in.readAllBytes(), UTF_8).lines().toList()) {
                String[] words = line.split(" ", 2);
                sends.add(new Effect.Send(
                        words[0],
                        Frame.decode(ByteBuffer.wrap(Base64.getDecoder().decode(words[1])))));
            }
        }
        return sends;
    }

    private SignedEnvelope withNewField(SignedEnvelope join, SignedEnvelope proposal) {
        String scope = "join/" + HexFormat.of().formatHex(ProtocolCodec.sha256(proposal.content()));
        return SignedEnvelope.by(
                sites.site(join.author()), scope, ProtocolCodec.read(withNewField(join.content()), Object.class));
    }

    private static byte[] withNewField(byte[] json) {
        return new String(json, UTF_8)
                .replaceFirst("\\{", "{\"abilities\":[1,2],")
                .getBytes(UTF_8);
    }

    private static <T> T read(String json, Class<T> type) {
        return ProtocolCodec.read(json.replace('\'', '"').getBytes(UTF_8), type);
    }
}
