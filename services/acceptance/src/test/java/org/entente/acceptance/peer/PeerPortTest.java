package org.entente.acceptance.peer;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.entente.acceptance.peer.ScriptedCall.FRAMES;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import javax.net.ssl.SSLException;
import org.entente.acceptance.support.Reply;
import org.entente.federation.message.Frame;
import org.entente.participant.peer.Refusal;
import org.entente.participant.peer.link.LinkDiagnosis;
import org.entente.participant.peer.wire.PeerRoute;
import org.junit.jupiter.api.Test;

/** The peer port, as a client that shares no code with it sees it. */
class PeerPortTest extends WithSites {
    private static final String HELLO = "/peer/v1/hello";
    private static final String POLLS = "/peer/v1/polls";
    private static final String RECEIPTS = "/peer/v1/receipts";
    private static final String OFFERS = "/peer/v1/offers";
    private static final byte[] NOTHING = new byte[0];

    private final Set<String> seen = new TreeSet<>();
    private Site site;
    private ForeignKey key;

    private void startTrustingX(String... properties) throws Exception {
        site = start("site", properties);
        key = ForeignKey.generate();
        site.trust(key.card("x", null));
    }

    private ScriptedCall call(ForeignKey with) throws Exception {
        return closeLater(new ScriptedCall(site.port(), with));
    }

    @Test
    void itServesEveryAnswerInTheDocumentAndNoOtherRoute() throws Exception {
        startTrustingX();
        site.sink.gate = frame -> {
            if (frame.key().step() == 9) {
                throw new Refusal(Refusal.Reason.BUSY, "Later.");
            }
        };

        assertThat(exchange("GET", HELLO, NOTHING).expect(200).path("caller").asString())
                .isEqualTo("x");
        exchange("POST", FRAMES, body(Frames.of("x", 1, 8))).expect(204);
        exchange("POST", FRAMES, "no frame".getBytes(UTF_8)).expect(400);
        exchange("POST", FRAMES, body(Frames.of("y", 2, 8))).expect(403);
        exchange("POST", FRAMES, body(Frames.of("x", 9, 8))).expect(429);
        Reply conflict = exchange("POST", FRAMES, body(Frames.of("x", 3, 8), Frames.of("x", 1, 9)));
        assertThat(conflict.expect(409).at("/refusals/0/index").asInt()).isEqualTo(1);
        Frame[] many =
                IntStream.range(0, 257).mapToObj(i -> Frames.of("x", 4, 0)).toArray(Frame[]::new);
        exchange("POST", FRAMES, body(many)).expect(413);
        assertThat(site.sink.steps()).containsExactly(1L, 3L);

        Frame waiting = Frames.of("site", 5, 8);
        site.network().send("x", waiting);
        assertThat(exchange("POST", POLLS, NOTHING).bytes()).isEqualTo(waiting.encode());
        Reply again = exchange("POST", POLLS, NOTHING);
        assertThat(again.bytes()).as("a frame without a receipt").isEqualTo(waiting.encode());
        String receipt = "{\"delivery\": \"" + again.header("Entente-Delivery") + "\"}";
        exchange("POST", RECEIPTS, receipt.getBytes(UTF_8)).expect(204);
        exchange("POST", POLLS, NOTHING).expect(204);
        exchange("POST", RECEIPTS, "[".repeat(100_000).getBytes(UTF_8)).expect(400);
        exchange("POST", RECEIPTS, new byte[300_000]).expect(413);
        assertThat(exchange("POST", OFFERS, NOTHING).expect(200).path("datasets"))
                .isEmpty();
        exchange("POST", OFFERS, "[".repeat(100_000).getBytes(UTF_8)).expect(400);
        exchange("POST", OFFERS, new byte[300_000]).expect(413);
        exchange("POST", POLLS, NOTHING, "Entente-Protocol: 2").expect(400);
        exchange("GET", HELLO, NOTHING, "Entente-Protocol: 2").expect(400);

        assertThat(seen).containsExactlyInAnyOrderElementsOf(PeerDocument.answers());
        assertThat(PeerRoute.values())
                .allMatch(route -> seen.stream().anyMatch(it -> it.startsWith(route.method() + " " + route.path())));
        eventually(() -> assertThat(site.check("x").outcome()).isEqualTo(LinkDiagnosis.OTHER_VERSION));
    }

    @Test
    void anUnknownKeyNoKeyAnOlderTlsAndADeletedPeerAreRefused() throws Exception {
        startTrustingX();
        for (ForeignKey stranger : Arrays.asList(ForeignKey.generate(), null)) {
            assertThatThrownBy(() -> call(stranger).get(HELLO)).isInstanceOf(SSLException.class);
        }
        ScriptedCall older = call(key);
        older.socket.setEnabledProtocols(new String[] {"TLSv1.2"});
        assertThatThrownBy(() -> older.get(HELLO)).isInstanceOf(SSLException.class);

        ScriptedCall open = call(key);
        open.get(HELLO).expect(200);
        site.peers().remove("x");
        assertThatThrownBy(() -> open.get(HELLO)).isInstanceOf(IOException.class);
        assertThatThrownBy(() -> call(key).get(HELLO)).isInstanceOf(SSLException.class);
    }

    @Test
    void endlessAndDrippingRequestsAreCutOffAndNamed() throws Exception {
        startTrustingX(Site.IMPATIENT);

        assertThat(call(key).pourEndlessBody()).isLessThan(64 << 20);
        assertThat(site.lastRefusalOf("x")).isEqualTo("x sent a body of more than " + Frame.MAX_BYTES + " bytes.");

        call(key).get(HELLO, "Padding: " + "x".repeat(10_000)).expect(400);
        assertThat(site.lastRefusalOf("x")).contains("not HTTP/1.1 within its limits");

        ScriptedCall slowBody = call(key);
        slowBody.begin("POST", FRAMES, "Content-Length: 1000000");
        assertThat(slowBody.dripUntilCut()).isTrue();
        eventually(() -> assertThat(site.lastRefusalOf("x")).isEqualTo("x sent a request too slowly."));

        assertThat(call(key).dripUntilCut()).as("a drip of headers").isTrue();
        eventually(() -> assertThat(
                        site.meters().get("entente.peer.refusals").counter().count())
                .isEqualTo(4));
    }

    @Test
    void neitherStrangersNorAPeerCanTakeAllConnections() throws Exception {
        startTrustingX("entente.peer.timeout=5m");
        List<Socket> idle = new ArrayList<>();
        for (int i = 0; i < 140; i++) {
            idle.add(closeLater(new Socket(InetAddress.getLoopbackAddress(), site.port())));
        }
        List<ScriptedCall> calls = new ArrayList<>();
        for (int i = 0; i < 9; i++) {
            calls.add(call(key));
            calls.get(i).get(HELLO).expect(200);
        }

        assertThat(idle.get(0).getInputStream().read()).isEqualTo(-1);
        assertThatThrownBy(() -> calls.get(0).get(HELLO)).isInstanceOf(IOException.class);
        calls.get(1).get(HELLO).expect(200);
    }

    private Reply exchange(String method, String path, byte[] body, String... headers) throws Exception {
        try (var call = new ScriptedCall(site.port(), key)) {
            Reply reply = call.send(method, path, body, headers);
            PeerDocument.checkAnswer(method, path, reply);
            seen.add(method + " " + path + " " + reply.status());
            return reply;
        }
    }

    private static byte[] body(Frame... frames) {
        var body = new ByteArrayOutputStream();
        Arrays.stream(frames).map(Frame::encode).forEach(body::writeBytes);
        return body.toByteArray();
    }
}
