package org.entente.acceptance.model;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.entente.svm.encode.Encoding;
import org.entente.svm.encode.Feature;
import org.entente.svm.model.Calibration;
import org.entente.svm.model.Model;
import org.entente.svm.model.Multiclass;
import org.entente.svm.model.Target;
import org.entente.svm.table.Table;
import org.entente.svm.table.TableBuilder;

/** Random models, which reach the ties and disagreements that trained ones rarely do, and awkward rows for them. */
final class Samples {
    static final int ROWS = 200;

    /** One column is near 1e9, one has the name of an output, and one is unscaled with gaps. */
    static final List<Feature> COLUMNS = List.of(
            new Feature.Numeric("time", 1e9, 3),
            new Feature.Level("ward", "east"),
            new Feature.Level("ward", "wëst"),
            new Feature.Numeric("scores", 0.5, 0.25),
            new Feature.Numeric("dose (mg)", 0, 1, 0.7));

    private Samples() {}

    static Model model(Encoding encoding, List<String> classes, Multiclass multiclass) {
        Random random = new Random(classes.size());
        Target target = Target.of("y", classes, List.of(), multiclass);
        int size = target.contrasts().size();
        List<double[]> classifiers = Stream.generate(
                        () -> random.doubles(encoding.width() + 1, -1, 1).toArray())
                .limit(size)
                .toList();
        classifiers.forEach(v -> v[v.length - 1] /= 10);
        List<Calibration.Sigmoid> sigmoids = Stream.generate(
                        () -> new Calibration.Sigmoid(3 * random.nextDouble(), random.nextGaussian()))
                .limit(size)
                .toList();
        return new Model(encoding, target, classifiers, new Calibration(sigmoids));
    }

    static Table columns() {
        Random random = new Random(1);
        String[] wards = {"east", "wëst", "unseen", null};
        TableBuilder table = new TableBuilder("dose (mg)", "ward", "time", "scores");
        for (int row = 0; row < ROWS; row++) {
            Double dose = row % 5 == 0 ? null : random.nextGaussian();
            Double time = row % 7 == 0 ? null : 1e9 + random.nextInt(13) - 6;
            table.row(dose, wards[random.nextInt(wards.length)], time, random.nextDouble());
        }
        return table.build();
    }

    /** Some of six indexes in each row. */
    static Table indexes(int first) {
        Random random = new Random(2);
        TableBuilder table = TableBuilder.indexed();
        for (int row = 0; row < ROWS; row++) {
            int[] indexes = IntStream.range(first, first + 6)
                    .filter(index -> random.nextBoolean())
                    .toArray();
            table.entries(1, indexes, random.doubles(indexes.length, -2, 2).toArray());
        }
        return table.build();
    }
}
