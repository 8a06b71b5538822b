package org.entente.federation.analysis.summary;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.entente.svm.table.Table;
import org.entente.svm.table.TableBuilder;
import org.junit.jupiter.api.Test;

class SummaryFiguresTest {
    @Test
    void theFiguresAreThoseOfThePooledRowsAndEachSiteKeepsItsOwn() {
        var random = new Random(1);
        List<double[]> all = new ArrayList<>();
        List<Table> tables = new ArrayList<>();
        for (int site = 0; site < 3; site++) {
            var table = new TableBuilder("far", "skewed", "score", "constant", "sex", "sick");
            for (int row = 0; row < 400; row++) {
                double[] cells = {
                    1e9 + site + random.nextGaussian(),
                    1e-9 * Math.exp(random.nextGaussian() / 2),
                    random.nextInt(7) / 10.0,
                    0.1,
                    row % 4 == 0 ? 1 : 0
                };
                all.add(cells);
                table.row(
                        cells[0],
                        cells[1],
                        row < 20 ? null : cells[2],
                        cells[3],
                        row % 5 == 0 ? "f" : "m",
                        row % 4 == 0 ? "ill" : "well");
                cells[2] = row < 20 ? Double.NaN : cells[2];
            }
            tables.add(table.build());
        }

        var sites = new SummarySites(tables, "label", "sick");

        assertThat(sites.warnings).isEmpty();
        assertThat(sites.table.rows()).isEqualTo(1200);
        for (int at = 0; at < 3; at++) {
            int column = at;
            assertFigures(sites.table.columns().get(at), all.stream().mapToDouble(row -> row[column]));
            assertFigures(
                    sites.table.classes().get(0).columns().get(at),
                    all.stream().filter(row -> row[4] == 1).mapToDouble(row -> row[column]));
            assertFigures(
                    sites.own.get(2).columns().get(at), all.stream().skip(800).mapToDouble(row -> row[column]));
        }
        assertThat(sites.column("score").missing()).isEqualTo(60);
        assertThat(sites.column("score").percentiles().get("50")).isEqualTo(0.3);
        assertThat(sites.column("constant").deviation()).isZero();
        assertThat(sites.column("constant").percentiles().values()).containsOnly(0.1);
        assertThat(sites.column("sex").levels())
                .containsExactly(
                        new SummaryTable.LevelCount("f", 240, List.of()),
                        new SummaryTable.LevelCount("m", 960, List.of()));
    }

    @Test
    void columnsAndWhereChooseWhatIsDescribed() {
        var sites = new SummarySites(
                List.of(counting(100), counting(60)),
                "columns",
                List.of("x"),
                "where",
                List.of(Map.of("column", "x", "op", "<", "value", 40)));

        assertThat(sites.table.rows()).isEqualTo(80);
        assertThat(sites.table.columns())
                .singleElement()
                .extracting(SummaryTable.ColumnSummary::mean)
                .isEqualTo(20.0);
    }

    @Test
    void aPercentileNeedsThreeRowsBeyondIt() {
        assertThat(new SummarySites(List.of(counting(15), counting(15)))
                        .column("x")
                        .percentiles())
                .containsOnlyKeys("25", "50", "75");
    }

    @Test
    void aFilterThatLeavesOutOneRowEndsWithThatCause() {
        assertThatThrownBy(() -> new SummarySites(
                        List.of(counting(50), counting(60)),
                        "where",
                        List.of(Map.of("column", "x", "op", "!=", "value", 55.5))))
                .hasMessageContainingAll("site-2", "min-rows", "leaves out");
    }

    @Test
    void aFieldOfTrainingIsRefusedByName() {
        assertThatThrownBy(() -> new SummarySites(List.of(counting(50)), "holdout", 0.2))
                .hasMessageStartingWith("holdout does not go with");
    }

    private static Table counting(int rows) {
        var table = new TableBuilder("x", "y");
        IntStream.range(0, rows).forEach(row -> table.row(row + 0.5, row % 7));
        return table.build();
    }

    private static void assertFigures(SummaryTable.ColumnSummary shown, DoubleStream cells) {
        double[] values = cells.filter(Double::isFinite).sorted().toArray();
        double mean = DoubleStream.of(values).average().orElseThrow();
        double deviation = Math.sqrt(DoubleStream.of(values)
                        .map(value -> (value - mean) * (value - mean))
                        .sum()
                / (values.length - 1));
        assertThat(shown.present()).isEqualTo(values.length);
        assertThat(shown.mean()).isCloseTo(mean, within(1e-6 * deviation));
        assertThat(shown.deviation()).isCloseTo(deviation, within(1e-6 * deviation));
        assertThat(shown.histogram().stream()
                        .mapToLong(SummaryTable.HistogramBin::count)
                        .sum())
                .isEqualTo(values.length);
        assertThat(shown.percentiles()).hasSize(5).allSatisfy((percent, value) -> {
            int rank = (int) Math.round((values.length - 1) * Double.parseDouble(percent) / 100);
            assertThat(value).isBetween(values[rank - 7] - 0.02 * deviation, values[rank + 7]);
        });
    }
}
