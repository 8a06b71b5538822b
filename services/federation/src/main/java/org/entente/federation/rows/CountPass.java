package org.entente.federation.rows;

import java.util.Arrays;

/** A pass whose result is a vector of whole numbers, which add up without rounding. */
public interface CountPass<B> extends Pass<B, long[]> {

    @Override
    default long[] merge(long[] earlier, long[] later) {
        Arrays.setAll(earlier, at -> earlier[at] + later[at]);
        return earlier;
    }
}
