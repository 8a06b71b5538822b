package org.entente.federation.rows;

import java.io.Serializable;
import org.entente.svm.table.Cursor;

/** Which of a site's rows are held back, and how the rest fall into folds. Appending rows moves none of the others. */
public interface RowSplit extends Serializable {

    int HELD = -1;
    int LEFT_OUT = -2;

    /** Every row is in the one fold. */
    RowSplit NONE = block -> (cells, row) -> 0;

    /** For one thread. It must be asked about each row that passes the filter, in order. */
    interface Reader {
        /** The row's fold from 0, or {@link #HELD}. */
        int fold(Cursor cells, long row);
    }

    Reader open(TableBlock block);
}
