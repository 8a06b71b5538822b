package org.entente.federation.algorithm.auto;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.entente.federation.flow.Topic;
import org.entente.federation.memory.Lockstep;
import org.entente.federation.plan.Rehearsal;
import org.entente.federation.plan.SharedCases;
import org.entente.svm.table.Table;
import org.entente.svm.table.TableBuilder;
import org.entente.svm.table.Tables;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the summed matrices, and their differences, show of single rows. */
class SecondMomentsTest {
    private static final String FIELDS = "'label': 'y', 'scaling': 'none', 'tolerance': 1e-4";
    private static final double READABLE = 0.99;

    @ParameterizedTest(name = "{0}")
    @CsvSource({"a level that one row has, 1, 1, 0", "a level of three rows, 3, 1, 0", "an outlier, 1, 8, 0.001"})
    void aFeatureThatAFewRowsDominateHasNoLine(String what, int rows, double theirs, double others) {
        Cloud cloud = Cloud.draw(5, 600, 20, 0.5);
        Random random = new Random(5);
        cloud.rows().forEach(row -> row[0] = others * random.nextGaussian());
        cloud.rows().subList(600 - rows, 600).forEach(row -> row[0] = theirs);

        Onlooker onlooker = new Onlooker(FIELDS, cloud.split(3));

        assertThat(onlooker.matrices()).hasSizeGreaterThan(2);
        assertThat(Onlooker.withheld(onlooker.matrices().get(0)[1])).isFalse();
        assertThat(Onlooker.withheld(onlooker.matrices().get(0)[0])).as(what).isTrue();
        Table planted = new Cloud(cloud.rows().subList(600 - rows, 600)).table();
        assertUnreadable(onlooker, planted);
    }

    /** Twelve rows are enough for the first matrix, but later bands weigh them very unequally. */
    @Test
    void aLineThatWasShownOnceGivesNoRowAwayLater() {
        Cloud cloud = Cloud.draw(6, 600, 20, 0.5);
        cloud.rows().forEach(row -> row[0] = 0);
        cloud.rows().subList(588, 600).forEach(row -> row[0] = 1);
        Onlooker onlooker = new Onlooker(FIELDS, cloud.split(3));
        assertThat(Onlooker.withheld(onlooker.matrices().get(0)[0])).isFalse();
        assertUnreadable(onlooker, new Cloud(cloud.rows().subList(588, 600)).table());
    }

    @Test
    void tooFewRowsAFeatureMeansNoLinesAtAll() {
        assertThat(longestSum(200)).isEqualTo(21 * 20 / 2);
        assertThat(longestSum(199)).as("one vector of 21").isEqualTo(21);
    }

    @Test
    void noDigitCanBeRead() {
        List<Table> sites = SharedCases.sites("mnist-2v9");
        assertUnreadable(new Onlooker("'C': 0.2", sites), Tables.concat(sites));
    }

    /** With few features, or rows that are nearly one feature alone, some rows lie along a line by chance. */
    @ParameterizedTest
    @CsvSource({"spam, spam", "mammography, calcification"})
    void rowsThatTookNoPartMatchAsOftenAsThoseThatDid(String name, String label) {
        List<Table> sites = SharedCases.sites(name);
        List<Table> inside = sites.stream().map(site -> everyOther(site, 0)).toList();
        List<Table> outside = sites.stream().map(site -> everyOther(site, 1)).toList();
        Onlooker onlooker = new Onlooker("'label': '" + label + "'", inside);

        long members = matches(onlooker, inside);
        long strangers = matches(onlooker, outside);

        assertThat((double) members - strangers).isLessThanOrEqualTo(3 * Math.sqrt((double) members + strangers));
    }

    private static int longestSum(int rows) {
        Rehearsal session = new Rehearsal(
                "'label': 'y', 'maxRounds': 2", Cloud.draw(7, rows, 20, 0.5).split(3));
        IntSummaryStatistics lengths = new IntSummaryStatistics();
        session.observer = new Lockstep.Observer() {
            @Override
            public void summed(Topic topic, double[][] totals) {
                Arrays.stream(totals)
                        .filter(total -> topic == Topic.MATRIX)
                        .forEach(total -> lengths.accept(total.length));
            }
        };
        session.run();
        return lengths.getMax();
    }

    private static long matches(Onlooker onlooker, List<Table> sites) {
        return Arrays.stream(onlooker.likeness(onlooker.matrices(), Tables.concat(sites)))
                .filter(cosine -> cosine > READABLE)
                .count();
    }

    private static Table everyOther(Table table, int first) {
        var half = new TableBuilder(
                table.columns().stream().map(column -> column.name()).toList());
        var cursor = table.cursor();
        for (int row = 0; cursor.next(); row++) {
            if (row % 2 == first) {
                half.row(IntStream.range(0, table.columns().size())
                        .mapToObj(cursor::number)
                        .toArray());
            }
        }
        return half.build();
    }

    private static void assertUnreadable(Onlooker onlooker, Table rows) {
        for (List<double[][]> seen : List.of(onlooker.matrices(), onlooker.differences())) {
            double best = Arrays.stream(onlooker.likeness(seen, rows)).max().orElseThrow();

            assertThat(best).isPositive().isLessThan(READABLE);
        }
    }
}
