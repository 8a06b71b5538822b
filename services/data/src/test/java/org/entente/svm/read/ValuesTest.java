package org.entente.svm.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.entente.svm.read.Samples.lines;
import static org.entente.svm.read.Samples.read;

import java.math.BigDecimal;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.entente.svm.table.Column;
import org.entente.svm.table.Cursor;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ValuesTest {
    @Test
    void numbersAreRoundedAsTheJdkRoundsThem() {
        Random random = new Random(2);
        List<String> numbers = Stream.generate(
                        () -> BigDecimal.valueOf(random.nextLong() >> random.nextInt(64), random.nextInt(40) - 10))
                .map(number -> random.nextBoolean() ? number.toString() : number.toPlainString())
                .limit(20_000)
                .toList();

        Cursor row = read("x\n" + String.join("\n", numbers)).table().cursor();

        for (String number : numbers) {
            row.next();
            assertThat(row.number(0)).as(number).isEqualTo(Double.parseDouble(number));
        }
    }

    /** A spreadsheet shows 31 January 2024 as 45322. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            2024-01-31|45322
            2024/1/31|45322
            31/01/2024|45322
            1/31/2024|45322
            31.01.2024|45322
            31-Jan-24|45322
            January 31, 2024|45322
            2024-01-31T18:00:00Z|45322.75
            2024-01-31 23:30:00.000+05:30|45322.75
            1/31/2024 6:00 PM|45322.75
            """)
    void datesBecomeDays(String date, String days) {
        Reading reading = read("n;seen\n1;" + date);

        assertThat(lines(reading)).endsWith("1|" + days);
        assertThat(reading.table().columns().get(1).content()).isEqualTo(Column.Content.DATES);
    }

    @Test
    void oneClearCellSettlesTheOthers() {
        assertThat(lines(read("a;b\n01/02/2024;31/01/2024"))).endsWith("45323|45322");
        assertThat(lines(read("a;b\n1.234;0,5"))).endsWith("1234|0.5");
        assertThat(lines(read("a;b\n1,234;x\n12,5;x"))).contains("1.234|x");
    }

    @Test
    void anOptionSettlesWhatNoCellDoes() {
        assertThat(lines(read("a;b\n01/02/2024;1,234", "dateOrder=mdy", "decimal=point")))
                .endsWith("45293|1234");
    }

    @Test
    void aPlaceholderIsMissingAmongNumbersAndALevelAmongWords() {
        Reading reading = read("dose,harm\n1,none\nnone,mild\n2,NA\n");

        assertThat(lines(reading)).containsExactly("dose|harm", "1|none", "|mild", "2|");
        assertThat(reading.table().columns()).extracting(Column::missing).containsExactly(1, 1);
    }

    @Test
    void optionsKeepCellsAsTheyAre() {
        assertThat(lines(read("zip,land\n08123,NA\n", "text=ZIP", "notMissing=NA")))
                .endsWith("08123|NA");
    }

    @Test
    void trueAndFalseAreLevelsThatAlsoCountAsNumbers() {
        Reading reading = read("n,smoker\n1,TRUE\n2,no\n");
        Cursor row = reading.table().cursor();
        row.next();

        assertThat(reading.table().columns().get(1).fitsNumber()).isTrue();
        assertThat(row.text(1)).isEqualTo("TRUE");
        assertThat(row.number(1)).isEqualTo(1);
    }

    @Test
    void codesMixedWithWordsAreTextWithAWarning() {
        Reading reading = read("n,children\n1,0\n2,1\n3,4+\n");

        assertThat(lines(reading)).endsWith("2|1", "3|4+");
        assertThat(reading.warnings()).singleElement().asString().contains("'children'", "line 4");
    }

    @Test
    void aNulAmongDigitsIsNoDecimalMark() {
        assertThat(Samples.lines(
                        Samples.read("code,n\n1\u00005,1\n123456789012\u00003,2\n", "encoding=utf-8", "header=true")))
                .containsExactly("code|n", "1\u00005|1", "123456789012\u00003|2");
    }
}
