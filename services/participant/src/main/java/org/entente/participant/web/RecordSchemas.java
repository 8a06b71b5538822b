package org.entente.participant.web;

import com.fasterxml.jackson.annotation.JsonClassDescription;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import io.swagger.v3.core.converter.AnnotatedType;
import io.swagger.v3.core.converter.ModelConverter;
import io.swagger.v3.core.converter.ModelConverterContext;
import io.swagger.v3.core.util.Json;
import io.swagger.v3.oas.annotations.media.ArraySchema;
import io.swagger.v3.oas.annotations.media.Schema.RequiredMode;
import io.swagger.v3.oas.models.Components;
import io.swagger.v3.oas.models.media.ComposedSchema;
import io.swagger.v3.oas.models.media.ObjectSchema;
import io.swagger.v3.oas.models.media.Schema;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * Derives {@code required} and {@code nullable} from the records' null marks, so that the two cannot disagree, and
 * takes the descriptions of records that know Jackson but not OpenAPI.
 */
final class RecordSchemas implements ModelConverter {

    @Override
    public @Nullable Schema<?> resolve(
            AnnotatedType type, ModelConverterContext context, Iterator<ModelConverter> chain) {
        Class<?> raw = Json.mapper().constructType(type.getType()).getRawClass();
        if (JsonNode.class.isAssignableFrom(raw)) {
            return new ObjectSchema().additionalProperties(true);
        }
        if (choice(raw) != null) {
            return new Schema<>();
        }
        Schema<?> resolved = chain.hasNext() ? chain.next().resolve(type, context, chain) : null;
        if (resolved == null || !raw.isRecord()) {
            return resolved;
        }
        Schema<?> model = resolved.get$ref() == null
                ? resolved
                : context.getDefinedModels()
                        .get(resolved.get$ref().substring(Components.COMPONENTS_SCHEMAS_REF.length()));
        if (model != null && model.getProperties() != null) {
            mark(model, raw);
        }
        return resolved;
    }

    private static void mark(Schema<?> model, Class<?> type) {
        JsonClassDescription summary = type.getAnnotation(JsonClassDescription.class);
        if (summary != null) {
            model.setDescription(summary.value());
        }
        var required = new ArrayList<String>();
        for (RecordComponent component : type.getRecordComponents()) {
            String name = RecordFields.name(component);
            Schema<?> untyped = component.getType() == Object.class ? anyValue(component) : choice(component.getType());
            Schema<?> property = untyped == null ? model.getProperties().get(name) : untyped;
            if (property == null) {
                continue;
            }
            model.addProperty(name, property);
            JsonPropertyDescription meaning = component.getAccessor().getAnnotation(JsonPropertyDescription.class);
            if (meaning != null) {
                property.setDescription(meaning.value());
            }
            if (RecordFields.optional(component)) {
                model.addProperty(name, nullable(property));
            } else if (!leftOutWhenEmpty(component)) {
                required.add(name);
            }
        }
        if (Arrays.stream(type.getRecordComponents()).noneMatch(RecordSchemas::markedRequired)) {
            model.setRequired(required);
        }
    }

    /** OpenAPI's type object would rule out a number or a text. */
    private static Schema<?> anyValue(RecordComponent component) {
        var declared = component.getAccessor().getAnnotation(io.swagger.v3.oas.annotations.media.Schema.class);
        return new Schema<>().description(declared == null ? null : declared.description());
    }

    /** Generators make an empty class of a choice between a number and a list, but pass an untyped value on. */
    private static @Nullable Schema<?> choice(Class<?> type) {
        var declared = type.getAnnotation(io.swagger.v3.oas.annotations.media.Schema.class);
        return type.isRecord() && declared != null && declared.oneOf().length > 0
                ? new Schema<>().description(declared.description())
                : null;
    }

    /** A record that fills in defaults has few nulls, so it says for itself which fields a caller must give. */
    private static boolean markedRequired(RecordComponent component) {
        var single = component.getAccessor().getAnnotation(io.swagger.v3.oas.annotations.media.Schema.class);
        var array = component.getAccessor().getAnnotation(ArraySchema.class);
        var stated = array == null ? single : array.arraySchema();
        return stated != null && stated.requiredMode() == RequiredMode.REQUIRED;
    }

    /** OpenAPI 3.0 ignores whatever stands beside a $ref, hence the allOf. */
    private static Schema<?> nullable(Schema<?> property) {
        Schema<?> result = property.get$ref() == null
                ? property
                : new ComposedSchema().addAllOfItem(new Schema<>().$ref(property.get$ref()));
        result.setNullable(true);
        return result;
    }

    private static boolean leftOutWhenEmpty(RecordComponent component) {
        JsonInclude rule = component.getAccessor().getAnnotation(JsonInclude.class);
        if (rule == null) {
            rule = component.getDeclaringRecord().getAnnotation(JsonInclude.class);
        }
        return rule != null
                && (rule.value() == JsonInclude.Include.NON_EMPTY || rule.value() == JsonInclude.Include.NON_DEFAULT);
    }
}
