package org.entente.participant.offer;

import io.swagger.v3.oas.annotations.media.ArraySchema;
import io.swagger.v3.oas.annotations.media.Schema;
import java.util.List;
import org.jspecify.annotations.Nullable;

@Schema(description = "Who is shown a dataset's name, and its columns' names and types.")
record DatasetOffer(
        @ArraySchema(
                arraySchema =
                        @Schema(
                                description = "Trusted peers. An empty list withdraws the offer.",
                                example = "[\"zurich\"]"))
        List<String> peers,

        @Schema(
                description = "What they are told of it, in at most 1,000 characters.",
                example = "Angiography, 2019 to 2024.")
        @Nullable
        String description) {
    static final DatasetOffer NONE = new DatasetOffer(List.of(), null);
}
