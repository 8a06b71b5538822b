package org.entente.benchmark.simulator;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.entente.benchmark.Pooled;
import org.entente.svm.table.Table;
import org.entente.svm.table.TableBuilder;

/** Points of two overlapping classes in the plane. */
record LabelledPoints(List<Point> points) {

    record Point(double x1, double x2, int sign) {}

    static LabelledPoints draw(int size, Random random) {
        double shift = random.nextGaussian() / 2;
        List<Point> points = new ArrayList<>();
        for (int i = 0; i < size; i++) {
            int sign = i % 3 == 0 ? 1 : -1;
            points.add(new Point(sign + random.nextGaussian(), shift + sign / 2.0 + random.nextGaussian(), sign));
        }
        return new LabelledPoints(points);
    }

    static LabelledPoints join(List<LabelledPoints> samples) {
        return new LabelledPoints(
                samples.stream().flatMap(sample -> sample.points.stream()).toList());
    }

    Table table() {
        TableBuilder table = new TableBuilder("x1", "x2", "y");
        points.forEach(point -> table.row(point.x1, point.x2, point.sign));
        return table.build();
    }

    Pooled pooled() {
        return new Pooled(
                points.stream().map(p -> new double[] {p.x1, p.x2}).toArray(double[][]::new),
                points.stream().mapToDouble(Point::sign).toArray());
    }
}
