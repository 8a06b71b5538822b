package org.entente.svm.internal.regression;

import java.util.List;
import java.util.stream.Stream;
import org.entente.svm.encode.Encoding;
import org.entente.svm.encode.Feature;
import org.entente.svm.encode.TableMismatch;
import org.entente.svm.model.Predictor;
import org.entente.svm.regression.RegressionModel;
import org.entente.svm.table.Cursor;
import org.entente.svm.table.Table;

/** Turns the scores of a linear, Poisson or Cox regression into values, for the rows of one table. */
public final class ValuePredictor {
    private final RegressionModel model;
    private final int exposure;
    private final boolean exposureMissing;

    /** Throws {@link TableMismatch} if an exposure is text, negative or absurd. */
    public ValuePredictor(RegressionModel model, Table table) {
        this.model = model;
        String name = model.exposure();
        exposure = name == null ? -1 : table.find(name);
        boolean missing = name != null && exposure < 0 && table.rows() > 0;
        for (Cursor row = table.cursor(); exposure >= 0 && row.next(); ) {
            double cell = row.number(exposure);
            boolean empty = Double.isNaN(cell) && row.text(exposure) == null;
            if (!empty && !(cell >= 0 && cell <= 1e50)) {
                throw new TableMismatch("Column '" + name
                        + "' is the exposure, and needs a number from 0 to 1e50. Correct the cell, or leave it empty.");
            }
            missing |= empty;
        }
        exposureMissing = missing;
    }

    /** The model's encoding with its exposure as one more number, so that a reader keeps that column too. */
    public static Encoding inputs(RegressionModel model) {
        Encoding encoding = model.scorer().encoding();
        String exposure = model.exposure();
        if (exposure == null || encoding.indexed()) {
            return encoding;
        }
        return new Encoding(
                Stream.concat(encoding.features().stream(), Stream.of(new Feature.Numeric(exposure, 0, 1)))
                        .toList(),
                false,
                null);
    }

    public List<String> warnings() {
        return exposureMissing
                ? List.of("Some rows have no exposure in column '" + model.exposure()
                        + "'. Their value is the rate for one unit of it.")
                : List.of();
    }

    /** The expected value or count, or the hazard relative to a row with mean numbers and reference levels. */
    public double of(Predictor.Predictions row) {
        double units = exposure < 0 ? Double.NaN : row.cursor().number(exposure);
        return (Double.isNaN(units) ? 1 : units) * model.family().value(row.scores()[0]);
    }
}
