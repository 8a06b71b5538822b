package org.entente.federation.rows;

import org.entente.svm.table.Table;

/**
 * The rows of a table from {@code from} up to {@code to}. Its columns stand where the site's {@link TableShape} has them.
 *
 * @param firstRow the number of the block's first row among all of the site's
 */
public record TableBlock(Table table, int from, int to, long firstRow) {

    public int size() {
        return to - from;
    }
}
