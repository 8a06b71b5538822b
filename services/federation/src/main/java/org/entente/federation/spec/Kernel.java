package org.entente.federation.spec;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import io.swagger.v3.oas.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** The kernel that a spec asks for. */
@JsonInclude(JsonInclude.Include.NON_NULL)
@Schema(description = "The kernel. Default: linear.")
public record Kernel(
        @Schema(description = "The kind of kernel.", requiredMode = Schema.RequiredMode.REQUIRED)
        Type type,

        @Schema(description = "The width in exp(-gamma |x - y|^2). Default: 1 over the features' total variance.")
        @Nullable
        Double gamma,

        @Schema(
                description =
                        "How many shared random features stand in for the kernel. Default: 500 to 4000, to suit the data.")
        @Nullable
        Integer features) {

    /** The kinds of kernel. */
    public enum Type {
        @JsonProperty("linear")
        LINEAR,
        @JsonProperty("rbf")
        RBF
    }
}
