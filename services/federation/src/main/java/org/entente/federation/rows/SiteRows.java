package org.entente.federation.rows;

import org.entente.svm.encode.Encoding;

/** A site's rows as cells, under the federation's names for columns and labels. */
public interface SiteRows extends RowSet<TableBlock> {

    TableShape shape();

    /** The same rows with nothing inferred from them, as {@link Tables#untyped} shows a table. */
    SiteRows untyped();

    /**
     * The rows as features, each with what {@code sampling} says of it.
     *
     * @throws org.entente.svm.encode.TableMismatch if a column is absent or of the wrong type
     */
    EncodedRows encode(Encoding encoding, Sampling sampling);
}
