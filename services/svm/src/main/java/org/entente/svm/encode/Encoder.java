package org.entente.svm.encode;

import java.util.function.BiConsumer;
import java.util.function.Function;
import org.entente.svm.table.Cursor;
import org.entente.svm.table.Table;
import org.jspecify.annotations.Nullable;

/** An {@link Encoding} made ready for use, once: levels hashed and frequencies drawn. It is thread-safe. */
public final class Encoder {
    private final Inputs inputs;
    private final int width;
    private final @Nullable BiConsumer<EncodedRow, double[]> kernel;

    public Encoder(Encoding encoding) {
        KernelMap map = encoding.kernel();
        inputs = Inputs.of(encoding.features(), encoding.indexed());
        width = encoding.width();
        kernel = map == null ? null : map.mapper(encoding.features().size());
    }

    /**
     * A function, for one thread, that encodes the row at which a cursor of this table stands.
     *
     * @throws TableMismatch if a column is absent or of the wrong type
     */
    public Function<Cursor, EncodedRow> bind(Table table) {
        BiConsumer<Cursor, EncodedRow> reader = inputs.bind(table);
        EncodedRow row = new EncodedRow();
        Function<Cursor, EncodedRow> plain = cursor -> {
            row.clear();
            reader.accept(cursor, row);
            return row;
        };
        return kernel == null ? plain : plain.andThen(mapped(kernel));
    }

    private Function<EncodedRow, EncodedRow> mapped(BiConsumer<EncodedRow, double[]> map) {
        double[] features = new double[width];
        return row -> {
            map.accept(row, features);
            row.clear();
            for (int position = 0; position < width; position++) {
                row.add(position, features[position]);
            }
            return row;
        };
    }
}
