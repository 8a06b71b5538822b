package org.entente.federation.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.entente.federation.plan.Generated.near;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.entente.svm.encode.Feature;
import org.entente.svm.table.Table;
import org.entente.svm.table.TableBuilder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** However the rows are spread and spelt, a session gives the model that LIBSVM finds on all of them. */
class PooledModelTest {
    private final Pooled pooled = new Pooled();

    private static Trained train(String fields, List<Table> tables) {
        return new Rehearsal(fields, tables).run();
    }

    private Object[] row(int type, Object label, double x, double z) {
        pooled.add(type == 1, x, z);
        return new Object[] {x, z, label};
    }

    @Test
    void everySiteHoldsOneClass() {
        var tables = Generated.sites(
                3,
                60,
                "x,z,y",
                (site, row, random) -> row(site % 2, site % 2, near(site % 2, random), near(site % 2, random)));
        pooled.standardised(2).assertSolvedBy(train("'label': 'y'", tables), false);
    }

    @Test
    void columnsComeInAnotherOrderAndSpellingAtEachSite() {
        Table first = Generated.table(
                0,
                60,
                "größe,z,y",
                (site, row, random) -> row(row % 2, row % 2, near(row % 2, random), random.nextDouble()));
        Table second = Generated.table(1, 60, "Y,Z,GRO\u0308SSE", (site, row, random) -> {
            Object[] cells = row(row % 2, row % 2, near(row % 2, random), random.nextDouble());
            return new Object[] {cells[2], cells[1], cells[0]};
        });
        pooled.standardised(2).assertSolvedBy(train("'label': 'y'", List.of(first, second)), false);
    }

    @ParameterizedTest
    @CsvSource({"0,1,0.0,1.0", "-1,+1,-1,1", "no,yes,NO,Yes", "no,yes,N,Y", "0,1,false,TRUE", "ill,well,Ill.,WELL."})
    void labelsAreSpeltDifferently(String no, String yes, String otherNo, String otherYes) {
        String[][] labels = {{no, yes}, {otherNo, otherYes}};
        var tables = Generated.sites(
                2,
                50,
                "x,z,y",
                (site, row, random) ->
                        row(row % 2, labels[site][row % 2], near(row % 2, random), near(row % 2, random)));
        pooled.standardised(2).assertSolvedBy(train("'label': 'y'", tables), false);
    }

    @ParameterizedTest
    @CsvSource({"0.1,0", "1e9,1", "1e-9,1e-10", "1e15,1", "-1e-30,1e-31"})
    void aColumnIsConstantHugeOrTiny(double centre, double step) {
        var tables = Generated.sites(
                3,
                70,
                "x,z,y",
                (site, row, random) -> row(
                        row % 2, row % 2, near(row % 2, random), centre + step * (random.nextInt(4) + 2 * (row % 2))));
        Trained trained = train("'label': 'y'", tables);
        pooled.standardised(2).assertSolvedBy(trained, false);
        if (step == 0) {
            assertThat(trained.model().encoding().features().get(1)).isEqualTo(new Feature.Numeric("z", centre, 1));
        }
    }

    @Test
    void aColumnIsEmptyAtOneSiteAndPatchyAtAnother() {
        var tables = Generated.sites(
                3,
                60,
                "x,z,y",
                (site, row, random) -> row(
                        row % 2,
                        row % 2,
                        near(row % 2, random),
                        row % 3 < site ? near(row % 2, random) + 9 : Double.NaN));
        pooled.standardised(2).assertSolvedBy(train("'label': 'y'", tables), false);
    }

    @Test
    void aLevelIsCommonAtOneSiteOnlyAndAnotherAtNone() {
        var tables = Generated.sites(3, 60, "x,ward,y", (site, row, random) -> {
            String ward = row < 2 ? "rare" : row == 2 || (site == 2 && row % 4 == 1) ? "east" : "west";
            double x = near(row % 2, random);
            pooled.add(row % 2 == 1, x, ward.equals("east") ? 1 : 0, ward.equals("west") ? 1 : 0);
            return new Object[] {x, ward, row % 2};
        });
        Trained trained = train("'label': 'y'", tables);
        assertThat(trained.model().encoding().features())
                .endsWith(new Feature.Level("ward", "east"), new Feature.Level("ward", "west"));
        pooled.standardised(1).assertSolvedBy(trained, false);
    }

    @ParameterizedTest
    @ValueSource(strings = {"none", "standard"})
    void oneSiteAloneUsesIndexZero(String scaling) {
        Random random = new Random(3);
        List<Table> tables = new ArrayList<>();
        for (int site = 0; site < 3; site++) {
            TableBuilder table = TableBuilder.indexed();
            for (int row = 0; row < 50; row++) {
                double[] values = {near(row % 2, random), near(row % 2, random)};
                double[] dense = new double[4];
                dense[site] = values[0];
                dense[3] = values[1];
                pooled.add(row % 2 == 1, dense);
                table.entries(row % 2, new int[] {site, 3}, values);
            }
            tables.add(table.build());
        }
        pooled.standardised(scaling.equals("none") ? 0 : 4)
                .assertSolvedBy(train("'scaling': '" + scaling + "'", tables), false);
    }

    @ParameterizedTest
    @ValueSource(strings = {"one-vs-rest", "one-vs-one"})
    void aClassIsAtOneSiteOnly(String multiclass) {
        boolean pairs = multiclass.equals("one-vs-one");
        List<Pooled> problems =
                IntStream.range(0, 3).mapToObj(k -> new Pooled()).toList();
        var tables = Generated.sites(3, 60, "x,z,y", (site, row, random) -> {
            int type = row % (site == 1 ? 3 : 2);
            double[] cells = {near(type, random), near(type % 2, random)};
            for (int k = 0; k < 3; k++) {
                if (!pairs || type != k) {
                    problems.get(k).add(type == (k + 1) % 3, cells);
                }
            }
            return new Object[] {cells[0], cells[1], "class " + type};
        });
        Trained trained = train("'label': 'y', 'scaling': 'none', 'multiclass': '" + multiclass + "'", tables);
        assertThat(trained.model().target().classes()).containsExactly("class 0", "class 1", "class 2");
        assertThat(trained.objective())
                .isCloseTo(problems.stream().mapToDouble(Pooled::optimum).sum(), withinPercentage(0.1));
    }

    @Test
    void positiveLabelsStandAgainstTheRestEvenAnUnnamedRest() {
        var tables = Generated.sites(
                3,
                60,
                "x,z,y",
                (site, row, random) -> row(
                        row % 2,
                        row % 2 == 1 ? "abc".charAt(site) + "" : "other " + row,
                        near(row % 2, random),
                        random.nextDouble()));
        pooled.standardised(2).assertSolvedBy(train("'label': 'y', 'positiveLabels': ['A', 'b', 'c']", tables), false);
    }

    @Test
    void balancedWeightsComeFromTheFederationsCounts() {
        var tables = Generated.sites(2, 400, "x,z,y", (site, row, random) -> {
            int type = row % (site == 0 ? 100 : 2) == 0 ? 1 : 0;
            return row(type, type, near(type, random), near(type, random));
        });
        pooled.standardised(2).assertSolvedBy(train("'label': 'y', 'classWeight': 'balanced'", tables), true);
    }

    @ParameterizedTest
    @ValueSource(strings = {"'overlap': 'key', 'exclude': ['held']", "'copies': 'held', 'exclude': ['key']"})
    void aRowThatSeveralSitesHoldCountsOnce(String sharing) {
        Random random = new Random(5);
        List<Object[]> people = IntStream.range(0, 120)
                .mapToObj(person -> row(person % 2, person % 2, near(person % 2, random), near(person % 2, random)))
                .toList();
        var tables = Generated.sites(3, 60, "x,z,y,key,held", (site, row, unused) -> {
            int person = row < 30 ? row : 30 * site + row;
            Object[] cells = people.get(person);
            return new Object[] {cells[0], cells[1], cells[2], "P" + person, row < 30 ? 3 : 1};
        });
        Trained trained = train("'label': 'y', " + sharing, tables);
        assertThat(trained.rows()).isEqualTo(120);
        pooled.standardised(2).assertSolvedBy(trained, false);
    }

    @Test
    void fourHospitalsReachTheKnownOptimum() {
        Trained trained = train("'label': 'disease'", SharedCases.sites("heart"));
        assertThat(trained.rows()).isEqualTo(920);
        assertThat(trained.objective()).isCloseTo(387.528032, within(0.39));
    }
}
