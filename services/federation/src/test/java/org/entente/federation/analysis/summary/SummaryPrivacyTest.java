package org.entente.federation.analysis.summary;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.entente.svm.table.Table;
import org.entente.svm.table.TableBuilder;
import org.junit.jupiter.api.Test;

/** What a member can work out from the sums, once it has taken its own part off. */
class SummaryPrivacyTest {
    private record Patient(int site, Double dose, String ward, String outcome) {}

    @Test
    void noTwoOfASitesRanksAreOneOrTwoApartAndEachIsNearlyTrue() {
        var random = new Random(1);
        for (int run = 0; run < 500; run++) {
            int fewest = 3 + random.nextInt(4);
            int values = fewest + random.nextInt(60);
            int others = fewest + random.nextInt(60);
            var slices = List.of(new RoundedRanks(others, fewest), new RoundedRanks(values, fewest));
            NavigableMap<Integer, Long> answers = new TreeMap<>(Map.of(0, 0L, values, (long) values));
            for (int cut : random.ints(0, values + 1)
                    .distinct()
                    .limit(Math.min(40, values))
                    .toArray()) {
                long answer = RoundedRanks.answer(
                        slices, BigDecimal.valueOf(cut), new long[] {(long) cut * others / values, cut})[1];
                assertThat(Math.abs(answer - cut)).isLessThan(fewest);
                answers.put(cut, answer);
            }
            answers.headMap(values)
                    .forEach(
                            (cut, answer) -> assertThat(answers.higherEntry(cut).getValue() - answer)
                                    .matches(step -> step == 0 || step >= fewest));
        }
    }

    @Test
    void noLevelHasOneOrTwoRowsOutsideAMemberInAnyTableOrDifferenceOfTables() {
        int rests = 0;
        for (int seed = 0; seed < 60; seed++) {
            var random = new Random(seed);
            int members = 2 + random.nextInt(4);
            List<Patient> patients = draw(random, members);
            SummaryTable table = new SummarySites(tables(patients), "label", "outcome").table;
            assertThat(table.rows()).isEqualTo(patients.size());

            rests += checkLevels(table.columns(), patients, members);
            checkNumbers(table.columns(), table.rows());
            for (SummaryTable.ClassSummary type : table.classes()) {
                List<Patient> inClass = patients.stream()
                        .filter(patient -> patient.outcome().equals(type.label()))
                        .toList();
                checkLevels(type.columns(), inClass, members);
                checkNumbers(type.columns(), type.rows());
                // With the same levels in every class, and all of them in the whole table, a difference is again such a
                // cell.
                assertThat(shownLevels(type.columns()))
                        .isEqualTo(shownLevels(table.classes().get(0).columns()))
                        .isSubsetOf(shownLevels(table.columns()));
            }
        }
        assertThat(rests).isGreaterThan(20);
    }

    @Test
    void noSumDependsOnAnExtremeValueThatWouldShow() {
        SummarySites one = withDose(1e6);
        SummarySites other = withDose(3.7e8);

        assertThat(one.totals).usingRecursiveComparison().isEqualTo(other.totals);
        assertThat(one.column("dose").mean()).isNull();
        assertThat(one.column("dose").percentiles().get("50")).isCloseTo(50, within(2.0));
        assertThat(one.warnings).singleElement().asString().contains("dose", "extreme");
    }

    @Test
    void aValueThatIsCommonAtOneMemberAndRareElsewhereHasNoMean() {
        var common = new TableBuilder("flag");
        var rare = new TableBuilder("flag");
        IntStream.range(0, 100).forEach(row -> {
            common.row(row % 2);
            rare.row(row == 7 ? 1 : 0);
        });
        Table often = common.build();
        Table once = rare.build();

        assertThat(new SummarySites(List.of(often, once)).column("flag").mean()).isNull();
        assertThat(new SummarySites(List.of(often, once, often)).column("flag").mean())
                .isCloseTo(101.0 / 300, within(1e-12));
    }

    @Test
    void oneMissingNumberIsInNoCountAndNotInTheMeansDenominator() {
        SummarySites sites = withDose(null);
        SummaryTable.ColumnSummary dose = sites.column("dose");

        assertThat(dose.present()).isNull();
        assertThat(dose.missing()).isNull();
        assertThat(sites.totals).allSatisfy(total -> assertThat(total).doesNotContain(299));
        assertThat(dose.mean() * 300).isCloseTo(Math.rint(dose.mean() * 300), within(1e-6));
        assertThat(dose.mean()).isCloseTo(49.5, within(0.2));
    }

    @Test
    void aSingleValueOutsideAMemberIsInNoSum() {
        List<SummarySites> runs = Stream.of(12.5, 77.25)
                .map(only -> {
                    var full = new TableBuilder("dose", "x");
                    var sparse = new TableBuilder("dose", "x");
                    IntStream.range(0, 50).forEach(row -> {
                        full.row(row + 0.5, row % 7);
                        sparse.row(row == 3 ? only : null, row % 7);
                    });
                    return new SummarySites(List.of(full.build(), sparse.build()));
                })
                .toList();

        assertThat(runs.get(0).totals).usingRecursiveComparison().isEqualTo(runs.get(1).totals);
        assertThat(runs.get(0).column("dose").present()).isEqualTo(50);
    }

    @Test
    void withAGroupOnePersonsVisitsAreNoCell() {
        List<Table> tables = IntStream.range(0, 2)
                .mapToObj(site -> {
                    var table = new TableBuilder("who", "ward", "dose");
                    for (int row = 0; row < 240; row++) {
                        int person = row / 4;
                        boolean rare = site == 0 ? person < 10 : person == 0;
                        table.row(
                                "p" + person,
                                rare ? "burns" : List.of("east", "west").get(person % 2),
                                person == 59 ? 100 : person % 30);
                    }
                    return table.build();
                })
                .toList();
        var byRows = new SummarySites(tables, "exclude", List.of("who"));
        var byPeople = new SummarySites(tables, "group", "who");

        assertThat(shownLevels(byRows.table.columns())).contains("burns");
        assertThat(byRows.column("dose").histogram()).anyMatch(bin -> bin.from() != null && bin.from() > 30);
        assertThat(shownLevels(byPeople.table.columns())).hasSize(1).doesNotContain("burns");
        assertThat(byPeople.column("dose").histogram()).noneMatch(bin -> bin.from() != null && bin.from() > 30);
    }

    private static SummarySites withDose(Double odd) {
        return new SummarySites(IntStream.range(0, 3)
                .mapToObj(site -> {
                    var table = new TableBuilder("dose", "x");
                    IntStream.range(0, 100)
                            .forEach(row -> table.row(
                                    site == 1 && row == 99 ? odd : (Double) (double) (row * 37 % 100), row % 7));
                    return table.build();
                })
                .toList());
    }

    private static List<Patient> draw(Random random, int members) {
        List<Patient> patients = new ArrayList<>();
        double missing = random.nextInt(3) * 0.015;
        for (int site = 0; site < members; site++) {
            for (int row = 10 + random.nextInt(90); row > 0; row--) {
                patients.add(new Patient(
                        site,
                        random.nextDouble() < missing ? null : Math.exp(random.nextGaussian()),
                        random.nextDouble() < missing ? null : "ward " + (int) (-1.2 * Math.log(random.nextDouble())),
                        row % 3 == 0 ? "ill" : "well"));
            }
        }
        return patients;
    }

    private static List<Table> tables(List<Patient> patients) {
        Map<Integer, TableBuilder> sites = new TreeMap<>();
        patients.forEach(
                patient -> sites.computeIfAbsent(patient.site(), site -> new TableBuilder("dose", "ward", "outcome"))
                        .row(patient.dose(), patient.ward(), patient.outcome()));
        return sites.values().stream().map(TableBuilder::build).toList();
    }

    private static List<String> shownLevels(List<SummaryTable.ColumnSummary> columns) {
        return columns.stream()
                .flatMap(column -> column.levels().stream())
                .map(SummaryTable.LevelCount::level)
                .filter(Objects::nonNull)
                .toList();
    }

    /** Gives 1 if the table has a rest. */
    private static int checkLevels(List<SummaryTable.ColumnSummary> columns, List<Patient> patients, int members) {
        List<String> shown = shownLevels(columns);
        SummaryTable.ColumnSummary ward = columns.stream()
                .filter(column -> column.name().equals("ward"))
                .findFirst()
                .orElse(null);
        if (ward == null) {
            return 0;
        }
        for (SummaryTable.LevelCount cell : ward.levels()) {
            List<Patient> inCell = patients.stream()
                    .filter(patient -> cell.level() == null
                            ? patient.ward() == null || !shown.contains(patient.ward())
                            : cell.level().equals(patient.ward()))
                    .toList();
            if (cell.level() != null) {
                assertThat(cell.count()).isEqualTo(inCell.size());
            }
            assertThat(cell.count()).isNotIn(1L, 2L);
            // Whether the rest holds the missing cells depends on the class, unless their count is shown.
            for (int member = 0; member < members && (cell.level() != null || ward.missing() != null); member++) {
                int reader = member;
                long own = inCell.stream()
                        .filter(patient -> patient.site() == reader && patient.ward() != null)
                        .count();
                assertThat(cell.count() - own).isNotIn(1L, 2L);
            }
        }
        long counted =
                ward.levels().stream().mapToLong(SummaryTable.LevelCount::count).sum();
        assertThat(patients.size() - counted).isNotIn(1L, 2L);
        return shown.size() < ward.levels().size() ? 1 : 0;
    }

    private static void checkNumbers(List<SummaryTable.ColumnSummary> columns, long rows) {
        columns.stream().filter(SummaryTable.ColumnSummary::numeric).forEach(dose -> {
            assertThat(dose.histogram()).allMatch(bin -> bin.count() >= 3);
            assertThat(dose.missing()).isNotIn(1L, 2L);
            assertThat(rows
                            - dose.histogram().stream()
                                    .mapToLong(SummaryTable.HistogramBin::count)
                                    .sum())
                    .isNotIn(1L, 2L);
        });
    }
}
