package org.entente.svm.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.entente.svm.read.Samples.column;
import static org.entente.svm.read.Samples.file;
import static org.entente.svm.read.Samples.lines;
import static org.entente.svm.read.Samples.numbers;
import static org.entente.svm.read.Samples.read;

import java.nio.charset.StandardCharsets;
import java.util.List;
import org.entente.svm.table.Column;
import org.entente.svm.table.Column.Content;
import org.entente.svm.table.Levels;
import org.entente.svm.table.Names;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Limits, codes, identifiers and dates: cells that look like one thing and are another. */
class CellKindsTest {
    @Test
    void aLaboratoryLimitIsItsNumberAndAGuess() {
        Reading reading = read("n;crp\n1;<0,5\n2;> 89\n3;≤ 3\n4;>=7\n5;12,25\n");

        assertThat(column(reading, 1).type()).isEqualTo(Column.Type.NUMBER);
        assertThat(numbers(reading, 1)).containsExactly(0.5, 89.0, 3.0, 7.0, 12.25);
        assertThat(reading.guesses())
                .anyMatch(guess ->
                        guess.reason().contains("crp") && guess.reason().contains("limit"));
        assertThat(reading.warnings()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"<30|>30|NO", "<65|>=65|<65", "<=50K|>50K|>50K", ">7|>8|Norm", "Oct-19|20-29|30-39"})
    void bandsStayLevels(String cells) {
        Reading reading = read("band\n" + cells.replace('|', '\n'));

        assertThat(column(reading, 0).type()).isEqualTo(Column.Type.TEXT);
        assertThat(String.join("|", lines(reading))).isEqualTo("band|" + cells);
        assertThat(reading.warnings()).isEmpty();
    }

    @Test
    void aMeasurementWithWordsAmongItIsNoIdentifier() {
        Reading reading = read(file("x,y", 300, i -> (i % 8 == 7 ? "hemolysed" + i : i * 1.25) + ",a"));

        assertThat(column(reading, 0).leftOut()).isFalse();
        assertThat(reading.warnings()).singleElement().asString().contains("'x' is read as text");
    }

    @ParameterizedTest
    @CsvSource({
        "x, 250.10|0389|389|250.1|038.9",
        "x, 428|250.00|V58|250.0",
        "x, 10001|02139",
        "zip, 10001|94110",
        "ICD9_CODE, 250.10|250.1|12E3",
        "diag_2, 428|250",
        "RACE_CD, 1|3",
        "drug_concept_id, 1112807|1125315"
    })
    void codesKeepEveryDigit(String name, String cells) {
        Reading reading = read(name + "\n" + cells.replace('|', '\n'));

        assertThat(column(reading, 0)).isEqualTo(new Column(name, Column.Type.TEXT, 0, Content.CODES));
        assertThat(String.join("|", lines(reading))).isEqualTo(name + "|" + cells);
    }

    @Test
    void aCodeIsRecognizedHoweverLateItShows() {
        Reading reading = read(file("x", 3000, i -> i == 2999 ? "V58" : 250 + i % 20 + ".10"));

        assertThat(lines(reading)).startsWith("x", "250.10").endsWith("V58");
        assertThat(lines(read(file("x", 3000, i -> i == 2999 ? "02139" : "1000" + i % 7))))
                .endsWith("02139");
    }

    @ParameterizedTest
    @CsvSource({
        "age, 045|063",
        "month, 01|12",
        "x, 0012.50|0130.25",
        "x, -5|07",
        "age_at_diagnosis, 45|63",
        "n_dx, 1|2",
        "CD4, 350|1200",
        "child_num, 0|3"
    })
    void paddedAmountsAndCountsStayNumbers(String name, String cells) {
        Reading reading = read(name + "\n" + cells.replace('|', '\n'));

        assertThat(column(reading, 0)).isEqualTo(new Column(name, Column.Type.NUMBER, 0, Content.VALUES));
        assertThat(lines(reading).get(1)).isEqualTo(Names.spell(Double.parseDouble(cells.split("\\|", -1)[0])));
    }

    @Test
    void theOptionNumbersMakesAmountsOfCodes() {
        assertThat(lines(read("zip\n02139\n", "numbers=zip"))).endsWith("2139");
    }

    @Test
    void codesThatPandasWroteAsFloatsMatchWholeOnes() {
        assertThat(lines(read("ward_code,y\n7.0,a\n,b\n12.0,a\n"))).containsExactly("ward_code|y", "7|a", "|b", "12|a");
    }

    @Test
    void identifiersAreLeftOutHoweverOftenTheyRepeatAndStayReadable() {
        Reading reading = read(file(
                "Fallnummer,ref,key,patient_nbr,telephone",
                60,
                i -> "00" + i / 4 + ",MRN700000" + i / 4 + "," + (9_007_199_254_740_993L + 2L * i) + "," + 7 * (i / 4)
                        + "," + (i % 2 == 0 ? "none" : "private")));

        assertThat(reading.table().columns())
                .extracting(Column::leftOut)
                .containsExactly(true, true, true, true, false);
        assertThat(lines(reading).get(1)).isEqualTo("000|MRN7000000|9007199254740993|0|none");
        assertThat(lines(read("{\"id\": 9007199254740993}"))).endsWith("9007199254740993");
    }

    @Test
    void anIndexOfPandasIsLeftOutEvenIfItRestarts() {
        assertThat(column(read(file(",age", 40, i -> i % 10 + ",50")), 0).leftOut())
                .isTrue();
        assertThat(column(read(file("Unnamed: 0,age", 40, i -> i % 10 + ",50")), 0)
                        .leftOut())
                .isTrue();
    }

    /** A spreadsheet shows 31 January 2024 as 45322. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            31JAN2024|45322
            31jan24|45322
            31JAN2024:18:00:00|45322.75
            31jan2024 18:00:00|45322.75
            31-JAN-24 06.00.00.000000 PM|45322.75
            31-JAN-24 07.00.00.000000000 PM +01:00|45322.75
            2024-01-31-18.00.00.000000|45322.75
            20240131|45322
            Feb-2024|45323
            February 2024|45323
            Feb-24|45323
            2024-02|45323
            02/2024|45323
            2024m2|45323
            2024Q2|45383
            18:00:00|0.75
            6:00 AM|0.25
            """)
    void exportedDatesBecomeDays(String date, double days) {
        Reading reading = read("n;seen_date\n1;" + date);

        assertThat(numbers(reading, 1)).containsExactly(days);
        assertThat(column(reading, 1).content()).isEqualTo(Content.DATES);
    }

    @Test
    void oneRefusalNamesEveryColumnThatNeedsAnOption() {
        String file =
                file("a,b,c,d", 40, i -> i == 9 ? "high,low,01/02/2024,1" : 3 * i + "," + 5 * i + ",01/02/2024,1");

        assertThatThrownBy(() -> read(file))
                .hasMessageContainingAll("'high'", "'low'", "text=a,b.", "'c'", "dateOrder=dmy");
        assertThat(read(file, "text=a,b", "dateOrder=dmy").table().rows()).isEqualTo(40);
    }

    @Test
    void moreRowsAreReadAsTheStoredOnesWere() {
        List<Column> stored = List.of(
                new Column("x", Column.Type.TEXT, 0, Content.CODES),
                new Column("zip", Column.Type.NUMBER, 0, Content.VALUES),
                new Column("date", Column.Type.NUMBER, 0, Content.VALUES),
                new Column("when", Column.Type.NUMBER, 0, Content.DATES));
        byte[] batch = "x,zip,date,when\n250.10,02139,20240131,20240131\n".getBytes(StandardCharsets.UTF_8);

        Reading reading = TableReader.read(batch, ReadOptions.NONE.forMoreRowsOf(stored));

        assertThat(reading.table().columns()).isEqualTo(stored);
        assertThat(lines(reading).get(1)).startsWith("250.10|2139|");
        assertThat(List.of(numbers(reading, 2), numbers(reading, 3)))
                .containsExactly(List.of(20240131.0), List.of(45322.0));
    }

    @Test
    void codesStayApartAsLevelsAndLabelsStillMatch() {
        List<String> spellings = List.of("389", "0389", "250.1", "250.10", "v58", "V58");
        Levels codes = new Levels(Levels.unionOfCodes(spellings).names());

        assertThat(codes.names()).containsExactly("250.1", "250.10", "0389", "389", "V58");
        assertThat(spellings.stream().map(codes::indexOf)).containsExactly(3, 2, 0, 1, 4, 4);
        assertThat(codes.indexOf("00389")).isNegative();
        assertThat(Levels.union(spellings).names()).containsExactly("250.1", "0389", "V58");
        assertThat(new Levels(List.of("0", "1")).indexOf("1.0")).isEqualTo(1);
    }
}
