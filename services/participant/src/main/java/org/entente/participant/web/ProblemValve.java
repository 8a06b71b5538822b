package org.entente.participant.web;

import java.io.IOException;
import java.io.Writer;
import org.apache.catalina.connector.Request;
import org.apache.catalina.connector.Response;
import org.apache.catalina.valves.ErrorReportValve;
import org.jspecify.annotations.Nullable;
import org.springframework.http.MediaType;
import tools.jackson.databind.json.JsonMapper;

/** Replaces Tomcat's HTML page for the errors that arise before a route is reached. */
final class ProblemValve extends ErrorReportValve {

    @Override
    protected void report(Request request, Response response, @Nullable Throwable failure) {
        int status = response.getStatus();
        if (status < 400 || response.getContentWritten() > 0 || !response.setErrorReported()) {
            return;
        }
        String detail = status == 500
                ? "The participant failed unexpectedly. Its log has the cause."
                : "The request is not HTTP that this server accepts. Check the method, percent-encode the path and the"
                        + " query, and keep the headers under 16 KB.";
        try {
            response.setContentType(MediaType.APPLICATION_PROBLEM_JSON_VALUE);
            Writer body = response.getReporter();
            if (body != null) {
                body.write(JsonMapper.shared().writeValueAsString(Problems.ofStatus(status, detail)));
                response.finishResponse();
            }
        } catch (IOException | IllegalStateException e) {
            getContainer().getLogger().debug("The caller left before it could be told of an error.", e);
        }
    }
}
