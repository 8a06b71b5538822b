package org.entente.federation.rows;

import java.io.Reader;

/**
 * The split of protocol version 1, by a row's position alone. Row i, counted from 0, has the place frac((i + 1)·φ), φ
 * being the golden ratio. Those places spread evenly over any run of rows, so a sorted file is split fairly.
 */
public record PositionSplit(double holdout, int folds) implements RowSplit {

    /** frac(φ) in units of 2^−64. */
    private static final long GOLDEN = 0x9E3779B97F4A7C15L;

    @Override
    public Reader open(TableBlock block) {
        return (cells, row) -> fold(row);
    }

    public int fold(long row) {
        double place = (((row + 1) * GOLDEN) >>> 11) * 0x1p-53;
        return place < holdout ? HELD : Math.min(folds - 1, (int) ((place - holdout) / (1 - holdout) * folds));
    }
}
