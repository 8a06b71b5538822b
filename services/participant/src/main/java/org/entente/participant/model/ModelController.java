package org.entente.participant.model;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.tags.Tag;
import org.entente.participant.store.WriteAheadLog;
import org.entente.participant.web.Page;
import org.entente.participant.web.Paging;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping(ModelController.PATH)
@Tag(name = ModelController.TAG, description = "What sessions leave behind: read, judge, use and export it.")
class ModelController {
    static final String PATH = "/api/v1/models";
    static final String TAG = "Models";

    private final Models models;
    private final WriteAheadLog databaseLog;

    ModelController(Models models, WriteAheadLog databaseLog) {
        this.databaseLog = databaseLog;
        this.models = models;
    }

    @GetMapping
    @Operation(summary = "List the models", description = "Newest first. A model trained alone is not listed.")
    Page<ModelSummary> listModels(
            @Parameter(description = "Only this session's models.") @RequestParam(required = false) @Nullable
                    String session,
            Paging paging) {
        return models.list(paging, session);
    }

    @GetMapping("/{id}")
    @Operation(summary = "Show a model", description = "Its features, weights, provenance and metrics.")
    ModelView getModel(@ModelId @PathVariable String id) {
        return ModelView.of(models.get(id));
    }

    @GetMapping("/{id}/card")
    @Operation(summary = "Show a model's card", description = "Members, rows, spec, gap, metrics and largest weights.")
    ModelCard getModelCard(@ModelId @PathVariable String id) {
        return ModelCard.of(models.get(id));
    }

    @DeleteMapping("/{id}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    @Operation(
            summary = "Delete a model",
            description = "At this site only, together with the model trained alone beside it.")
    void deleteModel(@ModelId @PathVariable String id) {
        models.delete(id);
        databaseLog.empty();
    }
}
