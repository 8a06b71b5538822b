package org.entente.svm.encode;

import java.io.Serializable;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.entente.svm.linear.Rows;
import org.entente.svm.linear.RowsBuilder;
import org.entente.svm.table.Cursor;
import org.entente.svm.table.Table;
import org.jspecify.annotations.Nullable;

/**
 * How a raw row becomes the numbers that a classifier weighs.
 *
 * @param features each column's levels together; if {@code indexed}, numbers named by ascending indexes
 * @param indexed whether the features come from LIBSVM files
 * @param kernel a map applied to those features, whose output is then what is weighed
 */
public record Encoding(
        List<Feature> features, boolean indexed, @Nullable KernelMap kernel) implements Serializable {

    public Encoding {
        if (!(features instanceof IndexRange)) {
            features = List.copyOf(features);
        } else if (!indexed) {
            throw new IllegalArgumentException("a range of indexes needs an indexed encoding");
        }
        FeatureInputs.of(features, indexed);
        if (kernel != null) {
            kernel.check(features.size());
        }
    }

    /** The number of weights that a classifier has, the bias aside. */
    public int width() {
        return kernel == null ? features.size() : kernel.count();
    }

    /**
     * Every row of the table, in order.
     *
     * @param builders makes a builder for a given width
     * @throws TableMismatch if a column is absent or of the wrong type
     */
    public Rows encode(Table table, IntFunction<RowsBuilder> builders) {
        Encoder encoder = new Encoder(this);
        return builders.apply(width()).build(table.rows(), (from, to, builder) -> {
            Function<Cursor, EncodedRow> encode = encoder.bind(table);
            Cursor cursor = table.cursor(from);
            for (int at = from; at < to && cursor.next(); at++) {
                EncodedRow row = encode.apply(cursor);
                for (int entry = 0; entry < row.entries(); entry++) {
                    builder.set(row.index(entry), row.value(entry));
                }
                builder.endRow();
            }
        });
    }
}
