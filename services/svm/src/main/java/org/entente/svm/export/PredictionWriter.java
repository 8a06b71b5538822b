package org.entente.svm.export;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.util.List;
import org.entente.svm.model.Contrast;
import org.entente.svm.model.Predictor;
import org.entente.svm.model.Target;
import org.entente.svm.table.Names;
import org.entente.svm.table.Table;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.ObjectWriteContext;
import tools.jackson.core.StreamWriteFeature;
import tools.jackson.core.io.NumberOutput;
import tools.jackson.core.json.JsonFactory;

/** Streams a table's predictions once, in row order and in constant memory. It leaves the stream open. */
public final class PredictionWriter {
    private static final JsonFactory JSON = JsonFactory.builder()
            .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
            .disable(StreamWriteFeature.AUTO_CLOSE_TARGET, StreamWriteFeature.FLUSH_PASSED_TO_STREAM)
            .disable(StreamWriteFeature.AUTO_CLOSE_CONTENT)
            .build();
    /** What starts a formula in a spreadsheet, in full-width forms too. */
    private static final String FORMULA = "=+-@\t\r\n＝＋－＠";

    private final Predictor.Predictions rows;
    private final Target target;
    private final boolean calibrated;

    /** Throws {@link org.entente.svm.encode.TableMismatch} now, before anything is written, if the table is unfit. */
    public PredictionWriter(Predictor predictor, Table table) {
        rows = predictor.predict(table);
        target = predictor.model().target();
        calibrated = predictor.model().calibration() != null;
    }

    /** Writes {@code {predictions: [{label, scores, probabilities}]}}, and the warnings if there are any. */
    public void json(OutputStream stream, List<String> warnings) {
        try (JsonGenerator out = JSON.createGenerator(ObjectWriteContext.empty(), stream)) {
            out.writeStartObject().writeArrayPropertyStart("predictions");
            while (rows.next()) {
                out.writeStartObject()
                        .writeStringProperty("label", target.classes().get(rows.label()));
                out.writeName("scores").writeArray(rows.scores(), 0, rows.scores().length);
                if (calibrated) {
                    out.writeName("probabilities")
                            .writeArray(
                                    rows.probabilities(), 0, target.classes().size());
                }
                out.writeEndObject();
            }
            out.writeEndArray();
            if (!warnings.isEmpty()) {
                out.writeName("warnings").writeArray(warnings.toArray(String[]::new), 0, warnings.size());
            }
            out.writeEndObject();
        }
    }

    public void csv(OutputStream stream) throws IOException {
        Writer out = new BufferedWriter(new OutputStreamWriter(stream, UTF_8));
        List<String> labels =
                target.classes().stream().map(PredictionWriter::cell).toList();
        header(out);
        while (rows.next()) {
            out.write(labels.get(rows.label()));
            numbers(out, rows.scores());
            if (calibrated) {
                numbers(out, rows.probabilities());
            }
            out.write("\r\n");
        }
        out.flush();
    }

    private void header(Writer out) throws IOException {
        List<String> classes = target.classes();
        out.write("label");
        for (Contrast contrast : target.contrasts()) {
            String against = target.pairwise() ? " vs " + classes.get(contrast.negative()) : "";
            out.write(target.binary() ? ",score" : "," + cell("score " + classes.get(contrast.positive()) + against));
        }
        for (String type : calibrated ? classes : List.<String>of()) {
            out.write("," + cell("probability " + type));
        }
        out.write("\r\n");
    }

    private static void numbers(Writer out, double[] numbers) throws IOException {
        for (double number : numbers) {
            out.write(',');
            out.write(NumberOutput.toString(number, true));
        }
    }

    /** A class's name comes from other sites too. An apostrophe keeps a spreadsheet from running it as a formula. */
    private static String cell(String text) {
        if (!Double.isNaN(Names.number(text)) || text.chars().allMatch(Character::isLetterOrDigit)) {
            return text;
        }
        String start = text.isBlank() ? text : text.stripLeading();
        return (FORMULA.indexOf(start.charAt(0)) < 0 ? "\"" : "\"'") + text.replace("\"", "\"\"") + '"';
    }
}
