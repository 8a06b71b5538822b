package org.entente.svm.linear;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.entente.svm.simd.Simd;

/** Moves v along U⁻¹(x, 1), the way that one row's α pushes it. */
sealed interface Mover {

    static Mover of(Penalty u) {
        if (u instanceof DensePenalty dense) {
            return new Dense(dense.inverse());
        }
        return new Diagonal(Arrays.stream(((DiagonalPenalty) u).entries())
                .map(entry -> 1 / entry)
                .toArray());
    }

    /** Makes ready to move for row {@code i}, and returns (x, 1)ᵀU⁻¹(x, 1). */
    double aim(int i, Row row);

    /** Moves for the row last aimed at. */
    void move(Row row, double scale, double[] v);

    record Diagonal(double[] inverse) implements Mover {
        @Override
        public double aim(int i, Row row) {
            double curvature = inverse[inverse.length - 1];
            for (int k = 0; k < row.entries(); k++) {
                curvature += row.value(k) * row.value(k) * inverse[row.index(k)];
            }
            return curvature;
        }

        @Override
        public void move(Row row, double scale, double[] v) {
            for (int k = 0; k < row.entries(); k++) {
                int feature = row.index(k);
                v[feature] += scale * row.value(k) * inverse[feature];
            }
            v[v.length - 1] += scale * inverse[v.length - 1];
        }
    }

    /** The same few rows move again and again, so their directions are kept while memory allows. */
    final class Dense implements Mover {
        private static final int HEAP_SHARE = 32;

        private final double[][] inverse;
        private final Combination terms;
        private final int dimension;
        private final long room;
        private final Map<Integer, double[]> kept = new HashMap<>();
        private final double[] spare;
        private double[] direction;

        Dense(double[][] inverse) {
            this.inverse = inverse;
            this.dimension = inverse.length;
            this.terms = new Combination(dimension);
            this.room = Runtime.getRuntime().maxMemory() / HEAP_SHARE / (Double.BYTES * (dimension + 10L));
            this.spare = new double[dimension + 1];
            this.direction = spare;
        }

        @Override
        public double aim(int i, Row row) {
            double[] known = kept.get(i);
            if (known != null) {
                direction = known;
                return direction[dimension];
            }
            direction = kept.size() < room ? new double[dimension + 1] : spare;
            System.arraycopy(inverse[dimension - 1], 0, direction, 0, dimension);
            for (int k = 0; k < row.entries(); k++) {
                terms.include(row.value(k), inverse[row.index(k)]);
            }
            terms.addTo(direction, dimension);
            direction[dimension] = row.dot(direction);
            if (kept.size() < room) {
                kept.put(i, direction);
            }
            return direction[dimension];
        }

        @Override
        public void move(Row row, double scale, double[] v) {
            Simd.add(v, scale, direction);
        }
    }
}
