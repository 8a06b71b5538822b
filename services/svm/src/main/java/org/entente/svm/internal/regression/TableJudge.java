package org.entente.svm.internal.regression;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToIntFunction;
import org.entente.svm.encode.TableMismatch;
import org.entente.svm.model.Model;
import org.entente.svm.model.Predictor;
import org.entente.svm.model.Target;
import org.entente.svm.regression.Family;
import org.entente.svm.regression.RegressionMetrics;
import org.entente.svm.regression.RegressionModel;
import org.entente.svm.table.Cursor;
import org.entente.svm.table.Table;
import org.jspecify.annotations.Nullable;

/** Judges a regression on all rows of a table that have an outcome. */
public final class TableJudge {
    private TableJudge() {}

    /**
     * The metrics, with each row counted once.
     *
     * @param scorer the model's, with this site's intercept and with the table's name for the label
     * @throws TableMismatch if a column is absent, or holds what the regression cannot take
     */
    public static RegressionMetrics of(RegressionModel model, Model scorer, Table table) {
        Target target = scorer.target();
        boolean byClass = model.classifies() || !target.positiveLabels().isEmpty();
        ToIntFunction<Cursor> classes = target.bind(table);
        int label = table.indexed() ? 0 : table.find(target.column());
        int time = column(table, model.time());
        int exposure = column(table, model.exposure());
        var values = new ValuePredictor(model, table);
        var sums = new MetricSums(model.family());
        List<Concordance.Survival> followed = new ArrayList<>();
        double centre = scorer.classifiers().get(0)[scorer.encoding().width()];
        for (Predictor.Predictions rows = new Predictor(scorer).predict(table); rows.next(); ) {
            Cursor cells = rows.cursor();
            double truth = byClass ? classes.applyAsInt(cells) : cells.number(label);
            if (Double.isNaN(truth)
                    || (byClass && truth == Target.NONE)
                    || lacks(cells, time)
                    || lacks(cells, exposure)) {
                continue;
            }
            requireOutcome(model.family(), target.column(), truth);
            switch (model.family()) {
                case LOGISTIC -> sums.addClass((int) truth, rows.scores());
                case LINEAR, POISSON -> sums.addNumber(truth, values.of(rows), centre);
                case COX ->
                    followed.add(new Concordance.Survival(cells.number(time) + 0.0, truth == 1, rows.scores()[0]));
            }
        }
        sums.addSite(followed);
        return sums.metrics();
    }

    private static void requireOutcome(Family family, String column, double truth) {
        boolean unfit = Math.abs(truth) > 1e50
                || (family == Family.POISSON && truth < 0)
                || (family == Family.COX && truth != 0 && truth != 1);
        if (unfit) {
            throw new TableMismatch("Column '" + column + "' holds a number that cannot be the outcome of a "
                    + family.spelling() + " regression.");
        }
    }

    private static boolean lacks(Cursor cells, int column) {
        return column >= 0 && Double.isNaN(cells.number(column));
    }

    private static int column(Table table, @Nullable String name) {
        int position = name == null ? -1 : table.find(name);
        if (name != null && position < 0) {
            throw new TableMismatch("The rows lack the column '" + name + "', which is needed to judge this model.");
        }
        return position;
    }
}
