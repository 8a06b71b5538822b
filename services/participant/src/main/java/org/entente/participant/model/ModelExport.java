package org.entente.participant.model;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.swagger.v3.oas.annotations.media.Schema;
import java.io.IOException;
import java.io.InputStream;
import org.entente.participant.web.ApiException;
import org.entente.participant.web.ProblemType;
import org.entente.participant.web.RequiredFields;
import org.entente.svm.model.ModelDocument;
import org.entente.svm.regression.RegressionModel;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.StreamReadFeature;
import tools.jackson.core.exc.StreamConstraintsException;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.json.JsonMapper;

@JsonInclude(JsonInclude.Include.NON_NULL)
@Schema(description = "The file that export writes as JSON, and import reads.")
record ModelExport(
        ModelDocument model,
        @Nullable Provenance provenance,
        @Nullable RegressionExport regression) {
    /** What is parsed takes up to about 60 bytes a value, so a file's limits follow from the heap. */
    private static final long MOST_VALUES =
            Math.min(1 << 25, Runtime.getRuntime().maxMemory() / 128);

    private static final long MOST_BYTES = 24 * MOST_VALUES;
    private static final int DEEPEST = 16;
    private static final int LONGEST_TEXT = 1 << 16;

    private static final JsonMapper UNTRUSTED = JsonMapper.builder(JsonFactory.builder()
                    .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
                    .streamReadConstraints(StreamReadConstraints.builder()
                            .maxTokenCount(MOST_VALUES)
                            .maxDocumentLength(MOST_BYTES)
                            .maxNestingDepth(DEEPEST)
                            .maxStringLength(LONGEST_TEXT)
                            .build())
                    .build())
            .enable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
            .enable(DeserializationFeature.ACCEPT_SINGLE_VALUE_AS_ARRAY)
            .disable(DeserializationFeature.ACCEPT_FLOAT_AS_INT)
            .build();

    static ModelExport of(StoredModel stored) {
        RegressionModel regression = stored.content().regression();
        return regression == null
                ? new ModelExport(ModelDocument.of(stored.model()), stored.provenance(), null)
                : RegressionExport.of(stored, regression);
    }

    ModelContent content() {
        return regression == null ? ModelContent.of(model.toModel()) : ModelContent.of(regression.toModel(model));
    }

    static ModelExport read(InputStream in) throws IOException {
        try (in) {
            ModelExport file = UNTRUSTED.readValue(in, ModelExport.class);
            if (file == null) {
                throw new ApiException(ProblemType.INVALID_REQUEST, "The body is null. Send a model's JSON export.");
            }
            RequiredFields.check(file);
            return file;
        } catch (StreamConstraintsException e) {
            throw new ApiException(
                    ProblemType.TOO_LARGE,
                    "A model's file may hold " + MOST_VALUES + " values in " + (MOST_BYTES >> 20) + " MB, nested "
                            + DEEPEST + " deep, with no text over " + LONGEST_TEXT + " characters. A larger heap"
                            + " (-Xmx) raises the first two.");
        }
    }
}
