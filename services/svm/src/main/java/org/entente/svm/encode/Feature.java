package org.entente.svm.encode;

import java.io.Serializable;
import java.util.List;

/** One number that a row's raw cell becomes. */
public sealed interface Feature extends Serializable {

    /** The column's name; in a LIBSVM table, the index in decimal. */
    String column();

    /**
     * (cell − mean) / scale. A constant column has scale 1.
     *
     * @param missing the raw value that stands for a missing cell
     */
    record Numeric(String column, double mean, double scale, double missing) implements Feature {
        public Numeric {
            if (!Double.isFinite(mean) || !Double.isFinite(missing) || !Double.isFinite(scale) || scale <= 0) {
                throw new IllegalArgumentException("column '" + column + "' needs a finite mean and a scale above 0");
            }
        }

        public Numeric(String column, double mean, double scale) {
            this(column, mean, scale, mean);
        }

        double apply(double cell) {
            return ((Double.isNaN(cell) ? missing : cell) - mean) / scale;
        }
    }

    /** 1 where the cell is this level, else 0. */
    record Level(String column, String level) implements Feature {}

    /** The unscaled indexes {@code first} to {@code first + count − 1} of a LIBSVM table, in constant memory. */
    static List<Feature> indexes(int first, int count) {
        return new IndexRange(first, count);
    }
}
