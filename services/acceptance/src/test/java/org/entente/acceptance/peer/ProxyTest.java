package org.entente.acceptance.peer;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.net.URI;
import java.util.Base64;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.entente.acceptance.support.Api;
import org.entente.acceptance.support.CapturedLog;
import org.entente.acceptance.support.TestFederation;
import org.entente.participant.demo.LocalParticipant;
import org.entente.participant.peer.link.LinkDiagnosis;
import org.entente.participant.peer.link.PeerCheck;
import org.entente.participant.peer.trust.Card;
import org.entente.participant.peer.wire.ProxyFault;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

@Tag("slow")
class ProxyTest extends WithSites {

    @Test
    void aSiteWithNoPortTrainsThroughAProxyAndNeverShowsThePassword() throws IOException {
        CapturedLog log = closeLater(new CapturedLog());
        LocalParticipant open = closeLater(LocalParticipant.start("open", folder.resolve("open")));
        int port = URI.create(open.card().path("url").asString()).getPort();
        Tinyproxy proxy = closeLater(Tinyproxy.start(folder, port));
        LocalParticipant walled = closeLater(LocalParticipant.start(
                "walled",
                folder.resolve("walled"),
                Site.DIAL_OUT_ONLY,
                proxy.property(Tinyproxy.PASSWORD),
                "logging.level.root=info"));
        walled.meet(List.of(open));

        var federation = new TestFederation(List.of(walled, open));
        JsonNode session = federation.train(federation.upload(List.of(rows(0), rows(1))), "{\"label\": \"tall\"}");
        assertThat(session.at("/result/converged").asBoolean()).isTrue();
        assertThat(proxy.program().output()).contains("CONNECT 127.0.0.1:" + port);

        // Both sites still run, so only a site that had no other route is cut off with the proxy.
        proxy.close();
        Api api = Api.of(walled);
        JsonNode cutOff = api.awaitUntil(
                "/peers/open", peer -> peer.path("link").asString().equals("DOWN"));
        assertThat(cutOff.at("/check/proxyFault").asString()).isEqualTo("UNREACHABLE");
        assertThat(log.text()).contains("through the proxy 127.0.0.1:" + proxy.port());
        assertThat(log.text()
                        + cutOff
                        + api.get("/audit").text()
                        + api.atRoot().get("/actuator/prometheus").text())
                .doesNotContain(Tinyproxy.PASSWORD, base64("ada:" + Tinyproxy.PASSWORD));
    }

    @Test
    void aCheckTellsTheProxysRefusalFromThePeers() throws IOException {
        Site open = start("open");
        int closedPort = unusedPort();
        Tinyproxy proxy = closeLater(Tinyproxy.start(folder, open.port(), closedPort));

        Site walled = start("walled", Site.DIAL_OUT_ONLY, proxy.property(Tinyproxy.PASSWORD));
        walled.trust(open.card());
        // The refusal races with the end of this site's handshake, so one check would show little.
        assertThat(Stream.generate(() -> walled.check("open").outcome()).limit(40))
                .containsOnly(LinkDiagnosis.NOT_TRUSTED_BY_PEER);
        assertThat(walled.check("open").proxyFault()).isNull();
        walled.trust(open.cardAt(urlOf(closedPort)));
        assertProxyFault(walled.check("open"), ProxyFault.PEER_UNREACHABLE, "could not connect to open");
        walled.trust(open.cardAt(urlOf(proxy.port())));
        assertProxyFault(walled.check("open"), ProxyFault.DESTINATION_FORBIDDEN, "status 403");

        Site mistaken = start("mistaken", Site.DIAL_OUT_ONLY, proxy.property("not-the-one"));
        mistaken.meet(open);
        assertProxyFault(mistaken.check("open"), ProxyFault.CREDENTIALS_REFUSED, "user and password");
        assertThat(mistaken.check("open").detail()).doesNotContain("not-the-one");

        Site exempt = start("exempt", proxy.property("not-the-one"), "entente.peer.no-proxy=127.0.0.1");
        exempt.meet(open);
        assertThat(exempt.check("open").reachable()).isTrue();
    }

    @Test
    void theProxyGetsThePeersNameUnresolvedAndThePasswordUnescapedAndIsNotPesteredWithAWrongOne() throws IOException {
        ServerSocket proxy = closeLater(listen(1));
        Site walled =
                start("walled", "entente.peer.proxy=http://ada:p%C3%A4ss%2F+@50%@127.0.0.1:" + proxy.getLocalPort());
        walled.trust(new Card("far", "https://far.invalid:8443", "a".repeat(64)));
        try (Socket dialled = proxy.accept()) {
            var lines = new BufferedReader(new InputStreamReader(dialled.getInputStream(), UTF_8)).lines();
            assertThat(lines.takeWhile(line -> !line.isEmpty()))
                    .containsExactly(
                            "CONNECT far.invalid:8443 HTTP/1.1",
                            "Host: far.invalid:8443",
                            "Proxy-Authorization: Basic " + base64("ada:päss/+@50%"));
            dialled.getOutputStream().write("HTTP/1.1 407 No\r\n\r\n".getBytes(UTF_8));
        }
        proxy.setSoTimeout(1000);
        assertThatThrownBy(proxy::accept).isInstanceOf(SocketTimeoutException.class);
    }

    private static void assertProxyFault(PeerCheck check, ProxyFault fault, String words) {
        assertThat(check.outcome()).isEqualTo(LinkDiagnosis.NO_ROUTE);
        assertThat(check.proxyFault()).isEqualTo(fault);
        assertThat(check.detail()).contains("proxy", words).doesNotContain("127.0.0.1");
    }

    private static String base64(String text) {
        return Base64.getEncoder().encodeToString(text.getBytes(UTF_8));
    }

    private static String rows(int offset) {
        return IntStream.range(0, 60)
                .mapToObj(i -> (i * 7 % 60 + offset) + "," + (i * 7 % 60 > 30 ? "yes" : "no"))
                .collect(joining("\n", "height,tall\n", "\n"));
    }
}
