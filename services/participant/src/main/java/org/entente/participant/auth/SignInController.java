package org.entente.participant.auth;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.time.Duration;
import org.entente.participant.web.ApiException;
import org.entente.participant.web.ProblemType;
import org.springframework.http.HttpStatus;
import org.springframework.security.core.AuthenticationException;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

/** The routes by which the console signs in through the provider. They need no token, and are no part of the API. */
@RestController
@RequestMapping("/sign-in")
class SignInController {

    private static final int REQUESTS_A_SECOND = 10;

    private final OidcProperties properties;
    private final CodeFlow flow;
    private final AccessRefusals refusals;
    private final RateLimit requests = new RateLimit(REQUESTS_A_SECOND, Duration.ofSeconds(1));

    record Options(boolean singleSignOn) {}

    record Start(String redirectUri) {}

    record Code(String code, String verifier, String redirectUri) {}

    record RefreshToken(String refreshToken) {}

    @FunctionalInterface
    private interface ProviderCall<T> {
        T run() throws IOException;
    }

    SignInController(OidcProperties properties, CodeFlow flow, AccessRefusals refusals) {
        this.properties = properties;
        this.flow = flow;
        this.refusals = refusals;
    }

    @GetMapping("/options")
    Options options() {
        return new Options(properties.enabled());
    }

    @PostMapping("/start")
    CodeFlow.Departure start(@RequestBody Start start) {
        return ask(() -> flow.start(start.redirectUri()));
    }

    @PostMapping("/redeem")
    CodeFlow.Grant redeem(@RequestBody Code code) {
        return ask(() -> flow.redeem(code.code(), code.verifier(), code.redirectUri()));
    }

    @PostMapping("/refresh")
    CodeFlow.Grant refresh(@RequestBody RefreshToken token) {
        return ask(() -> flow.refresh(token.refreshToken()));
    }

    @PostMapping("/revoke")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void revoke(@RequestBody RefreshToken token) {
        ask(() -> {
            flow.revoke(token.refreshToken());
            return token;
        });
    }

    @ExceptionHandler
    void refused(AuthenticationException failure, HttpServletRequest request, HttpServletResponse response)
            throws IOException {
        refusals.badToken(request, response, failure);
    }

    /** Anyone may call these routes, so they are limited before they cost the provider a request. */
    private <T> T ask(ProviderCall<T> call) {
        if (!properties.enabled()) {
            throw new ApiException(ProblemType.NOT_FOUND, "Single sign-on is off: entente.oidc.issuer is not set.");
        }
        if (!requests.tryAcquire()) {
            throw new ApiException(
                    ProblemType.TOO_MANY_REQUESTS,
                    "More than " + REQUESTS_A_SECOND + " sign-ins came within a second. Try again.");
        }
        try {
            return call.run();
        } catch (IOException e) {
            throw new ApiException(
                    ProblemType.UNAVAILABLE,
                    "Single sign-on with the issuer " + properties.issuer() + " fails: " + e.getMessage() + ".");
        }
    }
}
