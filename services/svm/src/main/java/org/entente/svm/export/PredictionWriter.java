package org.entente.svm.export;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.entente.svm.internal.predict.SpreadsheetText.cell;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.entente.svm.internal.predict.RowIds;
import org.entente.svm.internal.predict.SpreadsheetText;
import org.entente.svm.linear.Parallel;
import org.entente.svm.model.Contrast;
import org.entente.svm.model.Predictor;
import org.entente.svm.model.Target;
import org.entente.svm.table.Table;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.ObjectWriteContext;
import tools.jackson.core.StreamWriteFeature;
import tools.jackson.core.io.NumberOutput;
import tools.jackson.core.json.JsonFactory;

/** Streams a table's predictions in row order and in constant memory. It leaves the stream open. */
public final class PredictionWriter {
    private static final JsonFactory JSON = JsonFactory.builder()
            .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
            .disable(StreamWriteFeature.AUTO_CLOSE_TARGET, StreamWriteFeature.FLUSH_PASSED_TO_STREAM)
            .disable(StreamWriteFeature.AUTO_CLOSE_CONTENT)
            .build();

    private static final int NUMBERS_A_STRETCH = 1 << 16;
    private static final int STRETCHES_AT_ONCE = 4;

    private final Predictor predictor;
    private final Table table;
    private final Target target;
    private final boolean calibrated;
    private final @Nullable Double threshold;
    private final @Nullable RowIds ids;
    private final @Nullable ToDoubleFunction<Predictor.Predictions> values;

    /** Spells out the next {@code count} rows. */
    private interface Format {
        byte[] spell(Predictor.Predictions rows, int count);
    }

    /** Throws {@link org.entente.svm.encode.TableMismatch} now, before anything is written, if the table is unfit. */
    public PredictionWriter(Predictor predictor, Table table) {
        this(predictor, table, null, null);
    }

    /**
     * @param threshold the probability from which the positive class is the label, for a calibrated model of two classes
     * @param idColumn the column that is copied to each prediction
     */
    public PredictionWriter(Predictor predictor, Table table, @Nullable Double threshold, @Nullable String idColumn) {
        this(predictor, table, threshold, idColumn, null);
    }

    /** For a regression on numbers, {@code values} gives each row's value, which is written in place of a class. */
    public PredictionWriter(
            Predictor predictor,
            Table table,
            @Nullable Double threshold,
            @Nullable String idColumn,
            @Nullable ToDoubleFunction<Predictor.Predictions> values) {
        this.values = values;
        var unused = predictor.predict(table);
        if (threshold != null) {
            predictor.checkThreshold(threshold);
        }
        this.threshold = threshold;
        ids = idColumn == null ? null : RowIds.of(table, idColumn);
        this.predictor = predictor;
        this.table = table;
        target = predictor.model().target();
        calibrated = predictor.model().calibration() != null;
    }

    /** Writes {@code {predictions: [{id, label, scores, probabilities}]}}, and the warnings if there are any. */
    public void json(OutputStream stream, List<String> warnings) throws IOException {
        try (JsonGenerator out = JSON.createGenerator(ObjectWriteContext.empty(), stream)) {
            out.writeStartObject().writeArrayPropertyStart("predictions").flush();
            writeRows(stream, this::jsonRows, new byte[] {','});
            out.writeEndArray();
            if (!warnings.isEmpty()) {
                out.writeName("warnings").writeArray(warnings.toArray(String[]::new), 0, warnings.size());
            }
            out.writeEndObject();
        }
    }

    public void csv(OutputStream stream) throws IOException {
        stream.write(header().getBytes(UTF_8));
        List<String> labels =
                target.classes().stream().map(SpreadsheetText::cell).toList();
        writeRows(stream, (rows, count) -> csvRows(rows, count, labels), new byte[0]);
    }

    /** A few cores each spell out a stretch of rows, and the stretches are written in order. */
    private void writeRows(OutputStream stream, Format format, byte[] between) throws IOException {
        int length = NUMBERS_A_STRETCH
                        / (target.classes().size()
                                + predictor.model().classifiers().size())
                + 1;
        int stretches = (int) ((table.rows() + length - 1L) / length);
        for (int next = 0; next < stretches; ) {
            int first = next;
            List<byte[]> spelled = Parallel.map(Math.min(STRETCHES_AT_ONCE, stretches - first), k -> {
                int from = (first + k) * length;
                return format.spell(predictor.predict(table, from), Math.min(length, table.rows() - from));
            });
            for (byte[] stretch : spelled) {
                stream.write(between, 0, next++ == 0 ? 0 : between.length);
                stream.write(stretch);
            }
        }
    }

    private byte[] jsonRows(Predictor.Predictions rows, int count) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (JsonGenerator out = JSON.createGenerator(ObjectWriteContext.empty(), bytes)) {
            out.writeStartArray();
            for (int row = 0; row < count && rows.next(); row++) {
                out.writeStartObject();
                if (ids != null) {
                    out.writeStringProperty("id", ids.at(rows.cursor()));
                }
                if (values == null) {
                    out.writeStringProperty("label", target.classes().get(label(rows)));
                } else {
                    // Every prediction has a label, so a number is given as text there too.
                    double value = values.applyAsDouble(rows);
                    out.writeNumberProperty("value", value)
                            .writeStringProperty("label", NumberOutput.toString(value, true));
                }
                out.writeName("scores").writeArray(rows.scores(), 0, rows.scores().length);
                if (calibrated) {
                    out.writeName("probabilities")
                            .writeArray(
                                    rows.probabilities(), 0, target.classes().size());
                }
                out.writeEndObject();
            }
        }
        // Without the bracket, which was there only to have the commas written.
        return Arrays.copyOfRange(bytes.toByteArray(), 1, bytes.size());
    }

    private byte[] csvRows(Predictor.Predictions rows, int count, List<String> labels) {
        StringBuilder out = new StringBuilder();
        for (int row = 0; row < count && rows.next(); row++) {
            if (ids != null) {
                out.append(ids.csvCellAt(rows.cursor())).append(',');
            }
            out.append(
                    values == null ? labels.get(label(rows)) : NumberOutput.toString(values.applyAsDouble(rows), true));
            numbers(out, rows.scores());
            if (calibrated) {
                numbers(out, rows.probabilities());
            }
            out.append("\r\n");
        }
        return out.toString().getBytes(UTF_8);
    }

    private int label(Predictor.Predictions rows) {
        return threshold == null ? rows.label() : rows.probabilities()[1] >= threshold ? 1 : 0;
    }

    private String header() {
        List<String> classes = target.classes();
        StringBuilder out = new StringBuilder(ids == null ? "" : "id,").append(values == null ? "label" : "value");
        for (Contrast contrast : target.contrasts()) {
            String against = target.pairwise() ? " vs " + classes.get(contrast.negative()) : "";
            out.append(target.binary() ? ",score" : "," + cell("score " + classes.get(contrast.positive()) + against));
        }
        for (String type : calibrated ? classes : List.<String>of()) {
            out.append("," + cell("probability " + type));
        }
        return out + "\r\n";
    }

    private static void numbers(StringBuilder out, double[] numbers) {
        for (double number : numbers) {
            out.append(',');
            out.append(NumberOutput.toString(number, true));
        }
    }
}
