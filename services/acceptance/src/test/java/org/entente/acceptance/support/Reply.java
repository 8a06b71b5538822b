package org.entente.acceptance.support;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.net.http.HttpHeaders;
import org.entente.participant.web.ProblemType;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** What a participant answered. */
public record Reply(int status, HttpHeaders headers, byte[] bytes) {

    public String text() {
        return new String(bytes, UTF_8);
    }

    public JsonNode json() {
        return JsonMapper.shared().readTree(bytes);
    }

    /** The empty string if there is no such header. */
    public String header(String name) {
        return headers.firstValue(name).orElse("");
    }

    /** Asserts the status, and returns the JSON body. */
    @CanIgnoreReturnValue
    public JsonNode expect(int expected) {
        assertThat(status).as(this::text).isEqualTo(expected);
        return json();
    }

    /** Asserts any success, and returns the JSON body. */
    @CanIgnoreReturnValue
    public JsonNode ok() {
        assertThat(status).as(this::text).isBetween(200, 299);
        return json();
    }

    /** Asserts a problem document of this type, and returns its detail. */
    @CanIgnoreReturnValue
    public String problem(ProblemType type) {
        JsonNode problem = expect(type.status());
        assertThat(header("Content-Type")).startsWith("application/problem+json");
        assertThat(problem.path("type").asString()).as(this::text).isEqualTo(type.urn());
        return problem.path("detail").asString();
    }
}
