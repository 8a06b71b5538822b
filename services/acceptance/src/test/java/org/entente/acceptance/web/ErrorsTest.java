package org.entente.acceptance.web;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.entente.participant.web.ProblemType.INVALID_REQUEST;
import static org.entente.participant.web.ProblemType.MALFORMED_JSON;
import static org.entente.participant.web.ProblemType.NOT_FOUND;

import java.io.IOException;
import java.net.Socket;
import java.util.Locale;
import org.entente.acceptance.support.Api;
import org.entente.acceptance.support.Reply;
import org.entente.acceptance.support.TestFederation;
import org.entente.federation.flow.SessionFailure;
import org.entente.participant.web.ProblemType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class ErrorsTest {

    private final Api api = TestFederation.shared(1).api(0);

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {"name":"a","roles":["viewer"],"rols":1}     | UNKNOWN_FIELD   | rols is unknown. The fields here are expiresAt, name, roles
            {"roles":["viewer"]}                         | INVALID_REQUEST | name is required
            {"name":"a","roles":[null]}                  | INVALID_REQUEST | roles[0] is required
            {"name":"a","roles":["king"]}                | INVALID_REQUEST | roles[0] must be one of admin, steward
            {"name":"a","roles":[0]}                     | INVALID_REQUEST | roles[0] must be one of admin, steward
            {"name":"a","roles":"reader"}                | INVALID_REQUEST | must be one of
            {"name":"a b","roles":["viewer"]}            | INVALID_REQUEST | name must be 1 to 64
            {"name":"a","roles":["viewer"],"expiresAt":"soon"} | INVALID_REQUEST | expiresAt must be a time
            {"name":"a","name":"b","roles":["viewer"]}   | MALFORMED_JSON  | Duplicate
            {"name":"a","roles":["viewer"]} {}           | INVALID_REQUEST | The body must be one JSON object
            [1]                                          | INVALID_REQUEST | The body must be one JSON object
            null                                         | MALFORMED_JSON  | The body is missing
            {"name":                                     | MALFORMED_JSON  | Unexpected end-of-input
            """)
    void aBadBodyIsNamedInTheApisOwnWords(String body, ProblemType type, String detail) {
        assertThat(api.post("/tokens", body).problem(type)).contains(detail).doesNotContain("org.entente", "jackson");
    }

    @Test
    void brokenJsonHasALineAndAColumn() {
        Reply reply = api.post("/tokens", "{\n  name: 1}");
        reply.problem(MALFORMED_JSON);
        assertThat(reply.json().path("line").asInt()).isEqualTo(2);
        assertThat(reply.json().path("column").asInt()).isEqualTo(3);
    }

    @Test
    void nestingAndSizeAreLimited() {
        String deep = "{\"x\":" + "[".repeat(5000) + "]".repeat(5000) + "}";
        assertThat(api.post("/tokens", deep).problem(MALFORMED_JSON)).contains("32 levels");
        String large = "{\"name\":\"" + "a".repeat(2 << 20) + "\"}";
        assertThat(api.post("/tokens", large).problem(ProblemType.TOO_LARGE)).contains("1 MiB");
    }

    @ParameterizedTest
    @ValueSource(strings = {"application/x-www-form-urlencoded", "text/plain", "multipart/form-data", "nonsense"})
    void jsonIsReadWhateverItIsCalled(String contentType) {
        String body = "{\"name\":\"a&b=%\",\"roles\":[\"viewer\"]}";
        assertThat(api.with("Content-Type", contentType).post("/tokens", body).problem(INVALID_REQUEST))
                .startsWith("name must be");
    }

    @Test
    void aBadParameterIsNamed() {
        assertThat(api.get("/tokens?page=2").problem(ProblemType.UNKNOWN_PARAMETER))
                .contains("page is unknown", "pageSize, pageToken");
        assertThat(api.get("/tokens?pageSize=many").problem(INVALID_REQUEST)).contains("pageSize must be a whole");
        assertThat(api.get("/sessions?state=DONE").problem(INVALID_REQUEST)).contains("state must be one of PROPOSED");
        assertThat(api.get("/tokens?pageSize=0").problem(INVALID_REQUEST)).contains("1 to 1000");
        assertThat(api.get("/tokens?pageToken=*").problem(INVALID_REQUEST)).contains("pageToken");
    }

    @Test
    void theFrameworksErrorsAreProblemsToo() {
        assertThat(api.get("/nothing").problem(NOT_FOUND)).contains("GET /api/v1/nothing");
        api.with("Accept", "text/html").get("/nothing").problem(NOT_FOUND);
        api.with("Accept", "text/html").get("/tokens").problem(ProblemType.NOT_ACCEPTABLE);
        api.atRoot().get("/actuator/env").problem(NOT_FOUND);
        api.get("/tokens;a=b").problem(INVALID_REQUEST);
        Reply wrongMethod = api.put("/tokens", "{}");
        wrongMethod.problem(ProblemType.METHOD_NOT_ALLOWED);
        assertThat(wrongMethod.header("Allow")).contains("GET", "POST");
    }

    @ParameterizedTest
    @ValueSource(strings = {"/api/v1/%zz", "/api/v1/a|b", "/../x", "/api/v1/tokens?pageToken=%zz"})
    void aMalformedUrlGetsAProblem(String target) throws IOException {
        try (var socket = new Socket(api.url().getHost(), api.url().getPort())) {
            String request = "GET " + target + " HTTP/1.0\r\nAuthorization: "
                    + api.headers().get("Authorization");
            socket.getOutputStream().write((request + "\r\n\r\n").getBytes(US_ASCII));
            assertThat(new String(socket.getInputStream().readAllBytes(), US_ASCII))
                    .contains(" 400 ", "application/problem+json", INVALID_REQUEST.urn());
        }
    }

    @ParameterizedTest
    @EnumSource
    void everyCauseThatEndsASessionHasAType(SessionFailure.Cause cause) {
        assertThat(ProblemType.of(cause).urn())
                .isEqualTo("urn:entente:problem:"
                        + cause.name().toLowerCase(Locale.ROOT).replace('_', '-'));
    }
}
