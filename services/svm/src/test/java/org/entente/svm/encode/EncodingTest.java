package org.entente.svm.encode;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.entente.svm.linear.Rows;
import org.entente.svm.linear.RowsBuilder;
import org.entente.svm.table.Table;
import org.entente.svm.table.TableBuilder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EncodingTest {
    private static final Encoding PATIENTS = new Encoding(
            List.of(
                    new Feature.Numeric("Age", 50, 10),
                    new Feature.Level("ward", "1"),
                    new Feature.Level("ward", "East")),
            false,
            null);
    private static final List<Feature> PLANE = List.of(new Feature.Numeric("x", 0, 1), new Feature.Numeric("y", 0, 1));

    @Test
    void columnsAndLevelsMatchByNameHoweverTheyAreSpelt() {
        Table table = new TableBuilder("extra", "WARD", "age")
                .row("x", "east", 70)
                .row("y", "unknown", null)
                .row("z", null, 45)
                .build();
        assertThat(encode(PATIENTS, table)).isDeepEqualTo(new double[][] {{2, 0, 1}, {0, 0, 0}, {-0.5, 0, 0}});
    }

    @Test
    void aTextColumnThatLooksNumericStillMatchesItsLevels() {
        Table table = new TableBuilder("age", "ward").row(50, 1.0).build();
        assertThat(encode(PATIENTS, table)[0]).containsExactly(0, 1, 0);
    }

    @Test
    void aColumnIsKeptAsSpeltIfALevelWouldBeReadAsANumber() {
        List<Feature> levels = List.of(
                new Feature.Level("Ward", "east"),
                new Feature.Level("dose", "1.5"),
                new Feature.Level("code", "2"),
                new Feature.Level("code", "1,5"));
        assertThat(new Encoder(new Encoding(levels, false, null)).spelledColumns())
                .containsOnly("code");
    }

    @Test
    void aTableThatDoesNotFitIsRefusedWithTheCause() {
        assertThatThrownBy(() -> encode(PATIENTS, new TableBuilder("age").row(1).build()))
                .isInstanceOf(TableMismatch.class)
                .hasMessageContaining("lack the column 'ward'");
        Table text = new TableBuilder("age", "ward")
                .row(1, "East")
                .row("secret", "East")
                .build();
        assertThatThrownBy(() -> encode(PATIENTS, text))
                .hasMessageContaining("'age' holds text in row 2")
                .hasMessageNotContaining("secret");
    }

    @Test
    void anIndexKeepsItsNameAndAnUnknownOneIsIgnored() {
        Table table = TableBuilder.indexed()
                .entries(1, new int[] {0, 2, 9}, new double[] {5, 7, 11})
                .build();
        assertThat(encode(new Encoding(Feature.indexes(1, 3), true, null), table)[0])
                .containsExactly(0, 7, 0);
        List<Feature> scaled = List.of(new Feature.Numeric("1", 4, 2), new Feature.Numeric("2", 1, 3));
        assertThat(encode(new Encoding(scaled, true, null), table)[0]).containsExactly(-2, 2);
    }

    @Test
    void columnsNamedByIndexStandForALibsvmRow() {
        Encoding encoding = new Encoding(Feature.indexes(0, 3), true, null);
        assertThat(encode(encoding, new TableBuilder("2", "0").row(7, 5).build())[0])
                .containsExactly(5, 0, 7);
        assertThatThrownBy(() -> encode(encoding, new TableBuilder("age").row(7).build()))
                .hasMessageContaining("'age' is no index");
    }

    @ParameterizedTest
    @ValueSource(ints = {20_000, 20_001})
    void randomFeaturesEstimateTheKernel(int count) {
        Table table = new TableBuilder("x", "y").row(0.5, -1).row(1.5, 0).build();
        double[][] z = encode(new Encoding(PLANE, false, new RandomFeatures(0.4, count, 7)), table);
        assertThat(dot(z[0], z[0])).isCloseTo(1, within(1e-3));
        assertThat(dot(z[0], z[1])).isCloseTo(Math.exp(-0.4 * 2), within(0.02));
    }

    @Test
    void landmarksGiveTheExactKernel() {
        Landmarks points = new Landmarks(0.4, List.of(new double[] {1, 2}, new double[] {0, 0}));
        double[][] z = encode(
                new Encoding(PLANE, false, points),
                new TableBuilder("x", "y").row(1, 0).build());
        assertThat(z[0]).containsExactly(new double[] {Math.exp(-1.6), Math.exp(-0.4)}, within(1e-15));
    }

    private static double dot(double[] a, double[] b) {
        return IntStream.range(0, a.length).mapToDouble(i -> a[i] * b[i]).sum();
    }

    private static double[][] encode(Encoding encoding, Table table) {
        Rows rows = encoding.encode(table, RowsBuilder::new);
        double[][] dense = new double[rows.count()][];
        for (int row = 0; row < dense.length; row++) {
            double[] v = new double[rows.features() + 1];
            rows.addTo(row, 1, v);
            dense[row] = Arrays.copyOf(v, rows.features());
        }
        return dense;
    }
}
