package org.entente.participant.demo;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublisher;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.file.Path;
import java.util.Set;
import java.util.function.Consumer;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** The operator API from Java. A path is relative to {@code /api/v1}; an error is thrown as {@link Refused}. */
public record OperatorClient(URI url, String token) {

    /** The participant answered with a problem document, whose detail is the message. */
    public static final class Refused extends RuntimeException {
        Refused(String detail) {
            super(detail);
        }
    }

    private static final Set<String> ENDED = Set.of("SUCCEEDED", "FAILED", "REJECTED", "CANCELLED");
    static final int POLL_MILLIS = 25;
    private static final HttpClient HTTP = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .proxy(HttpClient.Builder.NO_PROXY)
            .build();

    public static boolean hasEnded(JsonNode session) {
        return ENDED.contains(session.path("state").asString());
    }

    public JsonNode get(String path) {
        return send("GET", path, BodyPublishers.noBody());
    }

    /** The body is a file ({@link Path}), text as it stands, or anything else as JSON. */
    public JsonNode post(String path, Object body) {
        return send("POST", path, publisher(body));
    }

    /** The body is as for {@link #post}. */
    public JsonNode put(String path, Object body) {
        return send("PUT", path, publisher(body));
    }

    /** Waits for a session to end, however it ends, and shows {@code watcher} the session at each look. */
    public JsonNode await(String session, Consumer<JsonNode> watcher) throws InterruptedException {
        while (true) {
            JsonNode now = get("/sessions/" + session);
            watcher.accept(now);
            if (hasEnded(now)) {
                return now;
            }
            Thread.sleep(POLL_MILLIS);
        }
    }

    private static BodyPublisher publisher(Object body) {
        try {
            if (body instanceof Path file) {
                return BodyPublishers.ofFile(file);
            }
        } catch (FileNotFoundException e) {
            throw new UncheckedIOException(e);
        }
        return BodyPublishers.ofString(
                body instanceof String text ? text : JsonMapper.shared().writeValueAsString(body));
    }

    private JsonNode send(String method, String path, BodyPublisher body) {
        var request = HttpRequest.newBuilder(URI.create(url + "/api/v1" + path))
                .header("Authorization", "Bearer " + token)
                .method(method, body)
                .build();
        try {
            var response = HTTP.send(request, BodyHandlers.ofByteArray());
            JsonNode answer = JsonMapper.shared().readTree(response.body());
            if (response.statusCode() >= 400) {
                throw new Refused(answer.path("detail").asString());
            }
            return answer;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException("Interrupted during " + method + " " + path, e);
        }
    }

    @Override
    public String toString() {
        return url.toString();
    }
}
