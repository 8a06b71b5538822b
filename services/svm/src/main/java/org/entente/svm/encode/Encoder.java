package org.entente.svm.encode;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.entente.svm.table.Cursor;
import org.entente.svm.table.Names;
import org.entente.svm.table.Table;
import org.jspecify.annotations.Nullable;

/** An {@link Encoding} made ready for use, once: levels hashed and frequencies drawn. It is thread-safe. */
public final class Encoder {
    private final Inputs inputs;
    private final Set<String> textColumns;
    private final int width;
    private final @Nullable BiConsumer<EncodedRow, double[]> kernel;

    public Encoder(Encoding encoding) {
        KernelMap map = encoding.kernel();
        inputs = Inputs.of(encoding.features(), encoding.indexed());
        textColumns = encoding.indexed() ? Set.of() : textColumns(encoding.features());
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

    /** The keys of the columns that a file should keep as spelt, for its cells to match their levels. */
    public Set<String> textColumns() {
        return textColumns;
    }

    /**
     * Reading turns cells such as {@code 1,5} or a date into numbers, in a text column too. So a column with numbers
     * among its levels must be read that way again, unless a level such as {@code 1,5} shows that it was not.
     */
    private static Set<String> textColumns(List<Feature> features) {
        Set<String> all = new HashSet<>();
        Set<String> withNumbers = new HashSet<>();
        Set<String> asSpelt = new HashSet<>();
        for (Feature feature : features) {
            if (feature instanceof Feature.Level level) {
                String key = Names.key(level.column());
                all.add(key);
                if (!Double.isNaN(Names.number(level.level()))) {
                    withNumbers.add(key);
                } else if (!level.level().isEmpty()
                        && Character.isDigit(level.level().charAt(0))) {
                    asSpelt.add(key);
                }
            }
        }
        all.removeIf(key -> withNumbers.contains(key) && !asSpelt.contains(key));
        return Set.copyOf(all);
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
