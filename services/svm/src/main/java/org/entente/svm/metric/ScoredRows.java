package org.entente.svm.metric;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.entente.svm.model.Predictor;
import org.entente.svm.model.Target;
import org.entente.svm.table.Cursor;
import org.entente.svm.table.Table;

/** Some rows' true classes and scores, to be read more than once: kept if they are few, else scored at each pass. */
@API(status = API.Status.INTERNAL)
public final class ScoredRows {
    private static final long MOST_BYTES_KEPT = 16 << 20;
    private static final int BYTES_A_ROW = 48;

    /** Sees one row, whose class may be {@link Target#NONE}. */
    public interface Visitor {
        void visit(int truth, double[] scores);
    }

    private record Scored(int truth, double[] scores) {}

    private final Predictor predictor;
    private final Table table;
    private final IntPredicate chosen;
    private final List<Scored> kept = new ArrayList<>();

    /** The rows that are {@code chosen} by their position in the table. */
    public ScoredRows(Predictor predictor, Table table, IntPredicate chosen) {
        this.predictor = predictor;
        this.table = table;
        this.chosen = chosen;
        long rows = IntStream.range(0, table.rows()).filter(chosen).count();
        long classifiers = predictor.model().classifiers().size();
        if (rows * (BYTES_A_ROW + classifiers * Double.BYTES) <= MOST_BYTES_KEPT) {
            score((truth, scores) -> kept.add(new Scored(truth, scores.clone())));
        }
    }

    public Target target() {
        return predictor.model().target();
    }

    public void forEach(Visitor visitor) {
        if (kept.isEmpty()) {
            score(visitor);
        }
        kept.forEach(row -> visitor.visit(row.truth, row.scores));
    }

    private void score(Visitor visitor) {
        ToIntFunction<Cursor> classOf = target().bind(table);
        Predictor.Predictions predictions = predictor.predict(table);
        for (int row = 0; predictions.next(); row++) {
            if (chosen.test(row)) {
                visitor.visit(classOf.applyAsInt(predictions.cursor()), predictions.scores());
            }
        }
    }
}
