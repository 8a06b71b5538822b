package org.entente.participant.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.entente.participant.web.ProblemType.IDEMPOTENCY_CONFLICT;

import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletOutputStream;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.OutputStream;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.Optional;
import java.util.regex.Pattern;
import org.entente.participant.web.IdempotencyKeys.CallersKey;
import org.entente.participant.web.IdempotencyKeys.StoredAnswer;
import org.entente.svm.digest.Digests;
import org.springframework.dao.DataAccessException;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;
import org.springframework.stereotype.Component;
import org.springframework.web.filter.OncePerRequestFilter;
import org.springframework.web.util.ContentCachingResponseWrapper;
import tools.jackson.databind.json.JsonMapper;

/**
 * Makes a POST with an {@code Idempotency-Key} create its thing at most once. The first 201 is stored and answers every
 * repeat; any other outcome frees the key. It runs after the security filters, and each caller has keys of its own.
 */
@Component
public final class Idempotency extends OncePerRequestFilter {

    static final String HEADER = "Idempotency-Key";
    private static final String REPLAY = Idempotency.class.getName() + ".replay";
    private static final Pattern FORM = Pattern.compile("[ -~]{1,255}");

    private final IdempotencyKeys keys;

    Idempotency(IdempotencyKeys keys) {
        this.keys = keys;
    }

    /** Has {@code body} stored in place of an answer that holds a secret. */
    public static void replayAs(HttpServletRequest request, Object body) {
        request.setAttribute(REPLAY, body);
    }

    @Override
    protected boolean shouldNotFilter(HttpServletRequest request) {
        return !"POST".equals(request.getMethod()) || request.getHeader(HEADER) == null;
    }

    @Override
    protected void doFilterInternal(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws ServletException, IOException {
        var key = new CallersKey(request.getRemoteUser(), request.getHeader(HEADER));
        if (!FORM.matcher(key.text()).matches()) {
            Problems.send(
                    response, ProblemType.INVALID_REQUEST, HEADER + " must be 1 to 255 printable ASCII characters.");
            return;
        }
        MessageDigest digest = Digests.sha256();
        digest.update((request.getRequestURI() + "?" + request.getQueryString() + "\n").getBytes(UTF_8));
        OperatorRequest.within(request).digestInto(digest);
        try {
            if (!keys.claim(key)) {
                replay(keys.answerTo(key), finish(digest, request), response);
                return;
            }
        } catch (ApiException | DataAccessException e) {
            // No route has been reached, so nothing else would name a malformed form or a full disk.
            ProblemDocument problem = ErrorHandler.ours(e);
            if (problem == null) {
                throw e;
            }
            Problems.send(response, problem);
            return;
        }
        var answer = new CreatedBuffer(response);
        try {
            chain.doFilter(request, answer);
        } finally {
            if (!answer.created()) {
                keys.release(key);
            }
        }
        if (answer.created()) {
            Object substitute = request.getAttribute(REPLAY);
            byte[] body = substitute == null
                    ? answer.getContentAsByteArray()
                    : JsonMapper.shared().writeValueAsBytes(substitute);
            try {
                keys.store(
                        key, new StoredAnswer(finish(digest, request), answer.getHeader(HttpHeaders.LOCATION), body));
            } catch (DataAccessException e) {
                // The thing exists, so the caller must hear of it. The key stays taken, and a repeat creates nothing.
                logger.warn("The answer to an " + HEADER + " could not be stored.", e);
            }
            answer.copyBodyToResponse();
        }
    }

    private static void replay(Optional<StoredAnswer> stored, String requestSha256, HttpServletResponse response)
            throws IOException {
        if (stored.isEmpty()) {
            Problems.send(
                    response,
                    IDEMPOTENCY_CONFLICT,
                    "The first request with this key is still under way, or a crash cut it short. Try again shortly."
                            + " If this answer stays, see whether the thing was created before you use a new key.");
        } else if (!stored.get().requestSha256().equals(requestSha256)) {
            Problems.send(
                    response,
                    IDEMPOTENCY_CONFLICT,
                    "This key was used for another route, query or body. Give each new request a new key.");
        } else {
            response.setStatus(HttpServletResponse.SC_CREATED);
            response.setHeader(HttpHeaders.LOCATION, stored.get().location());
            response.setHeader("Idempotent-Replayed", "true");
            response.setContentType(MediaType.APPLICATION_JSON_VALUE);
            response.getOutputStream().write(stored.get().body());
        }
    }

    private static String finish(MessageDigest digest, HttpServletRequest request) throws IOException {
        Uploads.open(request).transferTo(OutputStream.nullOutputStream());
        return HexFormat.of().formatHex(digest.digest());
    }

    /** Holds back a 201 until it is stored, and lets anything else, such as a million predictions, stream through. */
    private static final class CreatedBuffer extends ContentCachingResponseWrapper {

        CreatedBuffer(HttpServletResponse response) {
            super(response);
        }

        boolean created() {
            return getStatus() == SC_CREATED;
        }

        @Override
        public ServletOutputStream getOutputStream() throws IOException {
            return created() ? super.getOutputStream() : getResponse().getOutputStream();
        }
    }
}
