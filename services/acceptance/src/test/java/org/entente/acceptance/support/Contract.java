package org.entente.acceptance.support;

import com.atlassian.oai.validator.OpenApiInteractionValidator;
import com.atlassian.oai.validator.model.Request;
import com.atlassian.oai.validator.model.SimpleRequest;
import com.atlassian.oai.validator.model.SimpleResponse;
import com.atlassian.oai.validator.report.LevelResolver;
import com.atlassian.oai.validator.report.SimpleValidationReportFormat;
import com.atlassian.oai.validator.report.ValidationReport;
import java.net.URLDecoder;
import java.net.http.HttpRequest;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import org.springframework.web.util.UriComponentsBuilder;

/** Holds every answer, and every request that succeeded, to the OpenAPI document that the participants serve. */
final class Contract {

    private static OpenApiInteractionValidator validator;

    private Contract() {}

    static void check(Api api, HttpRequest sent, byte[] body, Reply reply) {
        String path = sent.uri().getRawPath();
        if (!path.startsWith("/api/v1/")) {
            return;
        }
        var response = SimpleResponse.Builder.status(reply.status()).withBody(reply.bytes());
        reply.headers().map().forEach(response::withHeader);
        boolean succeeded = reply.status() < 400;
        ValidationReport report = succeeded
                ? validator(api).validate(request(sent, body), response.build())
                : validator(api).validateResponse(path, Request.Method.valueOf(sent.method()), response.build());
        boolean noSuchRoute = report.getMessages().stream()
                .anyMatch(
                        message -> message.getKey().matches("validation.request.(path.missing|operation.notAllowed)"));
        if (report.hasErrors() && (succeeded || !noSuchRoute)) {
            throw new AssertionError(sent.method() + " " + path + " differs from the OpenAPI document: "
                    + SimpleValidationReportFormat.getInstance().apply(report));
        }
    }

    private static Request request(HttpRequest sent, byte[] body) {
        var request = new SimpleRequest.Builder(sent.method(), sent.uri().getRawPath());
        if (body.length > 0) {
            request.withBody(body);
        }
        sent.headers().map().forEach((name, values) -> {
            // The validator would parse a file as the form that curl calls it; the participant never does.
            boolean form =
                    name.equalsIgnoreCase("Content-Type") && values.get(0).contains("form");
            request.withHeader(name, form ? List.of("application/octet-stream") : values);
        });
        UriComponentsBuilder.fromUri(sent.uri())
                .build()
                .getQueryParams()
                .forEach((name, values) -> request.withQueryParam(
                        name,
                        values.stream()
                                .map(value -> value == null ? "" : URLDecoder.decode(value, StandardCharsets.UTF_8))
                                .toList()));
        return request.build();
    }

    private static synchronized OpenApiInteractionValidator validator(Api api) {
        if (validator == null) {
            // The participant takes a body whatever its Content-Type, which OpenAPI cannot say.
            var levels = LevelResolver.create()
                    .withLevel("validation.request.contentType.notAllowed", ValidationReport.Level.IGNORE)
                    .build();
            String document =
                    new Api(api.url(), "", Map.of()).get("/v3/api-docs").text();
            validator = OpenApiInteractionValidator.createForInlineApiSpecification(document)
                    .withLevelResolver(levels)
                    .withResolveCombinators(true)
                    .build();
        }
        return validator;
    }
}
