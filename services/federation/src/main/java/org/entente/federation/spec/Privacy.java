package org.entente.federation.spec;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.swagger.v3.oas.annotations.media.ArraySchema;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.media.Schema.RequiredMode;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A differential-privacy budget, and what is declared public so that none of the budget goes into finding it. */
@JsonInclude(JsonInclude.Include.NON_NULL)
@Schema(
        description = "Train with (epsilon, delta) differential privacy for each row. What is not declared here is"
                + " estimated with noise, and paid for from the budget.")
public record Privacy(
        @Schema(
                description = "From 0.001 to 100. Smaller is more private.",
                requiredMode = RequiredMode.REQUIRED,
                example = "1")
        Double epsilon,

        @Schema(
                description = "From 1e-15 to 0.01. Choose it well below 1 over the rows.",
                requiredMode = RequiredMode.REQUIRED,
                example = "0.000001")
        Double delta,

        @ArraySchema(arraySchema = @Schema(description = "The labels. A row with another label takes no part."))
        @Nullable
        List<String> classes,

        @ArraySchema(arraySchema = @Schema(description = "The ranges and levels of a table's columns.")) @Nullable
        List<Declared> columns,

        @Schema(description = "For LIBSVM files: the highest index. Higher ones are ignored.") @Nullable
        Integer highestIndex) {

    /** A column of numbers with its range, or a column of text with its levels. */
    @JsonInclude(JsonInclude.Include.NON_NULL)
    @Schema(name = "DeclaredColumn", description = "A column of numbers with min and max, or one of text with levels.")
    public record Declared(
            @Schema(description = "The column's name.", requiredMode = RequiredMode.REQUIRED)
            String name,

            @Schema(description = "The least number to expect.") @Nullable
            Double min,

            @Schema(description = "The greatest number to expect.") @Nullable
            Double max,

            @ArraySchema(arraySchema = @Schema(description = "The levels. Any other sets no indicator.")) @Nullable
            List<String> levels) {}
}
