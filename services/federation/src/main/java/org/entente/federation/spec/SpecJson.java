package org.entente.federation.spec;

import java.util.stream.Collectors;
import org.entente.federation.flow.SessionFailure;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.StreamReadFeature;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.exc.UnrecognizedPropertyException;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/** A spec as JSON. Reading is strict, since a field that a site ignored would be one that it never approved. */
final class SpecJson {
    private static final JsonMapper JSON = JsonMapper.builder()
            .enable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .disable(DeserializationFeature.ACCEPT_FLOAT_AS_INT)
            .build();

    private SpecJson() {}

    static SessionSpec read(String json) {
        try {
            SessionSpec spec = JSON.readValue(json, SessionSpec.class);
            FieldChecks.require(spec != null, "A spec is a JSON object.");
            return spec;
        } catch (JacksonException e) {
            throw new SessionFailure(SessionFailure.Cause.INVALID_SPEC, explain(e));
        }
    }

    static String write(SessionSpec spec) {
        return JSON.writeValueAsString(spec);
    }

    static SessionSpec with(SessionSpec spec, String field, @Nullable Object value) {
        ObjectNode tree = JSON.valueToTree(spec);
        return read(JSON.writeValueAsString(tree.putPOJO(field, value)));
    }

    private static String explain(JacksonException e) {
        String field = e.getPath().stream()
                .map(JacksonException.Reference::getPropertyName)
                .filter(name -> name != null)
                .collect(Collectors.joining("."));
        if (field.isEmpty()) {
            return "A spec is a JSON object in which each field appears once.";
        }
        return e instanceof UnrecognizedPropertyException
                ? field + " is not a field of a spec. Check its spelling, and that all members run the same version."
                : field + " has a value that it cannot take.";
    }
}
