package org.entente.svm.export;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import org.entente.svm.encode.Encoding;
import org.entente.svm.encode.Feature;
import org.entente.svm.model.Model;
import org.entente.svm.model.Multiclass;
import org.entente.svm.model.Predictor;
import org.entente.svm.model.Target;
import org.entente.svm.table.Table;
import org.entente.svm.table.TableBuilder;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

class PredictionWriterTest {
    private final ByteArrayOutputStream out = new ByteArrayOutputStream();

    @Test
    void aFormulaStaysTextAndANumberStaysANumber() throws IOException {
        writer("-1", "=1+1").csv(out);
        assertThat(out.toString(UTF_8)).isEqualTo("label,score\r\n\"'=1+1\",2.5\r\n-1,-1.5\r\n");
    }

    @Test
    void noSeparatorOrQuoteEndsACellEarly() throws IOException {
        writer("a;=1+1", "@say \"hi\"").csv(out);
        assertThat(out.toString(UTF_8)).contains("\"'@say \"\"hi\"\"\",2.5", "\"a;=1+1\",-1.5");
    }

    @Test
    void jsonKeepsTheLabelAsItIs() throws IOException {
        writer("-1", "=1+1").json(out, List.of());
        assertThat(out.toString(UTF_8))
                .isEqualTo(
                        "{\"predictions\":[{\"label\":\"=1+1\",\"scores\":[2.5]},{\"label\":\"-1\",\"scores\":[-1.5]}]}");
    }

    @Test
    void manyRowsComeInOrder() throws IOException {
        TableBuilder rows = new TableBuilder("x");
        IntStream.range(0, 100_000).forEach(rows::row);
        List<Double> scores =
                IntStream.range(0, 100_000).mapToObj(x -> 2 * x + 0.5).toList();
        PredictionWriter writer = writer("no", "yes", rows.build());

        writer.csv(out);
        assertThat(out.toString(UTF_8).lines().skip(1).map(line -> Double.valueOf(line.substring(4))))
                .isEqualTo(scores);
        out.reset();
        writer.json(out, List.of("late"));
        JsonNode answer = JsonMapper.shared().readTree(out.toByteArray());
        assertThat(answer.path("predictions")
                        .valueStream()
                        .map(row -> row.at("/scores/0").asDouble()))
                .isEqualTo(scores);
        assertThat(answer.at("/warnings/0").asString()).isEqualTo("late");
    }

    private static PredictionWriter writer(String negative, String positive) {
        return writer(negative, positive, new TableBuilder("x").row(1).row(-1).build());
    }

    private static PredictionWriter writer(String negative, String positive, Table rows) {
        Model model = new Model(
                new Encoding(List.of(new Feature.Numeric("x", 0, 1)), false, null),
                new Target("y", List.of(negative, positive), List.of(), Multiclass.ONE_VS_REST),
                List.of(new double[] {2, 0.5}),
                null);
        return new PredictionWriter(new Predictor(model), rows);
    }
}
