package org.entente.participant.auth;

import jakarta.annotation.PreDestroy;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.entente.participant.audit.Audit;
import org.entente.participant.web.ProblemType;
import org.entente.participant.web.Problems;
import org.springframework.http.HttpHeaders;
import org.springframework.security.authentication.AuthenticationServiceException;
import org.springframework.security.core.AuthenticationException;
import org.springframework.stereotype.Component;

/** Answers, and audits, the requests that are turned away. */
@Component
class AccessRefusals {

    private final RefusalAuditor signIns;
    private final RefusalAuditor denials;

    AccessRefusals(Audit audit) {
        signIns = new RefusalAuditor(audit, "sign-in.fail");
        denials = new RefusalAuditor(audit, "access.deny");
    }

    void noToken(HttpServletResponse response) throws IOException {
        response.setHeader(HttpHeaders.WWW_AUTHENTICATE, "Bearer");
        Problems.send(
                response,
                ProblemType.UNAUTHENTICATED,
                "Send the header Authorization: Bearer TOKEN. The first token is entente.admin-token, or the file"
                        + " admin-token in the participant's data folder.");
    }

    void badToken(HttpServletRequest request, HttpServletResponse response, AuthenticationException failure)
            throws IOException {
        String reason = String.valueOf(failure.getMessage());
        if (failure instanceof AuthenticationServiceException) {
            Problems.send(response, ProblemType.UNAVAILABLE, reason);
        } else if (signIns.record("anonymous", routeOf(request), "From " + request.getRemoteAddr() + ": " + reason)) {
            response.setHeader(HttpHeaders.WWW_AUTHENTICATE, "Bearer error=\"invalid_token\"");
            Problems.send(response, ProblemType.UNAUTHENTICATED, reason);
        } else {
            response.setHeader(HttpHeaders.RETRY_AFTER, Long.toString(RefusalAuditor.WINDOW.toSeconds()));
            Problems.send(
                    response,
                    ProblemType.TOO_MANY_REQUESTS,
                    "More than " + RefusalAuditor.PER_WINDOW + " sign-ins failed within a minute. " + reason);
        }
    }

    void wrongRole(HttpServletRequest request, HttpServletResponse response) throws IOException {
        String detail = routeOf(request) + " needs the role " + Role.list(AccessRules.rolesFor(request), " or ") + ".";
        denials.record(request.getRemoteUser(), routeOf(request), detail);
        Problems.send(
                response, ProblemType.FORBIDDEN, detail + " GET /api/v1/me shows yours; an admin can grant more.");
    }

    @PreDestroy
    void recordCounts() {
        signIns.endWindow();
        denials.endWindow();
    }

    private static String routeOf(HttpServletRequest request) {
        return request.getMethod() + " " + request.getRequestURI();
    }
}
