package org.entente.federation.rows;

import java.util.Optional;

/** A site's rows as features. */
public interface EncodedRows extends RowSet<EncodedBlock> {

    /** The features of a row, without the bias. */
    int features();

    /**
     * All rows as one block, for the methods that keep something for each row. It is empty if the rows are not in this
     * process.
     */
    Optional<EncodedBlock> whole();
}
