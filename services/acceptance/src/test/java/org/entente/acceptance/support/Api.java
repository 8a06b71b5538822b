package org.entente.acceptance.support;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Predicate;
import org.entente.participant.demo.LocalParticipant;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/**
 * A participant's operator API, with every exchange checked against its OpenAPI document. A path is relative to
 * {@code /api/v1}, unless the client is {@link #atRoot}. A body is a {@link Path} or bytes (a file), a string (JSON if
 * it begins with a brace, else a file), or any other object, which is written as JSON.
 */
public record Api(URI url, String prefix, Map<String, String> headers) {

    public static final Duration PATIENCE = Duration.ofMinutes(3);
    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    /** As the admin. */
    public static Api of(LocalParticipant participant) {
        return of(participant.url(), participant.token());
    }

    public static Api of(URI url, String token) {
        return new Api(url, "/api/v1", Map.of()).as(token);
    }

    public Api as(String token) {
        return with("Authorization", "Bearer " + token);
    }

    public Api anonymous() {
        var rest = new HashMap<>(headers);
        rest.remove("Authorization");
        return new Api(url, prefix, rest);
    }

    public Api with(String header, String value) {
        var more = new HashMap<>(headers);
        more.put(header, value);
        return new Api(url, prefix, more);
    }

    /** For paths such as {@code /actuator/prometheus}. */
    public Api atRoot() {
        return new Api(url, "", headers);
    }

    public Reply get(String path) {
        return send("GET", path, new byte[0]);
    }

    public Reply post(String path) {
        return send("POST", path, new byte[0]);
    }

    public Reply post(String path, Object body) {
        return send("POST", path, body);
    }

    public Reply put(String path, Object body) {
        return send("PUT", path, body);
    }

    public Reply delete(String path) {
        return send("DELETE", path, new byte[0]);
    }

    /** Gets {@code path} until it exists and satisfies {@code done}. */
    public JsonNode awaitUntil(String path, Predicate<JsonNode> done) {
        return await().atMost(PATIENCE)
                .pollInSameThread()
                .pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(100))
                .until(() -> get(path).json(), answer -> !answer.has("detail") && done.test(answer));
    }

    public Reply send(String method, String path, Object body) {
        try {
            byte[] bytes = bytesOf(body);
            var request = HttpRequest.newBuilder(URI.create(url + prefix + path))
                    .timeout(PATIENCE)
                    .method(method, BodyPublishers.ofByteArray(bytes));
            if (bytes.length > 0) {
                request.header("Content-Type", isJson(body) ? "application/json" : "application/octet-stream");
            }
            headers.forEach(request::setHeader);
            var response = HTTP.send(request.build(), BodyHandlers.ofByteArray());
            var reply = new Reply(response.statusCode(), response.headers(), response.body());
            Contract.check(this, response.request(), bytes, reply);
            return reply;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException(e);
        }
    }

    private static boolean isJson(Object body) {
        return body instanceof String text
                ? text.stripLeading().startsWith("{")
                : !(body instanceof Path || body instanceof byte[]);
    }

    private static byte[] bytesOf(Object body) throws IOException {
        if (body instanceof Path file) {
            return Files.readAllBytes(file);
        }
        if (body instanceof String text) {
            return text.getBytes(UTF_8);
        }
        return body instanceof byte[] bytes ? bytes : JsonMapper.shared().writeValueAsBytes(body);
    }
}
