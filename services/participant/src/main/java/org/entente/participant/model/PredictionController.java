package org.entente.participant.model;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.ExampleObject;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.parameters.RequestBody;
import io.swagger.v3.oas.annotations.responses.ApiResponse;
import io.swagger.v3.oas.annotations.tags.Tag;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import org.entente.participant.dataset.FileBody;
import org.entente.participant.dataset.Intake;
import org.entente.participant.dataset.ReadQuery;
import org.entente.participant.web.ApiException;
import org.entente.participant.web.ProblemType;
import org.entente.svm.encode.TableMismatch;
import org.entente.svm.export.PredictionWriter;
import org.entente.svm.model.Predictor;
import org.entente.svm.read.Reading;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.InvalidMediaTypeException;
import org.springframework.http.MediaType;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RestController;
import tools.jackson.databind.JsonNode;

@RestController
@Tag(name = ModelController.TAG)
class PredictionController {
    private static final MediaType CSV = MediaType.valueOf("text/csv");
    private static final int MOST_WARNING_HEADERS = 5;
    private static final int LONGEST_WARNING_HEADER = 500;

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
                            "What reading the rows warned of; absent if nothing. With CSV, Entente-Warning headers.")
            @Nullable
            List<String> warnings) {}

    @Schema(description = "The answer to one row.")
    record Prediction(
            @Schema(description = "The predicted class.", example = "yes")
            String label,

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
            ReadQuery options,
            HttpServletRequest request,
            HttpServletResponse response)
            throws IOException {
        boolean csv = wantsCsv(request);
        Predictor predictor = models.predictor(id);
        Reading reading = intake.read(request, options, predictor.encoder());
        PredictionWriter writer;
        try {
            writer = new PredictionWriter(predictor, reading.table());
        } catch (TableMismatch e) {
            throw new ApiException(
                    ProblemType.SCHEMA_MISMATCH, (e.detail() + " " + String.join(" ", reading.warnings())).strip());
        }
        if (csv) {
            reading.warnings().stream()
                    .limit(MOST_WARNING_HEADERS)
                    .map(warning -> warning.substring(0, Math.min(warning.length(), LONGEST_WARNING_HEADER)))
                    .forEach(warning -> response.addHeader("Entente-Warning", warning.replaceAll("[^ -~]", "?")));
            response.setContentType(CSV + ";charset=UTF-8");
            writer.csv(response.getOutputStream());
        } else {
            response.setContentType(MediaType.APPLICATION_JSON_VALUE);
            writer.json(response.getOutputStream(), reading.warnings());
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
            ReadQuery options,
            HttpServletRequest request,
            HttpServletResponse response)
            throws IOException {
        predict(id, options, request, response);
    }

    private static boolean wantsCsv(HttpServletRequest request) {
        String accept = request.getHeader(HttpHeaders.ACCEPT);
        try {
            return MediaType.parseMediaTypes(accept == null || accept.isBlank() ? MediaType.ALL_VALUE : accept).stream()
                    .filter(type -> type.includes(MediaType.APPLICATION_JSON) || type.includes(CSV))
                    .max(Comparator.comparingDouble(MediaType::getQualityValue))
                    .map(type -> !type.includes(MediaType.APPLICATION_JSON))
                    .orElseThrow(PredictionController::notAcceptable);
        } catch (InvalidMediaTypeException e) {
            throw notAcceptable();
        }
    }

    private static ApiException notAcceptable() {
        return new ApiException(
                ProblemType.NOT_ACCEPTABLE, "Predictions come as application/json or text/csv. Accept one of them.");
    }
}
