package org.entente.participant.web;

import static org.entente.participant.web.ProblemType.INVALID_REQUEST;
import static org.entente.participant.web.ProblemType.MALFORMED_JSON;

import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ClassUtils;
import tools.jackson.core.JacksonException;
import tools.jackson.core.TokenStreamLocation;
import tools.jackson.core.exc.InputCoercionException;
import tools.jackson.core.exc.StreamConstraintsException;
import tools.jackson.databind.exc.MismatchedInputException;
import tools.jackson.databind.exc.UnrecognizedPropertyException;
import tools.jackson.databind.exc.ValueInstantiationException;
import tools.jackson.databind.json.JsonMapper;

/** Says what is wrong with a JSON body in the API's words, where Jackson would name Java classes. */
final class JsonErrors {

    private static final Map<Class<?>, String> WORDS = Map.of(
            String.class, "a string",
            Boolean.class, "true or false",
            Integer.class, "a whole number",
            Long.class, "a whole number",
            Double.class, "a number",
            Float.class, "a number",
            UUID.class, "a UUID",
            Duration.class, "a duration such as PT1H",
            Instant.class, "a time such as 2030-01-31T12:00:00Z");

    private JsonErrors() {}

    static ProblemDocument describe(@Nullable Throwable cause) {
        if (!(cause instanceof JacksonException failure)) {
            return ProblemDocument.of(MALFORMED_JSON, "The body is missing. Send a JSON object.");
        }
        String field = pathOf(failure);
        if (failure instanceof UnrecognizedPropertyException unknown) {
            String known = unknown.getKnownPropertyIds().stream()
                    .map(String::valueOf)
                    .sorted()
                    .collect(Collectors.joining(", "));
            return ProblemDocument.of(
                    ProblemType.UNKNOWN_FIELD,
                    "The field " + field + " is unknown. The fields here are " + known + ".");
        }
        if (failure instanceof StreamConstraintsException) {
            return ProblemDocument.of(
                    MALFORMED_JSON,
                    "The JSON nests deeper than " + WebConfiguration.MAX_NESTING
                            + " levels, or has a name or number of absurd length.");
        }
        if (failure instanceof InputCoercionException) {
            return ProblemDocument.of(INVALID_REQUEST, field + " is out of range.");
        }
        if (failure instanceof MismatchedInputException wrong) {
            return ProblemDocument.of(INVALID_REQUEST, field + " must be " + inWords(wrong.getTargetType()) + ".");
        }
        if (failure instanceof ValueInstantiationException) {
            return ProblemDocument.of(
                    INVALID_REQUEST,
                    failure.getCause() instanceof IllegalArgumentException invalid
                            ? field + " is not valid: " + invalid.getMessage()
                            : field + " lacks a required field, or holds a null.");
        }
        return malformed(failure);
    }

    /** What a value of this type looks like. */
    static String inWords(@Nullable Class<?> type) {
        if (type == null) {
            return "of another type";
        }
        if (type.isEnum()) {
            List<String> names = Arrays.stream(type.getEnumConstants())
                    .map(constant -> JsonMapper.shared().valueToTree(constant).asString())
                    .toList();
            return "one of " + String.join(", ", names);
        }
        if (type.isArray() || Collection.class.isAssignableFrom(type)) {
            return "a list";
        }
        return WORDS.getOrDefault(ClassUtils.resolvePrimitiveIfNecessary(type), "one JSON object");
    }

    private static ProblemDocument malformed(JacksonException failure) {
        // What follows a bracket or a backquote in Jackson's message is about Jackson's own settings.
        String reason = failure.getOriginalMessage().split(" \\(|: enable `", 2)[0];
        TokenStreamLocation place = failure.getLocation();
        var problem = ProblemDocument.of(
                MALFORMED_JSON, "The body is not valid JSON: " + reason + ". Check its quotes, commas and brackets.");
        return place == null ? problem : problem.at(place.getLineNr(), place.getColumnNr());
    }

    private static String pathOf(JacksonException failure) {
        var path = new StringBuilder();
        for (JacksonException.Reference step : failure.getPath()) {
            if (step.getPropertyName() != null) {
                path.append(path.isEmpty() ? "" : ".").append(step.getPropertyName());
            } else if (step.getIndex() >= 0) {
                path.append('[').append(step.getIndex()).append(']');
            }
        }
        return path.isEmpty() ? "The body" : path.toString();
    }
}
