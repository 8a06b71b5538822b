package org.entente.participant.model;

import java.util.List;
import org.entente.svm.model.Model;
import org.jspecify.annotations.Nullable;

/**
 * A model with all that this site knows of it.
 *
 * @param siteWarnings what its session told this site alone
 */
record StoredModel(
        ModelSummary summary,
        ModelContent content,
        @Nullable RegressionReport report,
        @Nullable Provenance provenance,
        @Nullable LocalFigures local,
        List<String> siteWarnings) {

    /** Without what stays at this site. */
    StoredModel toPassOn() {
        return new StoredModel(summary, content, report, provenance, null, List.of());
    }

    Model model() {
        return content.model();
    }
}
