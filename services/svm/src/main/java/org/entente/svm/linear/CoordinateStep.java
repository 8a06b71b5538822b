package org.entente.svm.linear;

import java.util.Arrays;
import org.entente.svm.simd.Simd;

/** Moves v along U⁻¹(x, 1), the way that one row's α pushes it. */
sealed interface CoordinateStep {

    static CoordinateStep of(Penalty u, int rows) {
        if (u instanceof DensePenalty dense) {
            return new Dense(dense.inverse(), rows);
        }
        if (u instanceof CentredPenalty centred) {
            return new Centred(Diagonal.of(centred.entries(), rows), centred.means());
        }
        return Diagonal.of(((DiagonalPenalty) u).entries(), rows);
    }

    /** Makes ready to move for row {@code i}, and returns (x, 1)ᵀU⁻¹(x, 1). */
    double aim(int i, Row row);

    /** Moves for the row last aimed at. */
    void move(Row row, double scale, double[] v);

    /** Says that row {@code i}, the last one aimed at, is likely to move again. */
    default void remember(int i) {}

    /** A curvature only sets the length of a step, so a float of it is kept for each row. */
    record Diagonal(double[] inverse, float[] curvatures) implements CoordinateStep {
        static Diagonal of(double[] entries, int rows) {
            return new Diagonal(Arrays.stream(entries).map(entry -> 1 / entry).toArray(), new float[rows]);
        }

        @Override
        public double aim(int i, Row row) {
            if (curvatures[i] == 0) {
                double curvature = inverse[inverse.length - 1];
                for (int k = 0; k < row.entries(); k++) {
                    curvature += row.value(k) * row.value(k) * inverse[row.index(k)];
                }
                curvatures[i] = Math.max(Float.MIN_NORMAL, (float) curvature);
            }
            return curvatures[i];
        }

        @Override
        public void move(Row row, double scale, double[] v) {
            row.addTo(scale, inverse, v);
        }
    }

    /** The diagonal's step for the row less the means. */
    final class Centred implements CoordinateStep {
        /** A row's curvature is kept as a float, whose rounding must not cancel against the means'. */
        private static final double ROUNDING = 1e-6;

        private final Diagonal diagonal;
        private final double[] scaledMeans;
        private final double meanCurvature;
        private double overlap;

        Centred(Diagonal diagonal, double[] means) {
            this.diagonal = diagonal;
            this.scaledMeans = new double[means.length];
            Arrays.setAll(scaledMeans, f -> means[f] * diagonal.inverse[f]);
            this.meanCurvature = Simd.dot(means, scaledMeans);
        }

        @Override
        public double aim(int i, Row row) {
            overlap = row.dot(scaledMeans);
            return (1 + ROUNDING) * diagonal.aim(i, row) - 2 * overlap + meanCurvature;
        }

        @Override
        public void move(Row row, double scale, double[] v) {
            diagonal.move(row, scale, v);
            Simd.add(v, -scale, scaledMeans);
            v[v.length - 1] += scale * (meanCurvature - overlap);
        }
    }

    /** The rows between their bounds move again and again, so their directions are kept while memory allows. */
    final class Dense implements CoordinateStep {
        private static final int HEAP_SHARE = 32;

        private final double[][] inverse;
        private final ScaledVectors terms;
        private final int dimension;
        /** Row i has the slot i modulo their number. A direction ends with the curvature along it. */
        private final double[][] slots;

        private final int[] owners;
        private final double[] spare;
        private double[] direction;

        Dense(double[][] inverse, int rows) {
            this.inverse = inverse;
            this.dimension = inverse.length;
            this.terms = new ScaledVectors(dimension);
            long room = Runtime.getRuntime().maxMemory() / HEAP_SHARE / (Double.BYTES * (dimension + 4L));
            this.slots = new double[(int) Math.max(1, Math.min(rows, room))][];
            this.owners = new int[slots.length];
            Arrays.fill(owners, -1);
            this.spare = new double[dimension + 1];
            this.direction = spare;
        }

        @Override
        public double aim(int i, Row row) {
            if (owners[i % slots.length] == i) {
                direction = slots[i % slots.length];
                return direction[dimension];
            }
            direction = spare;
            System.arraycopy(inverse[dimension - 1], 0, direction, 0, dimension);
            for (int k = 0; k < row.entries(); k++) {
                terms.include(row.value(k), inverse[row.index(k)]);
            }
            terms.addTo(direction, dimension);
            direction[dimension] = row.dot(direction);
            return direction[dimension];
        }

        @Override
        public void move(Row row, double scale, double[] v) {
            Simd.add(v, scale, direction);
        }

        @Override
        public void remember(int i) {
            int slot = i % slots.length;
            if (owners[slot] < 0) {
                slots[slot] = direction.clone();
            } else if (owners[slot] != i) {
                System.arraycopy(direction, 0, slots[slot], 0, direction.length);
            }
            owners[slot] = i;
        }
    }
}
