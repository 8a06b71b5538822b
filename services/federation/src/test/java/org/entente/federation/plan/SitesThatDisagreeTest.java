package org.entente.federation.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.entente.federation.plan.Generated.near;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.entente.svm.encode.Feature;
import org.entente.svm.read.TableReader;
import org.entente.svm.table.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Sites whose files mean different things are told so, and sites of different patients are left in peace. */
class SitesThatDisagreeTest {
    private static final String QUICK = "'label': 'y', 'tolerance': 0.5";

    private interface Cell {
        Object of(int site, int row, Random random);
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource({
        "glucose in mg/dL,        5.5, 0.25, 18,    0,  standard, another unit",
        "the same without scaling, 5.5, 0.25, 18,   0,  none,     another unit",
        "pounds,                  75,  0.18, 2.205, 0,  standard, another unit",
        "metres,                  170, 0.06, 0.01,  0,  standard, another unit",
        "Fahrenheit,              37,  0.02, 1.8,   32, standard, another unit",
        "a skewed value in mg/L,  2,   0.8,  10,    0,  standard, another unit",
        "a fraction,              40,  0.3,  0.01,  0,  none,     percentage",
        "a percentage,            0.4, 0.3,  100,   0,  standard, percentage",
        "zeros for unmeasured,    240, 0.2,  0,     0,  standard, is 0 in 100%",
        "zeros without scaling,   240, 0.2,  0,     0,  none,     is 0 in 100%"
    })
    void onlyTheSiteWithOtherNumbersIsWarned(
            String name, double size, double spread, double factor, double shift, String scaling, String words) {
        Rehearsal session = session(3, ", 'scaling': '" + scaling + "'", (site, row, random) -> {
            double value = size * Math.exp(spread * random.nextGaussian());
            return site == 2 ? factor * value + shift : value;
        });
        assertThat(session.run().warnings()).isEmpty();
        assertThat(session.notes.get(2).warnings).singleElement().asString().contains("'v'", words);
        assertThat(session.notes.get(0).warnings).isEmpty();
        assertThat(session.notes.get(1).warnings).isEmpty();
    }

    @Test
    void unitsAreNoticedWhenTheSitesAreEvenlyDividedOrAMemberIsOld() {
        Rehearsal even = session(4, "", (site, row, random) -> (site < 2 ? 1 : 18) * (5.5 + random.nextGaussian()));
        even.run();
        assertThat(even.notes.get(0).warnings).singleElement().asString().contains("'v'", "another unit");

        Rehearsal old = session(
                        3,
                        ", 'scaling': 'none'",
                        (site, row, random) -> (site < 2 ? 1 : 18) * (5.5 + random.nextGaussian()))
                .inFirstVersion();
        old.run();
        assertThat(old.notes.get(2).warnings).singleElement().asString().contains("'v'", "another unit");
    }

    @Test
    void theLastSiteIsToldOfGapsAndOfAWiderSpread() {
        assertWarned((site, row, random) -> site == 2 ? null : random.nextGaussian(), "empty in all");
        assertWarned((site, row, random) -> site == 2 && row > 1 ? null : random.nextGaussian(), "empty in nearly all");
        assertWarned((site, row, random) -> site == 2 ? null : random.nextBoolean() ? "east" : "west", "empty in all");
        assertWarned(
                (site, row, random) -> site == 2 && row % 4 == 0 ? 0 : 120 + 15 * random.nextGaussian(), "is 0 in 25%");
        assertWarned((site, row, random) -> (site == 2 ? 1000 : 1) * random.nextGaussian(), "another unit");
    }

    @Test
    void differentPatientsRaiseNoWarning() {
        List<Cell> columns = List.of(
                (site, row, random) -> 45 + 14 * site + 9 * random.nextGaussian(),
                (site, row, random) -> Math.exp(0.4 * site + random.nextGaussian()),
                (site, row, random) -> 1995 + 10 * site + random.nextInt(3),
                (site, row, random) -> site == 2 || random.nextInt(10) == 0 ? 0 : 1,
                (site, row, random) -> random.nextInt(3) == 0 ? 0 : 38 + 4 * random.nextGaussian(),
                (site, row, random) -> "ward " + (char) ('a' + 5 * site + random.nextInt(5)),
                (site, row, random) ->
                        row < 4 ? (site == 0 ? "clerk" : "pilot") : random.nextBoolean() ? "cook" : "nurse");
        for (Cell column : columns) {
            Rehearsal session = session(3, ", 'holdout': 0.2", column);
            session.run();
            assertThat(session.notes)
                    .allSatisfy(site -> assertThat(site.warnings).isEmpty());
        }
    }

    @ParameterizedTest
    @CsvSource({"female male, F M", "never former current, never ex current", "female male, W W"})
    void allAreWarnedOfLevelsThatOneSiteSpellsItsOwnWay(String usual, String odd) {
        assertThat(session(3, "", (site, row, random) -> pick(site == 2 ? odd : usual, random))
                        .run()
                        .warnings())
                .singleElement()
                .asString()
                .contains("'v'", "at site-1, site-2;", "at site-3");
    }

    @ParameterizedTest
    @CsvSource({
        "0 1,    0 1,   1 2,               true",
        "0 1,    0 1,   negative positive, true",
        "0 1,    0 0,   -1 1,              true",
        "0 1 2,  0 1 2, 1 2 3,             true",
        "0 1,    no yes, false true,       false",
        "ant bee, ant cat, ant ant,        false",
        "1 2 3,  1 2,   2 3,               false"
    })
    void allAreWarnedOfLabelCodesThatDiffer(String first, String second, String third, boolean warned) {
        List<String> codes = List.of(first, second, third);
        List<Table> tables = Generated.sites(3, 60, "x,y", (site, row, random) ->
                new Object[] {random.nextGaussian(), pick(codes.get(site), random)});
        assertThat(new Rehearsal(QUICK, tables).run().warnings())
                .filteredOn(warning -> warning.contains("The label 'y' has different values"))
                .hasSize(warned ? 1 : 0);
    }

    @Test
    void codesThatLostTheirZerosAtOneSiteAreStillLevels(@TempDir Path folder) throws IOException {
        List<Table> tables = new ArrayList<>();
        for (String codes : List.of("0389 4019", "0389 4019", "389 4019")) {
            Random random = new Random(tables.size());
            StringBuilder file = new StringBuilder("v,y\n");
            IntStream.range(0, 60).forEach(row -> file.append(pick(codes, random) + "," + row % 2 + "\n"));
            tables.add(TableReader.read(Files.writeString(folder.resolve(tables.size() + ".csv"), file)));
        }
        Trained trained = new Rehearsal(QUICK, tables).run();
        assertThat(trained.model().encoding().features())
                .containsExactly(new Feature.Level("v", "0389"), new Feature.Level("v", "4019"));
        assertThat(trained.warnings()).anyMatch(warning -> warning.contains("plain numbers at site-3"));
    }

    @ParameterizedTest
    @CsvSource({"wdbc, diagnosis", "spam, spam", "mammography, calcification"})
    void thePublicCasesAreQuiet(String name, String label) {
        Rehearsal session = new Rehearsal("'label': '" + label + "', 'tolerance': 0.05", SharedCases.sites(name));
        session.run();
        assertThat(session.notes).allSatisfy(site -> assertThat(site.warnings).isEmpty());
    }

    @Test
    void theHeartHospitalsHearOnlyOfTheirZeroCholesterol() {
        Rehearsal session = new Rehearsal("'label': 'disease', 'tolerance': 0.05", SharedCases.sites("heart"));
        assertThat(session.run().warnings()).isEmpty();
        assertThat(session.notes.subList(0, 2))
                .allSatisfy(site -> assertThat(site.warnings).isEmpty());
        assertThat(session.notes.subList(2, 4))
                .allSatisfy(site ->
                        assertThat(site.warnings).singleElement().asString().contains("'chol' is 0"));
    }

    private static void assertWarned(Cell column, String words) {
        Rehearsal session = session(3, "", column);
        assertThat(session.run().warnings()).isEmpty();
        assertThat(session.notes.get(2).warnings).singleElement().asString().contains("'v'", words);
    }

    private static Rehearsal session(int sites, String fields, Cell column) {
        return new Rehearsal(QUICK + fields, Generated.sites(sites, 120, "x,v,y", (site, row, random) ->
                new Object[] {near(row % 2, random), column.of(site, row, random), row % 2}));
    }

    private static String pick(String choices, Random random) {
        List<String> all = List.of(choices.split(" "));
        return all.get(random.nextInt(all.size()));
    }
}
