package org.entente.acceptance.spec;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.entente.acceptance.support.Api;
import org.entente.acceptance.support.Folders;
import org.entente.acceptance.support.TestFederation;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class OperatorSpecTest {

    private final Api api = TestFederation.shared(1).api(0).atRoot().anonymous();
    private final JsonNode document = api.get("/v3/api-docs").ok();
    private final List<String> lacking = new ArrayList<>();

    @Test
    void theCommittedDocumentIsTheServedOne() throws IOException {
        Path file = Folders.repository("api-spec/operator.yaml");
        String served = api.get("/v3/api-docs.yaml").text();
        if (Boolean.getBoolean("regenerate")) {
            Files.writeString(file, served);
        }
        assertThat(served).startsWith("openapi: 3.0.");
        assertThat(file)
                .as("To update it: mvn test -Dtest=OperatorSpecTest -Dregenerate")
                .usingCharset(UTF_8)
                .hasContent(served);
    }

    @Test
    void everyOperationIsDescribedAndHasANameOfItsOwn() {
        document.path("paths")
                .forEachEntry((path, methods) -> methods.forEachEntry((method, operation) -> {
                    String route = method + " " + path;
                    require(
                            operation.has("summary") && operation.has("description"),
                            route + ": summary and description");
                    require(
                            operation.path("operationId").asString().matches("[A-Za-z]+"),
                            route + ": an id of its own");
                    for (JsonNode parameter : operation.path("parameters")) {
                        require(parameter.has("description"), route + ": description of " + parameter.path("name"));
                    }
                }));
        assertThat(lacking).isEmpty();
    }

    @Test
    void everyFieldIsDescribedAndEveryTextOrNumberHasAnExample() {
        document.at("/components/schemas").forEachEntry((name, schema) -> {
            require(schema.has("description"), name + ": description");
            schema.path("properties").forEachEntry((field, property) -> {
                boolean refers = property.has("$ref")
                        || property.has("allOf")
                        || property.path("items").has("$ref");
                require(refers || property.has("description"), name + "." + field + ": description");
                require(schema.has("example") || hasExample(property), name + "." + field + ": example");
            });
        });
        assertThat(lacking).isEmpty();
    }

    /** Tools make up a fitting example for a choice, a flag, a time or an id. */
    private static boolean hasExample(JsonNode property) {
        return property.has("example")
                || property.has("enum")
                || List.of("date-time", "uuid").contains(property.path("format").asString())
                || !List.of("string", "number", "integer")
                        .contains(property.path("type").asString());
    }

    private void require(boolean present, String what) {
        if (!present) {
            lacking.add(what);
        }
    }
}
