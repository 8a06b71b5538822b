package org.entente.svm.model;

import java.util.NoSuchElementException;
import java.util.function.Function;
import org.entente.svm.encode.EncodedRow;
import org.entente.svm.encode.Encoder;
import org.entente.svm.table.Cursor;
import org.entente.svm.table.Table;

/** A model made ready for prediction, once. It is thread-safe. */
public final class Predictor {
    private final Model model;
    private final Encoder encoder;

    public Predictor(Model model) {
        this.model = model;
        encoder = new Encoder(model.encoding());
    }

    public Model model() {
        return model;
    }

    public Encoder encoder() {
        return encoder;
    }

    /** Throws {@link IllegalArgumentException} unless this model's labels can be decided by such a probability. */
    public void checkThreshold(double threshold) {
        if (!(threshold >= 0 && threshold <= 1)) {
            throw new IllegalArgumentException("threshold is a probability. Give a number from 0 to 1.");
        }
        if (!model.target().binary()) {
            throw new IllegalArgumentException("threshold is for a model of two classes. Leave it out.");
        }
        if (model.calibration() == null) {
            throw new IllegalArgumentException("threshold needs probabilities. Train with probability: true.");
        }
    }

    /** Starts a pass, or throws {@link org.entente.svm.encode.TableMismatch} if the table does not fit the model. */
    public Predictions predict(Table table) {
        return predict(table, 0);
    }

    public Predictions predict(Table table, int firstRow) {
        return new Predictions(table, firstRow);
    }

    /** A pass over a table's rows, for one thread. Its arrays are overwritten at the next row. */
    public final class Predictions {
        private final Cursor cursor;
        private final Function<Cursor, EncodedRow> encode;
        private final Decision decision = new Decision(model.target());
        private final double[] scores = new double[model.classifiers().size()];
        private final double[] probabilities =
                new double[model.target().classes().size()];
        private boolean scored;

        private Predictions(Table table, int firstRow) {
            // An empty list of JSON rows names no column, and lacks none.
            encode = table.rows() == 0 && table.columns().isEmpty()
                    ? none -> {
                        throw new NoSuchElementException();
                    }
                    : encoder.bind(table);
            cursor = table.cursor(firstRow);
        }

        /** Moves to the next row, which costs nothing until it is asked about. */
        public boolean next() {
            scored = false;
            return cursor.next();
        }

        /** Stands at the current row. */
        public Cursor cursor() {
            return cursor;
        }

        /** w·x + b for each classifier. */
        public double[] scores() {
            if (!scored) {
                EncodedRow row = encode.apply(cursor);
                for (int k = 0; k < scores.length; k++) {
                    double[] classifier = model.classifiers().get(k);
                    scores[k] = row.dot(classifier) + classifier[classifier.length - 1];
                }
                scored = true;
            }
            return scores;
        }

        /** The predicted class's number. */
        public int label() {
            return decision.label(scores());
        }

        /** One for each class. Only a calibrated model has them. */
        public double[] probabilities() {
            Calibration calibration = model.calibration();
            if (calibration == null) {
                throw new IllegalStateException("The model is not calibrated");
            }
            decision.probabilities(calibration, scores(), probabilities);
            return probabilities;
        }
    }
}
