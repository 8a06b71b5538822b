package org.entente.svm.internal.predict;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.DoubleStream;
import org.entente.svm.encode.Encoding;
import org.entente.svm.encode.Feature;
import org.entente.svm.table.TableBuilder;
import org.junit.jupiter.api.Test;

class InputWarningsTest {
    private static final Feature AGE = new Feature.Numeric("v", 50, 10);

    @Test
    void aLongTailIsNormalUnlessNoTrainingRowCouldHaveLainThere() {
        DoubleStream usual = DoubleStream.generate(() -> 55).limit(70_000);
        double[] values =
                DoubleStream.concat(usual, DoubleStream.of(Double.NaN, 250)).toArray();
        assertThat(warnings(AGE, 10_000, values)).isEmpty();
        assertThat(warnings(AGE, 100, values))
                .singleElement()
                .asString()
                .contains("'v'", "1 of 70002 rows, first in row 70002");
    }

    @Test
    void aRareFlagIsNeverFar() {
        assertThat(warnings(new Feature.Numeric("v", 0.002, Math.sqrt(0.002 * 0.998)), 5000, 1))
                .isEmpty();
    }

    @Test
    void withoutScalingTheMeanIsTheYardstick() {
        Feature glucose = new Feature.Numeric("v", 0, 1, 5.5);
        assertThat(warnings(glucose, 500, 4, 21)).isEmpty();
        assertThat(warnings(glucose, 500, 99, 140)).singleElement().asString().contains("2 of 2 rows");
        assertThat(warnings(new Feature.Numeric("v", 0, 1, 2), 500, -60, 45, 80))
                .isEmpty();
    }

    private static List<String> warnings(Feature feature, long trainingRows, double... values) {
        TableBuilder table = new TableBuilder("V");
        DoubleStream.of(values).forEach(value -> table.row(Double.isNaN(value) ? null : (Object) value));
        return new InputWarnings(new Encoding(List.of(feature), false, null), trainingRows).about(table.build());
    }
}
