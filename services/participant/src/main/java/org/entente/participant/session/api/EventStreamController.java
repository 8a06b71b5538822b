package org.entente.participant.session.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.responses.ApiResponse;
import io.swagger.v3.oas.annotations.tags.Tag;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.entente.participant.session.run.SessionRegistry;
import org.entente.participant.session.store.FinishedRound;
import org.entente.participant.session.store.SessionSnapshot;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.http.MediaType;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestHeader;
import org.springframework.web.bind.annotation.RestController;
import tools.jackson.databind.json.JsonMapper;

/** Each stream reads the session for itself, on its request's thread, so a slow reader holds up nothing else. */
@RestController
@Tag(name = SessionController.TAG)
class EventStreamController {
    private static final Logger log = LoggerFactory.getLogger(EventStreamController.class);

    /** Keeps proxies from closing a quiet stream, and finds a reader that has gone. */
    private static final Duration HEARTBEAT = Duration.ofSeconds(15);

    private static final int ROUNDS_AT_ONCE = 1000;

    private final SessionRegistry sessions;
    private final SessionWatchers watchers;
    private final SessionViews views;
    private final JsonMapper json;

    EventStreamController(SessionRegistry sessions, SessionWatchers watchers, SessionViews views, JsonMapper json) {
        this.sessions = sessions;
        this.watchers = watchers;
        this.views = views;
        this.json = json;
    }

    @GetMapping("/api/v1/sessions/{id}/events")
    @Operation(
            summary = "Follow a session",
            description =
                    "Server-sent events: `round` with each round, those already past included, and `session` with the"
                            + " session whenever anything but its round and traffic changes. The stream ends with the session.")
    @ApiResponse(
            responseCode = "200",
            description = "The events.",
            content =
                    @Content(
                            mediaType = MediaType.TEXT_EVENT_STREAM_VALUE,
                            schema =
                                    @Schema(
                                            type = "string",
                                            example = "event: round\nid: 1\ndata: {\"sequence\":1,\"round\":1}\n\n")))
    void followSession(
            @PathVariable @Parameter(description = SessionController.ID) UUID id,
            @RequestHeader(name = "Last-Event-ID", defaultValue = "0")
                    @Parameter(description = "The id of the last round already seen.")
                    long lastEventId,
            HttpServletResponse response) {
        sessions.get(id);
        try (SessionWatchers.Watcher watcher = watchers.watch(id)) {
            response.setContentType(MediaType.TEXT_EVENT_STREAM_VALUE);
            response.setHeader("X-Accel-Buffering", "no");
            follow(watcher, lastEventId, response.getOutputStream());
        } catch (IOException e) {
            log.debug("The reader of an event stream has gone.", e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void follow(SessionWatchers.Watcher watcher, long lastRound, OutputStream out)
            throws IOException, InterruptedException {
        long sent = lastRound;
        SessionSnapshot told = null;
        Instant nextBeat = Instant.now().plus(HEARTBEAT);
        while (true) {
            SessionSnapshot now = watcher.look();
            sent = sendRounds(now.id(), sent, out);
            if (!now.equals(told)) {
                send(out, "event: session\n", views.of(now));
                told = now;
            }
            out.flush();
            if (watcher.isLast(now)) {
                return;
            }
            watcher.awaitChange(HEARTBEAT);
            if (Instant.now().isAfter(nextBeat)) {
                out.write(":\n\n".getBytes(UTF_8));
                nextBeat = Instant.now().plus(HEARTBEAT);
            }
        }
    }

    private long sendRounds(UUID id, long after, OutputStream out) throws IOException {
        long sent = after;
        List<FinishedRound> rounds;
        do {
            rounds = views.rounds(id, sent, ROUNDS_AT_ONCE);
            for (FinishedRound round : rounds) {
                send(out, "event: round\nid: " + round.sequence() + "\n", round);
                sent = round.sequence();
            }
        } while (rounds.size() == ROUNDS_AT_ONCE);
        return sent;
    }

    /** JSON escapes line breaks, so no text of a peer's can begin an event of its own. */
    private void send(OutputStream out, String head, Object data) throws IOException {
        out.write((head + "data: " + json.writeValueAsString(data) + "\n\n").getBytes(UTF_8));
    }
}
