package org.entente.federation.rows;

import java.io.Serializable;

/**
 * One reading of a site's rows. A pass is a value that can be shipped to where the rows are. It keeps nothing for each
 * row, changes nothing, and draws no random number, so a block may be read again after a failure.
 *
 * @param <B> the kind of block that it reads
 * @param <R> its result, which is serializable too
 */
public interface Pass<B, R> extends Serializable {

    R over(B block);

    /** The result for two runs of rows, one after the other. It may change and return {@code earlier}. */
    R merge(R earlier, R later);
}
