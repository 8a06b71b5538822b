package org.entente.acceptance.model;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import de.bwaldvogel.liblinear.FeatureNode;
import de.bwaldvogel.liblinear.Linear;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.entente.svm.encode.Encoding;
import org.entente.svm.encode.Feature;
import org.entente.svm.encode.RandomFeatures;
import org.entente.svm.export.LiblinearExport;
import org.entente.svm.model.Model;
import org.entente.svm.model.Multiclass;
import org.entente.svm.model.Predictor;
import org.entente.svm.table.Cursor;
import org.entente.svm.table.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LiblinearExportTest {
    private static final List<String> THREE = List.of("a", "b", "c");

    @ParameterizedTest
    @CsvSource({"-1 1, 1, 0", "3 5 10, 4, 0", "0 1, 0, 1"})
    void liblinearGivesOurPredictionsForLibsvmRows(String labels, int first, int offset) throws IOException {
        List<String> classes = List.of(labels.split(" "));
        Model model =
                Samples.model(new Encoding(Feature.indexes(first, 6), true, null), classes, Multiclass.ONE_VS_REST);
        assertAgrees(model, offset, Samples.indexes(first), classes, row -> {
            List<FeatureNode> nodes = new ArrayList<>();
            for (int entry = 0; entry < row.entries(); entry++) {
                nodes.add(new FeatureNode(row.index(entry) + offset, row.value(entry)));
            }
            return nodes;
        });
    }

    @Test
    void aTablesModelTakesRawNumbersAndAnswersWithTheClassesPosition() throws IOException {
        Model model = Samples.model(new Encoding(Samples.COLUMNS, false, null), THREE, Multiclass.ONE_VS_REST);
        Table table = Samples.columns();
        assertAgrees(model, 0, table, List.of("0", "1", "2"), row -> {
            List<FeatureNode> nodes = new ArrayList<>();
            for (Feature feature : Samples.COLUMNS) {
                nodes.add(new FeatureNode(nodes.size() + 1, raw(feature, row, table.find(feature.column()))));
            }
            return nodes;
        });
    }

    @Test
    void whatTheFormatCannotHoldIsRefusedWithARemedy() {
        Encoding fromZero = new Encoding(Feature.indexes(0, 6), true, null);
        Encoding kernel = new Encoding(Samples.COLUMNS, false, new RandomFeatures(1, 8, 1));
        assertThatThrownBy(() -> new LiblinearExport(Samples.model(fromZero, THREE, Multiclass.ONE_VS_REST), 0))
                .hasMessageContaining("indexOffset=1");
        assertThatThrownBy(() -> new LiblinearExport(Samples.model(fromZero, THREE, Multiclass.ONE_VS_ONE), 1))
                .hasMessageContaining("ONNX");
        assertThatThrownBy(() -> new LiblinearExport(Samples.model(kernel, THREE, Multiclass.ONE_VS_REST), 0))
                .hasMessageContaining("ONNX");
    }

    private static double raw(Feature feature, Cursor row, int column) {
        if (feature instanceof Feature.Numeric numeric) {
            return Double.isNaN(row.number(column)) ? numeric.missing() : row.number(column);
        }
        return ((Feature.Level) feature).level().equals(row.text(column)) ? 1 : 0;
    }

    private static void assertAgrees(
            Model model, int offset, Table table, List<String> labels, Function<Cursor, List<FeatureNode>> nodes)
            throws IOException {
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        new LiblinearExport(model, offset).writeTo(file);
        var theirs = Linear.loadModel(new StringReader(file.toString(US_ASCII)));
        Predictor.Predictions ours = new Predictor(model).predict(table);
        while (ours.next()) {
            // LIBLINEAR's own predict program appends the bias feature like this.
            List<FeatureNode> row = nodes.apply(ours.cursor());
            row.add(new FeatureNode(theirs.getNrFeature() + 1, theirs.getBias()));
            double[] scores = new double[ours.scores().length];
            double label = Linear.predictValues(theirs, row.toArray(FeatureNode[]::new), scores);
            assertThat(label).isEqualTo(Double.parseDouble(labels.get(ours.label())));
            assertThat(scores).containsExactly(ours.scores(), within(1e-6));
        }
    }
}
