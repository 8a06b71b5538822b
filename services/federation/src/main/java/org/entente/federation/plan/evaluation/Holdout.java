package org.entente.federation.plan.evaluation;

import org.apiguardian.api.API;
import org.entente.federation.rows.EncodedRows;
import org.entente.federation.rows.LocalRows;
import org.entente.federation.rows.PositionSplit;
import org.entente.federation.rows.RowSplit;
import org.entente.federation.rows.RowValue;
import org.entente.federation.rows.Sampling;
import org.entente.svm.model.Model;
import org.entente.svm.table.Table;

/** The rows that protocol version 1 keeps back: see {@link PositionSplit}. */
@API(status = API.Status.INTERNAL)
public record Holdout(double share) {

    public boolean holds(int row) {
        return fold(row, 1) == RowSplit.HELD;
    }

    /** The fold, from 0, of a row that is not held. */
    int fold(int row, int folds) {
        return new PositionSplit(share, folds).fold(row);
    }

    EncodedRows encode(Model model, Table table) {
        Sampling sampling =
                Sampling.ALL.splitBy(new PositionSplit(share, 1)).labelled(RowValue.classOf(model.target()));
        return new LocalRows(table).encode(model.encoding(), sampling);
    }
}
