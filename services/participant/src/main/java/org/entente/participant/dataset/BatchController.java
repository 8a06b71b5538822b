package org.entente.participant.dataset;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.tags.Tag;
import jakarta.servlet.http.HttpServletRequest;
import java.net.URI;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.entente.participant.dataset.DatasetCatalog.Listed;
import org.entente.participant.dataset.DatasetController.DatasetName;
import org.entente.participant.dataset.DatasetEditor.Inflow;
import org.entente.participant.web.Page;
import org.entente.participant.web.Paging;
import org.entente.svm.read.ReadOptions;
import org.entente.svm.table.Column;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/api/v1/datasets/{name}/rows")
@Tag(name = "Datasets")
class BatchController {

    private static final String ID = "The batch's id.";
    private static final String ID_EXAMPLE = "7b0f6c1e-52a4-4d0e-9a57-3f1c2d8e6b90";

    private final DatasetCatalog catalog;
    private final Datasets datasets;
    private final DatasetEditor editor;
    private final Intake intake;

    BatchController(DatasetCatalog catalog, Datasets datasets, DatasetEditor editor, Intake intake) {
        this.catalog = catalog;
        this.datasets = datasets;
        this.editor = editor;
        this.intake = intake;
    }

    @PostMapping
    @ResponseStatus(HttpStatus.CREATED)
    @FileBody
    @Operation(
            summary = "Append a batch",
            description = "It must have the dataset's columns, in any order and format. The upload's options about"
                    + " values apply to it too, unless they are given again.")
    ResponseEntity<Batch> appendBatch(
            @DatasetName @PathVariable String name, ReadQuery options, HttpServletRequest request) {
        Map<String, String> given = new HashMap<>(catalog.get(name).options());
        given.keySet().retainAll(ReadOptions.ABOUT_VALUES);
        given.putAll(options.given());
        List<Column> stored =
                datasets.current(name).storedRows("appending a batch").columns();
        Batch batch =
                editor.append(name, new Inflow("a batch", draft -> intake.readMoreRows(request, given, stored, draft)));
        return ResponseEntity.created(URI.create("/api/v1/datasets/" + name + "/rows/" + batch.id()))
                .body(batch);
    }

    @GetMapping
    @Operation(summary = "List a dataset's batches", description = "Oldest first, without their rows.")
    Page<Batch> listBatches(@DatasetName @PathVariable String name, Paging paging) {
        var batches = catalog.batches(catalog.get(name).name(), paging.after(0), paging.limit());
        return paging.page(batches, Listed::position).map(Listed::batch);
    }

    @GetMapping("/{id}")
    @Operation(summary = "Describe a batch", description = "Its size, and each guess made in reading it.")
    Batch getBatch(
            @DatasetName @PathVariable String name,
            @Parameter(description = ID, example = ID_EXAMPLE) @PathVariable String id) {
        return catalog.batch(name, id);
    }

    @DeleteMapping("/{id}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    @Operation(
            summary = "Delete a batch",
            description = "Online sessions go on without its rows. Its file goes when no session holds it.")
    void deleteBatch(
            @DatasetName @PathVariable String name,
            @Parameter(description = ID, example = ID_EXAMPLE) @PathVariable String id) {
        editor.removeBatch(name, id);
    }
}
