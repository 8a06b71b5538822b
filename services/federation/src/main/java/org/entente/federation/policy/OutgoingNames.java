package org.entente.federation.policy;

import com.fasterxml.jackson.annotation.JsonClassDescription;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import io.swagger.v3.oas.annotations.media.Schema;
import java.util.List;

/** The very names and values that a site would send in the clear. */
@JsonClassDescription(
        "The very names and values that this site would send in the clear. Only its own people see this list.")
public record OutgoingNames(
        @JsonPropertyDescription("The values of the label that it would name.")
        List<String> classes,

        @JsonPropertyDescription("The columns whose names it would send.")
        List<OutgoingColumn> columns) {

    /** One column whose name would be sent. */
    @JsonClassDescription("One column whose name this site would send.")
    public record OutgoingColumn(
            @JsonPropertyDescription("The name, as the federation spells it.") @Schema(example = "ward")
            String name,

            @JsonPropertyDescription("Its text values that the site would name.")
            List<String> values,

            @JsonPropertyDescription("Whether the site withholds the column, since its values could name people.")
            boolean withheld) {}
}
