package org.entente.participant.model;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.parameters.RequestBody;
import io.swagger.v3.oas.annotations.responses.ApiResponse;
import io.swagger.v3.oas.annotations.tags.Tag;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.net.URI;
import org.entente.participant.audit.Audit;
import org.entente.participant.store.DataDir;
import org.entente.participant.web.ApiException;
import org.entente.participant.web.ProblemType;
import org.entente.participant.web.Uploads;
import org.entente.svm.export.LiblinearExport;
import org.entente.svm.export.OnnxExport;
import org.entente.svm.export.RegressionOnnxExport;
import org.entente.svm.export.UnsupportedExport;
import org.entente.svm.model.InvalidModel;
import org.entente.svm.model.Model;
import org.entente.svm.regression.RegressionModel;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.http.converter.HttpMessageNotReadableException;
import org.springframework.http.server.ServletServerHttpRequest;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.json.JsonMapper;

@RestController
@RequestMapping(ModelController.PATH)
@Tag(name = ModelController.TAG)
class ExportController {

    private record Download(String extension, String type, DataDir.Content content) {}

    private final Models models;
    private final Audit audit;

    ExportController(Models models, Audit audit) {
        this.models = models;
        this.audit = audit;
    }

    @GetMapping("/{id}/export")
    @Operation(
            summary = "Export a model",
            description = "As JSON for another participant, as ONNX that takes raw columns, in LIBLINEAR's format, or"
                    + " as a card in Markdown. Every export, and every refusal of one, is audited.")
    @ApiResponse(
            responseCode = "200",
            description = "The file.",
            content = {
                // A generated client reads every answer as the first type listed, and only bytes suit all formats.
                @Content(mediaType = "*/*", schema = @Schema(type = "string", format = "binary")),
                @Content(mediaType = "application/json", schema = @Schema(implementation = ModelExport.class)),
                @Content(mediaType = "application/octet-stream", schema = @Schema(type = "string", format = "binary")),
                @Content(mediaType = "text/plain", schema = @Schema(type = "string")),
                @Content(mediaType = "text/markdown", schema = @Schema(type = "string"))
            })
    void exportModel(
            @ModelId @PathVariable String id,
            @Parameter(
                            description = "The file's format.",
                            schema =
                                    @Schema(
                                            type = "string",
                                            defaultValue = "json",
                                            allowableValues = {"json", "onnx", "liblinear", "card"}))
                    @RequestParam(defaultValue = "json")
                    String format,
            @Parameter(
                            description = "liblinear: added to every LIBSVM index, for a model that uses index 0.",
                            example = "0")
                    @RequestParam(defaultValue = "0")
                    int indexOffset,
            HttpServletResponse response)
            throws IOException {
        StoredModel stored = models.get(id);
        if (indexOffset != 0
                && !(format.equals("liblinear") && stored.model().encoding().indexed())) {
            throw new ApiException(
                    ProblemType.INVALID_REQUEST, "indexOffset is for format=liblinear and a model of LIBSVM files.");
        }
        if (Models.holdsRows(stored.model()) && !format.equals("card")) {
            throw refused(
                    id,
                    "This kernel model holds this site's own rows, so it is not exported. Predict"
                            + " here, or train with kernel rbf and another algorithm.");
        }
        Download download;
        try {
            download = download(stored, format, indexOffset);
        } catch (UnsupportedExport e) {
            throw refused(id, e.detail());
        }
        audit.record("model.export", id, format + ", sha256 " + stored.summary().sha256());
        response.setContentType(download.type);
        response.setHeader(
                HttpHeaders.CONTENT_DISPOSITION,
                "attachment; filename=\"model-" + stored.summary().id() + "." + download.extension + "\"");
        download.content.writeTo(response.getOutputStream());
    }

    @PostMapping
    @ResponseStatus(HttpStatus.CREATED)
    @Operation(
            summary = "Import a model",
            description = "From another participant's JSON export. It keeps its sha256, and gets an id of its own.",
            requestBody =
                    @RequestBody(
                            required = true,
                            description = "The exported file.",
                            content =
                                    @Content(
                                            mediaType = "application/json",
                                            schema = @Schema(implementation = ModelExport.class))))
    ResponseEntity<ModelSummary> importModel(HttpServletRequest request) throws IOException {
        try {
            ModelExport file = ModelExport.read(Uploads.open(request));
            String id = models.adopt(
                    file.content(),
                    file.regression() == null ? null : file.regression().report(),
                    file.provenance());
            return ResponseEntity.created(URI.create(ModelController.PATH + "/" + id))
                    .body(models.summary(id));
        } catch (InvalidModel e) {
            throw new ApiException(
                    ProblemType.INVALID_REQUEST, e.detail() + " Export it again, and send it unchanged.");
        } catch (JacksonException e) {
            throw new HttpMessageNotReadableException("A model's file", e, new ServletServerHttpRequest(request));
        }
    }

    private Download download(StoredModel stored, String format, int indexOffset) {
        Model model = stored.content().at(models.site());
        RegressionModel regression = stored.content().regression();
        if (format.equals("liblinear") && stored.content().onNumbers().isPresent()) {
            throw refused(
                    stored.summary().id(),
                    "LIBLINEAR's format is written for classifiers only. Export as ONNX or JSON.");
        }
        return switch (format) {
            case "json" ->
                new Download(
                        "json", "application/json", out -> JsonMapper.shared().writeValue(out, ModelExport.of(stored)));
            case "onnx" ->
                new Download(
                        "onnx",
                        "application/octet-stream",
                        regression == null
                                ? new OnnxExport(model)::writeTo
                                : new RegressionOnnxExport(regression, models.site())::writeTo);
            case "liblinear" -> new Download("txt", "text/plain", new LiblinearExport(model, indexOffset)::writeTo);
            case "card" ->
                new Download(
                        "md",
                        "text/markdown;charset=UTF-8",
                        out -> out.write(
                                CardMarkdown.of(ModelCard.of(stored.toPassOn())).getBytes(UTF_8)));
            default ->
                throw new ApiException(
                        ProblemType.INVALID_REQUEST, "format is " + format + ". Give json, onnx, liblinear or card.");
        };
    }

    private ApiException refused(String id, String detail) {
        audit.record("model.export-refused", id, detail);
        return new ApiException(ProblemType.UNSUPPORTED_EXPORT, detail);
    }
}
