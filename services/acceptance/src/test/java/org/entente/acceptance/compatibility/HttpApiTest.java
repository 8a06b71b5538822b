package org.entente.acceptance.compatibility;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.entente.acceptance.support.Folders;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.openapitools.openapidiff.core.OpenApiCompare;
import org.openapitools.openapidiff.core.model.ChangedOpenApi;
import org.openapitools.openapidiff.core.output.ConsoleRender;
import tools.jackson.databind.JsonNode;
import tools.jackson.dataformat.yaml.YAMLMapper;

/** Compares the OpenAPI documents with release 1's. Other tests hold the running participant to today's documents. */
@AgainstReleaseOne
class HttpApiTest {

    @ParameterizedTest
    @ValueSource(strings = {"api-spec/operator.yaml", "api-spec/peer.yaml"})
    void openApiDiffFindsNoBreak(String document) throws IOException {
        ChangedOpenApi changes = OpenApiCompare.fromContents(
                Files.readString(ReleaseOne.file(document)), Files.readString(Folders.repository(document)));

        assertThat(changes.getOldSpecOpenApi().getPaths()).isNotEmpty();
        assertThat(changes.isCompatible()).as(() -> describeBreaks(changes)).isTrue();
    }

    /** openapi-diff lets an optional field go, but a request that still has it would be refused. */
    @ParameterizedTest
    @ValueSource(strings = {"api-spec/operator.yaml", "api-spec/peer.yaml"})
    void everyFieldIsStillThere(String document) {
        Set<String> lost = fieldsOf(ReleaseOne.file(document));
        assertThat(lost).isNotEmpty();

        lost.removeAll(fieldsOf(Folders.repository(document)));

        assertThat(lost).isEmpty();
    }

    /** A generated client names its classes and methods by these. */
    @Test
    void everySchemaAndOperationKeepsItsName() {
        JsonNode then = new YAMLMapper().readTree(ReleaseOne.file("api-spec/operator.yaml"));
        JsonNode now = new YAMLMapper().readTree(Folders.repository("api-spec/operator.yaml"));

        assertThat(now.at("/components/schemas").propertyNames())
                .containsAll(then.at("/components/schemas").propertyNames());
        assertThat(now.findValuesAsString("operationId")).containsAll(then.findValuesAsString("operationId"));
    }

    private static String describeBreaks(ChangedOpenApi changes) {
        changes.setNewEndpoints(List.of());
        changes.setChangedOperations(changes.getChangedOperations().stream()
                .filter(operation -> operation.isIncompatible())
                .toList());
        var text = new ByteArrayOutputStream();
        new ConsoleRender().render(changes, new OutputStreamWriter(text, UTF_8));
        return text.toString(UTF_8);
    }

    /** Each field by the way to it from its route. */
    private static Set<String> fieldsOf(Path file) {
        JsonNode document = new YAMLMapper().readTree(file);
        var fields = new TreeSet<String>();
        collectFields(document, document.path("paths"), "", new HashSet<>(), fields);
        return fields;
    }

    private static void collectFields(
            JsonNode document, JsonNode node, String place, Set<String> enclosingReferences, Set<String> fields) {
        String reference = node.path("$ref").asString("");
        if (reference.startsWith("#") && enclosingReferences.add(reference)) {
            collectFields(document, document.at(reference.substring(1)), place, enclosingReferences, fields);
            enclosingReferences.remove(reference);
        }
        node.forEachEntry((key, child) -> {
            switch (key) {
                case "example", "examples" -> {}
                case "allOf", "oneOf", "anyOf" ->
                    child.forEach(part -> collectFields(document, part, place, enclosingReferences, fields));
                case "properties" ->
                    child.forEachEntry((field, schema) -> {
                        fields.add(place + "." + field);
                        collectFields(document, schema, place + "." + field, enclosingReferences, fields);
                    });
                default -> collectFields(document, child, place + " " + key, enclosingReferences, fields);
            }
        });
    }
}
