package org.entente.acceptance.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayOutputStream;
import java.util.List;
import org.entente.svm.encode.Encoding;
import org.entente.svm.encode.Feature;
import org.entente.svm.encode.RandomFeatures;
import org.entente.svm.export.OnnxExport;
import org.entente.svm.model.Model;
import org.entente.svm.model.Multiclass;
import org.entente.svm.model.Predictor;
import org.entente.svm.table.Table;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OnnxExportTest {

    @ParameterizedTest(name = "{0} classes, {1}, {2} random features, indexed: {3}")
    @CsvSource({
        "2, ONE_VS_REST,  0, false",
        "4, ONE_VS_REST,  0, false",
        "4, ONE_VS_ONE,   0, false",
        "2, ONE_VS_REST, 64, false",
        "4, ONE_VS_ONE,  33, false",
        "2, ONE_VS_REST,  0, true",
        "4, ONE_VS_REST, 64, true"
    })
    void onnxRuntimeGivesOurPredictions(int classes, Multiclass multiclass, int waves, boolean indexed)
            throws Exception {
        Encoding encoding = new Encoding(
                indexed ? Feature.indexes(0, 6) : Samples.COLUMNS,
                indexed,
                waves == 0 ? null : new RandomFeatures(0.2, waves, 5));
        Model model = Samples.model(encoding, List.of("a", "b", "ç", "d").subList(0, classes), multiclass);
        Table table = indexed ? Samples.indexes(0) : Samples.columns();
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        new OnnxExport(model).writeTo(file);

        OnnxRuntime theirs = OnnxRuntime.run(file.toByteArray(), table);

        assertThat(theirs.labels())
                .hasSize(Samples.ROWS)
                .containsAll(model.target().classes());
        Predictor.Predictions ours = new Predictor(model).predict(table);
        for (int row = 0; ours.next(); row++) {
            assertThat(theirs.labels()[row]).isEqualTo(model.target().classes().get(ours.label()));
            assertThat(theirs.scores()[row]).containsExactly(ours.scores(), within(1e-10));
            assertThat(theirs.probabilities()[row]).containsExactly(ours.probabilities(), within(1e-8));
        }
    }
}
