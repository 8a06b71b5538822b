package org.entente.federation.spec;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.media.Schema.RequiredMode;
import java.io.Serializable;
import java.util.List;

/** One part of a spec's {@code where}. */
@Schema(description = "A test of one column. A row that lacks the value never passes it.")
public record Condition(
        @Schema(description = "The column to test.", requiredMode = RequiredMode.REQUIRED, example = "age")
        String column,

        @Schema(description = "How its value is compared.", requiredMode = RequiredMode.REQUIRED)
        Operator op,

        @Schema(
                description = "A number, text or boolean, or for the operator in a list of them.",
                requiredMode = RequiredMode.REQUIRED,
                example = "18")
        Object value)
        implements Serializable {

    /** How a cell is compared with the value. */
    public enum Operator {
        @JsonProperty("=")
        EQUAL,
        @JsonProperty("!=")
        NOT_EQUAL,
        @JsonProperty("<")
        LESS,
        @JsonProperty("<=")
        AT_MOST,
        @JsonProperty(">")
        GREATER,
        @JsonProperty(">=")
        AT_LEAST,
        @JsonProperty("in")
        IN;

        /** Whether it compares by size, and so needs a number or a date. */
        public boolean orders() {
            return this != EQUAL && this != NOT_EQUAL && this != IN;
        }
    }

    /** The value, or each one of its list, as text. */
    public List<String> values() {
        return (value instanceof List<?> list ? list : List.of(value))
                .stream().map(String::valueOf).toList();
    }
}
