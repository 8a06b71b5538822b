package org.entente.federation.internal.schema;

import java.util.List;
import org.entente.federation.algorithm.Disclosure;

/**
 * The first thing that a site shows the others: its table's outline, and its limits on what the sums may disclose. Its
 * JSON is part of the protocol.
 *
 * @param zeroIndex whether a LIBSVM table uses the index 0
 * @param headings the columns that could become features
 */
record ShownColumns(
        boolean indexed,
        boolean zeroIndex,
        int highestIndex,
        List<Heading> headings,
        Disclosure limits,
        int fewestCells) {

    enum Kind {
        NUMBER,
        TEXT,
        /** True and false, which fit numbers and text alike. */
        BOOLEANS,
        /** Empty, or not told. */
        UNKNOWN,
        IDENTIFIER,
        FREE_TEXT,
        /** The spec makes it no feature. */
        UNUSED,
        /** Text made of digits, which a file without leading zeros shows as numbers. Only in protocol version 2. */
        CODES
    }

    record Heading(String name, Kind kind) {}

    /** What a site shows in protocol version 2. */
    record WithTerms(ShownColumns columns, boolean allowsRowLevel, boolean proposer) {}

    ShownColumns {
        headings = List.copyOf(headings);
    }
}
