package org.entente.federation.rows;

/** A site's rows, in one block or more. The blocks are the same in every pass. */
public interface RowSet<B> {

    /** Reads every block once, and merges the results in the order of the rows. */
    <R> R run(Pass<B, R> pass);
}
