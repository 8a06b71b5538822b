package org.entente.acceptance.peer;

import static com.github.tomakehurst.wiremock.client.WireMock.aResponse;
import static com.github.tomakehurst.wiremock.client.WireMock.get;
import static com.github.tomakehurst.wiremock.client.WireMock.post;
import static com.github.tomakehurst.wiremock.client.WireMock.postRequestedFor;
import static com.github.tomakehurst.wiremock.client.WireMock.urlEqualTo;
import static com.github.tomakehurst.wiremock.core.WireMockConfiguration.options;
import static org.assertj.core.api.Assertions.assertThat;
import static org.entente.acceptance.peer.ScriptedCall.FRAMES;

import com.github.tomakehurst.wiremock.WireMockServer;
import com.github.tomakehurst.wiremock.client.ResponseDefinitionBuilder;
import com.github.tomakehurst.wiremock.http.HttpHeader;
import com.github.tomakehurst.wiremock.stubbing.ServeEvent;
import com.github.tomakehurst.wiremock.stubbing.StubMapping;
import com.github.tomakehurst.wiremock.verification.LoggedRequest;
import java.net.http.HttpHeaders;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.entente.acceptance.support.Folders;
import org.entente.acceptance.support.Reply;
import org.entente.federation.message.Frame;
import org.entente.federation.protocol.Link.Health;
import org.entente.participant.peer.link.LinkDiagnosis;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A site against the WireMock peers in api-spec/stubs. */
class StubbedPeerTest extends WithSites {
    private Site site;
    private WireMockServer stub;

    private void startAgainst(String behaviour, String... properties) throws Exception {
        ForeignKey key = ForeignKey.generate();
        Path store = folder.resolve("stub.jks");
        try (var out = Files.newOutputStream(store)) {
            key.store().store(out, ForeignKey.PASSWORD.toCharArray());
        }
        stub = new WireMockServer(options()
                .bindAddress("127.0.0.1")
                .httpDisabled(true)
                .dynamicHttpsPort()
                .keystorePath(store.toString())
                .keystorePassword(ForeignKey.PASSWORD)
                .keyManagerPassword(ForeignKey.PASSWORD)
                .usingFilesUnderDirectory(
                        Folders.repository("api-spec/stubs/" + behaviour).toString()));
        stub.start();
        AutoCloseable stop = stub::stop;
        closeLater(stop);
        site = start("site", properties);
        site.trust(key.card("stub", urlOf(stub.httpsPort())));
    }

    @Test
    void aPeerThatAnswersWellTakesAndGivesFramesAsTheDocumentSays() throws Exception {
        startAgainst("well");
        Frame frame = send();

        eventually(() ->
                assertThat(posted(FRAMES)).extracting(LoggedRequest::getBody).contains(frame.encode()));
        eventually(() -> assertThat(posted("/peer/v1/receipts"))
                .extracting(LoggedRequest::getBodyAsString)
                .containsExactly("{\"delivery\":\"41\",\"refusals\":[]}"));
        assertThat(site.sink.received.get(0).payload()).containsExactly(1, 2, 3, 4);
        for (ServeEvent event : stub.getAllServeEvents()) {
            checkAgainstDocument(event);
        }
    }

    @Test
    void aSlowPeerIsUpAndGetsEachFrameOnce() throws Exception {
        startAgainst("slow");
        send();
        eventually(() -> assertThat(posted(FRAMES)).hasSize(1));
        Frame second = Frames.of("site", 2, 16);
        site.network().send("stub", second);

        eventually(() -> assertThat(posted(FRAMES)).hasSize(2));
        assertThat(posted(FRAMES).get(1).getBody()).isEqualTo(second.encode());
        assertThat(site.health("stub")).isEqualTo(Health.UP);
    }

    @ParameterizedTest
    @ValueSource(strings = {"failing", "garbage"})
    void aBrokenPeerIsDownAndGetsItsFrameOnceItIsMended(String behaviour) throws Exception {
        startAgainst(behaviour, Site.IMPATIENT);
        Frame frame = send();
        eventually(() -> assertThat(posted(FRAMES)).hasSizeGreaterThan(2));
        eventually(() -> assertThat(site.health("stub")).isEqualTo(Health.DOWN));
        assertThat(site.sink.refusals).isEmpty();

        StubMapping mended = stub.stubFor(post(FRAMES).willReturn(answer(204)));

        eventually(() -> assertThat(site.health("stub")).isEqualTo(Health.UP));
        eventually(() -> assertThat(stub.getAllServeEvents())
                .filteredOn(event -> mended.equals(event.getStubMapping()))
                .extracting(event -> event.getRequest().getBody())
                .contains(frame.encode()));
    }

    @Test
    void aPeerOfAnotherVersionIsRefused() throws Exception {
        startAgainst("other-version");

        assertThat(site.check("stub").outcome()).isEqualTo(LinkDiagnosis.OTHER_VERSION);
        assertThat(site.network().link("stub").error()).contains("protocol version 2");
        assertThat(site.health("stub")).isEqualTo(Health.REFUSED);
    }

    @Test
    void badAnswersToPollsAndChecksAreRefusedAndNamed() throws Exception {
        startAgainst("well", Site.IMPATIENT);

        answerPolls(answer(200).withBody(Frames.of("someone-else", 1, 8).encode()), "sender is forged");
        answerPolls(answer(200).withBody("<html>"), "does not begin with ENTE");
        answerPolls(answer(200).withBody(new byte[2 * Frame.MAX_BYTES]), "a body of more than");
        answerPolls(answer(200).withBody(new byte[80]).withChunkedDribbleDelay(80, 8000), "too slowly");
        assertThat(site.sink.received).allMatch(frame -> frame.key().sender().equals("stub"));

        stub.stubFor(get("/peer/v1/hello").willReturn(answer(200).withBody("<html>")));
        eventually(() -> assertThat(site.check("stub").outcome()).isEqualTo(LinkDiagnosis.BAD_ANSWER));
    }

    private void answerPolls(ResponseDefinitionBuilder answer, String named) {
        stub.stubFor(post("/peer/v1/polls").willReturn(answer));
        eventually(() -> assertThat(site.lastRefusalOf("stub")).contains(named));
    }

    private Frame send() {
        Frame frame = Frames.of("site", 1, 16);
        site.network().send("stub", frame);
        return frame;
    }

    private List<LoggedRequest> posted(String path) {
        return stub.findAll(postRequestedFor(urlEqualTo(path)));
    }

    private static ResponseDefinitionBuilder answer(int status) {
        return aResponse().withStatus(status).withHeader("Entente-Protocol", "1");
    }

    private static void checkAgainstDocument(ServeEvent event) {
        LoggedRequest request = event.getRequest();
        String method = request.getMethod().getName();
        PeerDocument.checkRequest(method, request.getUrl(), request.getHeader("Content-Type"), request.getBody());
        var headers = event.getResponse().getHeaders().all().stream()
                .collect(Collectors.toMap(HttpHeader::key, HttpHeader::values));
        byte[] body = event.getResponse().getBody();
        PeerDocument.checkAnswer(
                method,
                request.getUrl(),
                new Reply(
                        event.getResponse().getStatus(),
                        HttpHeaders.of(headers, (name, value) -> true),
                        body == null ? new byte[0] : body));
    }
}
