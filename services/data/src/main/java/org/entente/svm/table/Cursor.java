package org.entente.svm.table;

import org.jspecify.annotations.Nullable;

/** One pass over a table's rows, by one thread. It holds nothing that needs closing. */
public interface Cursor {
    /** Moves to the next row; false after the last. */
    boolean next();

    /** The cell's finite value: 1 or 0 for a spelling of true or false, NaN if it is missing or other text. */
    double number(int column);

    /**
     * The cell as a level: trimmed text, an amount as {@link Names#spell} writes it, or null if it is missing. A code,
     * an identifier and a limit such as {@code <0.5} are given as the file spelt them.
     */
    @Nullable
    String text(int column);

    /**
     * The cell as a level whatever the rest of its column holds: a {@linkplain Names#PLACEHOLDERS placeholder} among
     * numbers is text too, and a number keeps its zeros.
     */
    @Nullable
    String written(int column);

    /** How many entries this row has; 0 unless the table is indexed. */
    int entries();

    /** The index of the k-th entry. Indexes rise with k. */
    int index(int k);

    double value(int k);
}
