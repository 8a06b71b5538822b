package org.entente.svm.read;

import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Rows from a source that names its columns and types its cells itself, such as a database. */
public interface Records {
    /** The columns met so far. Later rows may add to them. */
    List<String> names();

    /**
     * The next row, or null at the end. A cell is a Double, a BigDecimal whose every digit is kept, a LocalDateTime in
     * UTC, text, or null.
     */
    @Nullable
    Object @Nullable [] next() throws IOException;

    /** Where the last row began, counted from 1. */
    long line();

    /** An interval as a cell: its length in days, with a month as the twelfth of a year of 365.25 days. */
    static Double days(long months, long days, double seconds) {
        return (double) months * (365.25 / 12) + (double) days + seconds / DateParser.SECONDS_A_DAY;
    }
}
