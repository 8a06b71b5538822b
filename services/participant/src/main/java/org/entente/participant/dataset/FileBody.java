package org.entente.participant.dataset;

import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.ExampleObject;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.parameters.RequestBody;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Describes, in the API's document, the body of a route that hands its request to {@link Intake}. */
@Target(ElementType.METHOD)
@Retention(RetentionPolicy.RUNTIME)
@RequestBody(
        description = "CSV, LIBSVM, JSON rows, Excel, Parquet, SAS or SPSS, plain, gzipped or zipped: the body itself,"
                + " whatever its Content-Type, or the one file of a multipart form.",
        required = true,
        content =
                @Content(
                        mediaType = "application/octet-stream",
                        schema = @Schema(type = "string", format = "binary"),
                        examples = {
                            @ExampleObject(name = "CSV", value = "age,chol,disease\n63,233,no\n67,286,yes\n"),
                            @ExampleObject(
                                    name = "JSON Lines",
                                    value = "{\"age\": 63, \"disease\": \"no\"}\n{\"age\": 67, \"disease\": \"yes\"}\n")
                        }))
public @interface FileBody {}
