package org.entente.participant.web;

import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;
import tools.jackson.databind.json.JsonMapper;

/** Writes an error, whatever the caller said that it accepts. */
public final class Problems {

    private Problems() {}

    public static void send(HttpServletResponse response, ProblemType type, String detail) throws IOException {
        send(response, ProblemDocument.of(type, detail));
    }

    static void send(HttpServletResponse response, ProblemDocument problem) throws IOException {
        byte[] body = JsonMapper.shared().writeValueAsBytes(problem);
        response.resetBuffer();
        response.setStatus(problem.status());
        response.setHeader(HttpHeaders.CONTENT_DISPOSITION, null);
        response.setCharacterEncoding((String) null);
        response.setContentType(MediaType.APPLICATION_PROBLEM_JSON_VALUE);
        response.setContentLength(body.length);
        response.getOutputStream().write(body);
    }

    /** For an error of which only the status is known. */
    public static ProblemDocument ofStatus(int status, String detail) {
        ProblemType type = switch (status) {
            case 403 -> ProblemType.FORBIDDEN;
            case 404 -> ProblemType.NOT_FOUND;
            case 405 -> ProblemType.METHOD_NOT_ALLOWED;
            case 406 -> ProblemType.NOT_ACCEPTABLE;
            case 409 -> ProblemType.CONFLICT;
            case 413 -> ProblemType.TOO_LARGE;
            case 415 -> ProblemType.UNSUPPORTED_MEDIA_TYPE;
            case 429 -> ProblemType.TOO_MANY_REQUESTS;
            case 500 -> ProblemType.INTERNAL_ERROR;
            case 503 -> ProblemType.UNAVAILABLE;
            default -> ProblemType.INVALID_REQUEST;
        };
        return new ProblemDocument(type.urn(), type.title(), status, detail, null, null);
    }
}
