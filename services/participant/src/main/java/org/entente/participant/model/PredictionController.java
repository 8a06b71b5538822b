package org.entente.participant.model;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.ExampleObject;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.parameters.RequestBody;
import io.swagger.v3.oas.annotations.responses.ApiResponse;
import io.swagger.v3.oas.annotations.tags.Tag;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.entente.participant.dataset.FileBody;
import org.entente.participant.dataset.Intake;
import org.entente.participant.dataset.ReadQuery;
import org.entente.participant.web.ApiException;
import org.entente.participant.web.ProblemType;
import org.entente.svm.encode.TableMismatch;
import org.entente.svm.export.PredictionWriter;
import org.entente.svm.internal.predict.InputWarnings;
import org.entente.svm.internal.regression.ValuePredictor;
import org.entente.svm.model.Predictor;
import org.entente.svm.read.Reading;
import org.entente.svm.table.Tables;
import org.jspecify.annotations.Nullable;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import tools.jackson.databind.JsonNode;

@RestController
@Tag(name = ModelController.TAG)
class PredictionController {
    private static final String THRESHOLD = "The probability from which the positive class is the label.";
    private static final String ID_COLUMN = "A column to copy to each prediction.";

    /** Describes the JSON that {@link Intake} streams. */
    @Schema(
            description = "Rows to predict.",
            example = "{\"rows\": [{\"age\": 63, \"sex\": \"male\", \"chol\": null}]}")
    record PredictionRequest(
            @Schema(description = "Each row's raw cells by column; null is a missing one.")
            List<JsonNode> rows) {}

    /** Describes what {@link PredictionWriter} streams. */
    @Schema(description = "The answers to some rows.")
    record Predictions(
            @Schema(description = "One for each row, in their order.")
            List<Prediction> predictions,

            @Schema(
                    description =
                            "Unknown levels, far values and doubts in reading; absent if none. With CSV, Entente-Warning headers.")
            @Nullable
            List<String> warnings) {}

    @Schema(description = "The answer to one row.")
    record Prediction(
            @Schema(description = "The row's cell in the column that id names.", example = "00417") @Nullable
            String id,

            @Schema(description = "The predicted class, or the value as text.", example = "yes")
            String label,

            @Schema(description = "linear and poisson: the expected value. cox: the relative hazard.", example = "5.6")
            @Nullable
            Double value,

            @Schema(description = "One for each classifier.", example = "[0.83]")
            double[] scores,

            @Schema(description = "One for each class, if the spec asked for them.", example = "[0.2, 0.8]")
            double @Nullable [] probabilities) {}

    private final Models models;
    private final Intake intake;

    PredictionController(Models models, Intake intake) {
        this.models = models;
        this.intake = intake;
    }

    @PostMapping(ModelController.PATH + "/{id}/predict")
    @RequestBody(
            required = true,
            description = "JSON rows, or a file in any format that a dataset takes, whatever its Content-Type.",
            content = {
                @Content(mediaType = "application/json", schema = @Schema(implementation = PredictionRequest.class)),
                @Content(mediaType = "application/octet-stream", schema = @Schema(type = "string", format = "binary"))
            })
    @Operation(
            summary = "Predict",
            description = "Takes a file or JSON rows in raw units, read like a dataset, with columns matched by name."
                    + " The answer is streamed, as JSON or, with Accept: text/csv, as CSV.")
    @ApiResponse(
            responseCode = "200",
            description = "The predictions.",
            content = {
                @Content(mediaType = "application/json", schema = @Schema(implementation = Predictions.class)),
                @Content(
                        mediaType = "text/csv",
                        schema = @Schema(type = "string"),
                        examples = @ExampleObject("label,score\nyes,0.83\n"))
            })
    void predict(
            @ModelId @PathVariable String id,
            @Parameter(description = THRESHOLD, example = "0.1") @RequestParam(required = false) @Nullable
                    Double threshold,
            @Parameter(description = ID_COLUMN, example = "patient")
                    @RequestParam(name = "id", required = false)
                    @Nullable
                    String idColumn,
            ReadQuery options,
            HttpServletRequest request,
            HttpServletResponse response)
            throws IOException {
        PredictionAnswer answer = PredictionAnswer.wantedBy(request);
        ReadyModel model = models.ready(id);
        if (threshold != null) {
            checkThreshold(model, threshold);
        }
        Reading reading = intake.read(request, options, model.inputs(), idColumn);
        try {
            send(id, answer, model, reading, threshold, idColumn, response);
        } finally {
            // A large file's rows are in a deleted file, which stays on the disk for as long as it is open.
            Tables.close(reading.table());
        }
    }

    private void send(
            String id,
            PredictionAnswer answer,
            ReadyModel model,
            Reading reading,
            @Nullable Double threshold,
            @Nullable String idColumn,
            HttpServletResponse response)
            throws IOException {
        Predictor predictor = model.predictor();
        PredictionWriter writer;
        ValuePredictor values;
        try {
            values = model.content()
                    .onNumbers()
                    .map(regression -> new ValuePredictor(regression, reading.table()))
                    .orElse(null);
            writer = new PredictionWriter(
                    predictor, reading.table(), threshold, idColumn, values == null ? null : values::of);
        } catch (TableMismatch e) {
            throw new ApiException(
                    ProblemType.SCHEMA_MISMATCH, (e.detail() + " " + String.join(" ", reading.warnings())).strip());
        }
        List<String> warnings = new ArrayList<>(reading.warnings());
        warnings.addAll(model.warnings());
        warnings.addAll(values == null ? List.of() : values.warnings());
        warnings.addAll(
                new InputWarnings(predictor.model().encoding(), models.trainingRows(id)).about(reading.table()));
        answer.start(response, warnings);
        if (answer == PredictionAnswer.CSV) {
            writer.csv(response.getOutputStream());
        } else {
            writer.json(response.getOutputStream(), warnings);
        }
    }

    /** A generated client sends only one type of body to a route, so files have a route of their own too. */
    @PostMapping(ModelController.PATH + "/{id}/predict/file")
    @FileBody
    @Operation(
            summary = "Predict from a file",
            description = "The same as predict, for a generated client that has a file to send.")
    @ApiResponse(
            responseCode = "200",
            description = "The predictions.",
            content = {
                @Content(mediaType = "application/json", schema = @Schema(implementation = Predictions.class)),
                @Content(mediaType = "text/csv", schema = @Schema(type = "string"))
            })
    void predictFile(
            @ModelId @PathVariable String id,
            @Parameter(description = THRESHOLD, example = "0.1") @RequestParam(required = false) @Nullable
                    Double threshold,
            @Parameter(description = ID_COLUMN, example = "patient")
                    @RequestParam(name = "id", required = false)
                    @Nullable
                    String idColumn,
            ReadQuery options,
            HttpServletRequest request,
            HttpServletResponse response)
            throws IOException {
        predict(id, threshold, idColumn, options, request, response);
    }

    private static void checkThreshold(ReadyModel model, double threshold) {
        if (model.content().onNumbers().isPresent()) {
            throw new ApiException(
                    ProblemType.INVALID_REQUEST,
                    "threshold is for a model of two classes, and this one predicts a number. Leave it out.");
        }
        try {
            model.predictor().checkThreshold(threshold);
        } catch (IllegalArgumentException e) {
            throw new ApiException(ProblemType.INVALID_REQUEST, String.valueOf(e.getMessage()));
        }
    }
}
