package org.entente.federation.rows;

import java.io.Serializable;
import org.entente.svm.linear.Rows;
import org.jspecify.annotations.Nullable;

/**
 * Which of a site's rows take part, as what, and with which weight. All of it follows from the row, so that nothing is
 * kept for each row. Columns are given by their positions in the site's {@link TableShape}.
 *
 * @param required the columns without which a row is left out. That moves no other row to another fold
 * @param share what the row counts for in the statistics: 1/m if m sites hold it
 * @param weight what multiplies its share in the loss. A row of weight 0 is left out
 * @param extra a second number that the loss needs, such as a time or an exposure
 */
public record Sampling(
        RowFilter filter,
        RowSplit split,
        int[] required,
        RowValue label,
        RowValue share,
        RowValue weight,
        @Nullable RowValue extra)
        implements Serializable {

    /** Every row is trained on, once. */
    public static final Sampling ALL =
            new Sampling(RowFilter.NONE, RowSplit.NONE, new int[0], RowValue.ONE, RowValue.ONE, RowValue.ONE, null);

    public Sampling filtered(RowFilter other) {
        return new Sampling(other, split, required, label, share, weight, extra);
    }

    public Sampling splitBy(RowSplit other) {
        return new Sampling(filter, other, required, label, share, weight, extra);
    }

    public Sampling requiring(int[] columns) {
        return new Sampling(filter, split, columns, label, share, weight, extra);
    }

    public Sampling labelled(RowValue other) {
        return new Sampling(filter, split, required, other, share, weight, extra);
    }

    public Sampling shared(RowValue other) {
        return new Sampling(filter, split, required, label, other, weight, extra);
    }

    public Sampling weighted(RowValue other) {
        return new Sampling(filter, split, required, label, share, other, extra);
    }

    public Sampling withExtra(RowValue other) {
        return new Sampling(filter, split, required, label, share, weight, other);
    }

    public SampledCursor read(TableBlock block) {
        return new SampledCursor(this, block);
    }

    /** Puts what this says of a block's rows beside their features. */
    public EncodedBlock describe(TableBlock block, Rows features) {
        int size = block.size();
        var described = new EncodedBlock(
                features, new byte[size], new double[size], new double[size], new double[extra == null ? 0 : size]);
        SampledCursor rows = read(block);
        for (int row = 0; rows.next(); row++) {
            described.folds()[row] = (byte) rows.fold();
            described.labels()[row] = rows.label();
            described.weights()[row] = rows.trains() || rows.held() ? rows.share() * rows.weight() : 0;
            if (extra != null) {
                described.extras()[row] = rows.extra();
            }
        }
        return described;
    }
}
