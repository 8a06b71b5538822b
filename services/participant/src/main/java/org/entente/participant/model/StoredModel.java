package org.entente.participant.model;

import org.entente.svm.model.Model;
import org.jspecify.annotations.Nullable;

/** A model with all that this site knows of it. */
record StoredModel(
        ModelSummary summary,
        Model model,
        @Nullable Provenance provenance,
        @Nullable LocalFigures local) {}
