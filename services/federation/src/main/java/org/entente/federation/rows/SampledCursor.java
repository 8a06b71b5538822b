package org.entente.federation.rows;

import static java.util.Objects.requireNonNullElse;

import java.util.function.Predicate;
import org.entente.svm.table.Cursor;
import org.entente.svm.table.Table;

/** Moves over a block's rows, and tells what a {@link Sampling} says of each. For one thread. */
public final class SampledCursor {

    private final Cursor cells;
    private final Predicate<Cursor> filter;
    private final RowSplit.Reader split;
    private final int[] required;
    private final RowValue.Reader labels;
    private final RowValue.Reader shares;
    private final RowValue.Reader weights;
    private final RowValue.Reader extras;
    private final long end;
    private long row;
    private boolean passes;
    private int fold;
    private double label;

    SampledCursor(Sampling sampling, TableBlock block) {
        Table table = block.table();
        this.cells = table.cursor(block.from());
        this.filter = sampling.filter().bind(table);
        this.split = sampling.split().open(block);
        this.required = sampling.required();
        this.labels = sampling.label().bind(table);
        this.shares = sampling.share().bind(table);
        this.weights = sampling.weight().bind(table);
        this.extras = requireNonNullElse(sampling.extra(), RowValue.ONE).bind(table);
        this.row = block.firstRow() - 1;
        this.end = block.firstRow() + block.size();
    }

    /** Moves to the next row, whether it takes part or not. */
    public boolean next() {
        if (++row >= end || !cells.next()) {
            return false;
        }
        passes = filter.test(cells);
        // The split counts the rows that it sees, so it must see each one that passes the filter.
        fold = passes ? split.fold(cells, row) : RowSplit.LEFT_OUT;
        if (passes && (!complete() || weight() == 0)) {
            fold = RowSplit.LEFT_OUT;
        }
        label = fold == RowSplit.LEFT_OUT ? Double.NaN : labels.of(cells, row);
        return true;
    }

    /** Moves to the next row that is trained on. */
    public boolean nextTraining() {
        while (next()) {
            if (trains()) {
                return true;
            }
        }
        return false;
    }

    public Cursor cells() {
        return cells;
    }

    /** The row's number among all of the site's. */
    public long row() {
        return row;
    }

    public boolean passesFilter() {
        return passes;
    }

    /** From 0, or {@link RowSplit#HELD} or {@link RowSplit#LEFT_OUT}. */
    public int fold() {
        return fold;
    }

    public boolean held() {
        return fold == RowSplit.HELD;
    }

    public boolean trains() {
        return fold >= 0 && !Double.isNaN(label);
    }

    public double label() {
        return label;
    }

    public double share() {
        return shares.of(cells, row);
    }

    public double weight() {
        return weights.of(cells, row);
    }

    public double extra() {
        return extras.of(cells, row);
    }

    private boolean complete() {
        for (int column : required) {
            if (Double.isNaN(cells.number(column)) && cells.text(column) == null) {
                return false;
            }
        }
        return true;
    }
}
