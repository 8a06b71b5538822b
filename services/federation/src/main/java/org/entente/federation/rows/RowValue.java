package org.entente.federation.rows;

import java.io.Serializable;
import java.util.function.ToIntFunction;
import org.entente.svm.model.Target;
import org.entente.svm.table.Cursor;
import org.entente.svm.table.Table;

/** A number that follows from a row, such as its class or its weight. NaN means that the row has none. */
public interface RowValue extends Serializable {

    RowValue ONE = table -> (cells, row) -> 1;

    /** For one thread. */
    interface Reader {
        /** {@code row} is the row's number among all of the site's. */
        double of(Cursor cells, long row);
    }

    Reader bind(Table table);

    /** The number in that column. */
    static RowValue number(int column) {
        return table -> (cells, row) -> cells.number(column);
    }

    /** 0 if that column has a value. */
    static RowValue present(int column) {
        return table -> (cells, row) -> cells.text(column) == null ? Double.NaN : 0;
    }

    /** The number of the row's class. */
    static RowValue classOf(Target target) {
        return table -> {
            ToIntFunction<Cursor> classes = target.bind(table);
            return (cells, row) -> {
                int type = classes.applyAsInt(cells);
                return type == Target.NONE ? Double.NaN : type;
            };
        };
    }

    /** 1/m, where that column says that m sites hold the row, and m is a whole number from 1 to {@code members}. */
    static RowValue oneOverCopies(int column, int members) {
        return table -> (cells, row) -> {
            double copies = cells.number(column);
            return copies >= 1 && copies <= members && copies == Math.rint(copies) ? 1 / copies : Double.NaN;
        };
    }
}
