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
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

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
            JsonNode document =
                    new Api(api.url(), "", Map.of()).get("/v3/api-docs").json();
            inlineNullableReferences(document);
            validator = OpenApiInteractionValidator.createForInlineApiSpecification(document.toString())
                    .withLevelResolver(levels)
                    .withResolveCombinators(true)
                    .build();
        }
        return validator;
    }

    /** The validator drops a {@code nullable} that stands beside an {@code allOf}, which is how 3.0 has to say it. */
    private static void inlineNullableReferences(JsonNode document) {
        for (JsonNode schema : document.at("/components/schemas")) {
            for (JsonNode property : schema.path("properties")) {
                if (property.has("nullable") && property.has("allOf")) {
                    String target = property.at("/allOf/0/$ref").asString().substring(1);
                    ((ObjectNode) property)
                            .setAll((ObjectNode) document.at(target))
                            .remove("allOf");
                }
            }
        }
    }
}
