package org.entente.participant.web;

import io.swagger.v3.core.converter.ModelConverters;
import io.swagger.v3.oas.models.Components;
import io.swagger.v3.oas.models.OpenAPI;
import io.swagger.v3.oas.models.Operation;
import io.swagger.v3.oas.models.PathItem;
import io.swagger.v3.oas.models.info.Info;
import io.swagger.v3.oas.models.media.Content;
import io.swagger.v3.oas.models.media.MediaType;
import io.swagger.v3.oas.models.media.Schema;
import io.swagger.v3.oas.models.media.StringSchema;
import io.swagger.v3.oas.models.parameters.HeaderParameter;
import io.swagger.v3.oas.models.responses.ApiResponse;
import io.swagger.v3.oas.models.security.SecurityRequirement;
import io.swagger.v3.oas.models.security.SecurityScheme;
import io.swagger.v3.oas.models.servers.Server;
import io.swagger.v3.oas.models.tags.Tag;
import java.util.Comparator;
import java.util.Map;
import org.springdoc.core.customizers.OpenApiCustomizer;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.yaml.snakeyaml.Yaml;

/** The parts of the OpenAPI document that all routes share. */
@Configuration(proxyBeanMethods = false)
class ApiDocument {

    @Bean
    OpenAPI operatorApi() {
        var token = new SecurityScheme()
                .type(SecurityScheme.Type.HTTP)
                .scheme("bearer")
                .description("The admin token, a named token, or a JWT from the configured OpenID Connect issuer.");
        return new OpenAPI()
                .info(new Info().title("Entente operator API").version("1").description("""
                        How an organization's own people work with its participant: trust peers, upload datasets, \
                        train a model with other organizations, and predict with it. Every error is an RFC 9457 \
                        problem document. An unknown field or parameter is a 400."""))
                .addServersItem(new Server().url("/").description("The participant that serves this document."))
                .components(new Components().addSecuritySchemes("token", token))
                .addSecurityItem(new SecurityRequirement().addList("token"));
    }

    @Bean
    RecordSchemas recordSchemas() {
        return new RecordSchemas();
    }

    @Bean
    OpenApiCustomizer sharedParts() {
        return document -> {
            ModelConverters.getInstance().read(ProblemDocument.class).forEach(document.getComponents()::addSchemas);
            document.getComponents().addResponses("Problem", problem());
            document.getPaths()
                    .values()
                    .forEach(path -> path.readOperationsMap().forEach(ApiDocument::complete));
            document.getTags().sort(Comparator.comparing(Tag::getName));
            addExamples(document.getComponents());
        };
    }

    /** The file holds the examples that cannot stand beside their fields, by schema and then by field. */
    private static void addExamples(Components components) {
        Map<String, Map<String, Object>> examples =
                new Yaml().load(ApiDocument.class.getResourceAsStream("/api-examples.yaml"));
        components
                .getSchemas()
                .forEach((name, schema) -> examples.getOrDefault(name, Map.of()).forEach((field, example) -> {
                    Schema<?> owner = schema;
                    Schema<?> property = owner.getProperties().get(field);
                    if (property != null) {
                        property.setExample(example);
                    }
                }));
    }

    private static void complete(PathItem.HttpMethod method, Operation operation) {
        operation.getResponses().addApiResponse("default", new ApiResponse().$ref("Problem"));
        if (method == PathItem.HttpMethod.POST && operation.getResponses().containsKey("201")) {
            operation.addParametersItem(new HeaderParameter()
                    .name(Idempotency.HEADER)
                    .description("A repeat with the same key, within a day, gets the first answer and creates nothing.")
                    .example("7b0f6c1e-0b5e-4a53-9d0c-3f1a2b4c5d6e")
                    .schema(new StringSchema().minLength(1).maxLength(255)));
        }
    }

    private static ApiResponse problem() {
        var body = new MediaType().schema(new Schema<>().$ref("Problem"));
        return new ApiResponse()
                .description("An error. Its type is stable, and its detail names the cause and the remedy.")
                .content(new Content().addMediaType("application/problem+json", body));
    }
}
