package org.entente.svm.encode;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;

/** The exact kernel against fixed points, given in encoded units: feature j is exp(−gamma·‖x − pⱼ‖²). */
public record Landmarks(double gamma, List<double[]> points) implements KernelMap {

    public Landmarks {
        points = List.copyOf(points);
        if (!(gamma > 0) || Double.isInfinite(gamma) || points.isEmpty()) {
            throw new IllegalArgumentException("the kernel needs a finite gamma above 0 and a point or more");
        }
    }

    @Override
    public int count() {
        return points.size();
    }

    @Override
    public void check(int inputs) {
        if (!points.stream().allMatch(point -> point.length == inputs && EncodedRow.inRange(point))) {
            throw new IllegalArgumentException("each point of the kernel needs " + inputs + " finite numbers");
        }
    }

    @Override
    public BiConsumer<EncodedRow, double[]> mapper(int inputs) {
        double[] norms = points.stream()
                .mapToDouble(point -> Arrays.stream(point).reduce(0, (sum, value) -> sum + value * value))
                .toArray();
        return (row, out) -> {
            double norm = row.squaredNorm();
            for (int j = 0; j < norms.length; j++) {
                out[j] = StrictMath.exp(-gamma * Math.max(0, norm - 2 * row.dot(points.get(j)) + norms[j]));
            }
        };
    }
}
