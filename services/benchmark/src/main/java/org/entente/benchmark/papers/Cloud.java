package org.entente.benchmark.papers;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.entente.benchmark.Pooled;
import org.entente.svm.linear.Problem;
import org.entente.svm.linear.Row;
import org.entente.svm.linear.Rows;

/** Labelled points in the plane. */
record Cloud(List<Point> points) {

    record Point(double x, double y, int label) {}

    /** One class's normal distribution, with a diagonal covariance. */
    record Gaussian(int label, double meanX, double meanY, double varianceX, double varianceY) {
        Point draw(Random random) {
            return new Point(
                    random.nextGaussian(meanX, Math.sqrt(varianceX)),
                    random.nextGaussian(meanY, Math.sqrt(varianceY)),
                    label);
        }
    }

    /** Two classes of equal probability. */
    record Classes(Gaussian positive, Gaussian negative) {
        Point draw(Random random) {
            return (random.nextBoolean() ? positive : negative).draw(random);
        }

        /** As many of one class as of the other. */
        Cloud draw(int count, Random random) {
            return new Cloud(IntStream.range(0, count)
                    .mapToObj(i -> (i % 2 == 0 ? positive : negative).draw(random))
                    .toList());
        }

        List<Cloud> draw(int nodes, int countEach, Random random) {
            return Stream.generate(() -> draw(countEach, random)).limit(nodes).toList();
        }
    }

    static Cloud pooled(List<Cloud> nodes) {
        List<Point> all = new ArrayList<>();
        nodes.forEach(node -> all.addAll(node.points));
        return new Cloud(all);
    }

    static List<Problem> problems(List<Cloud> nodes) {
        return nodes.stream().map(Cloud::problem).toList();
    }

    /** The share of the rows that v gets wrong. */
    static double risk(Problem test, double[] v) {
        Row row = test.rows().view();
        int wrong = 0;
        for (int i = 0; i < test.signs().length; i++) {
            wrong += (row.at(i).dot(v) > 0) == (test.signs()[i] > 0) ? 0 : 1;
        }
        return (double) wrong / test.signs().length;
    }

    Problem problem() {
        byte[] signs = new byte[points.size()];
        IntStream.range(0, signs.length).forEach(i -> signs[i] = (byte) points.get(i).label);
        return Problem.of(Rows.of(rows()), signs);
    }

    Pooled centralised() {
        return new Pooled(rows(), points.stream().mapToDouble(Point::label).toArray());
    }

    private double[][] rows() {
        return points.stream().map(p -> new double[] {p.x, p.y}).toArray(double[][]::new);
    }
}
