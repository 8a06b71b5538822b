package org.entente.participant.session.api;

import static java.util.Objects.requireNonNullElse;

import io.swagger.v3.oas.annotations.media.ArraySchema;
import io.swagger.v3.oas.annotations.media.Schema;
import java.util.List;
import java.util.Map;
import org.entente.federation.spec.SessionSpec;
import org.entente.participant.dataset.Renamings;
import org.entente.participant.session.store.DatasetConsent;
import org.jspecify.annotations.Nullable;

@Schema(
        name = "Approval",
        description = "The rows with which this site takes part. Nothing of this is sent to the other members.")
record ApprovalRequest(
        @Schema(description = "This site's own name for the data. Default: the spec's.", example = "cardiology-2024")
        @Nullable
        String dataset,

        @Schema(
                description = "This site's names of columns, each with the federation's.",
                example = "{\"Alter\": \"age\"}")
        @Nullable
        Map<String, String> columns,

        @Schema(
                description = "This site's values of the label, each with the federation's.",
                example = "{\"ja\": \"yes\"}")
        @Nullable
        Map<String, String> labels,

        @ArraySchema(
                arraySchema =
                        @Schema(
                                description =
                                        "Columns to release for this session, although they look like identifiers.",
                                example = "[\"ward\"]"))
        @Nullable
        List<String> keep) {
    static final ApprovalRequest AS_PROPOSED = new ApprovalRequest(null, null, null, null);

    DatasetConsent consent(SessionSpec spec) {
        return new DatasetConsent(
                requireNonNullElse(dataset, spec.dataset()),
                Renamings.checked("columns", columns),
                Renamings.checked("labels", labels),
                requireNonNullElse(keep, List.of()));
    }
}
