package org.entente.svm.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.entente.svm.read.Samples.column;
import static org.entente.svm.read.Samples.file;
import static org.entente.svm.read.Samples.lines;
import static org.entente.svm.read.Samples.read;
import static org.entente.svm.read.Samples.zip;

import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The shapes that programs give an export, around the same six rows. */
class ExportLayoutsTest {
    private static final String HEADER = "age,dose,ward\n";
    private static final String ROWS = "63,1.5,north\n41,2,south\n57,0.5,north\n48,7,south\n52,3,north\n39,4,south\n";
    private static final List<String> TABLE =
            (HEADER + ROWS).replace(',', '|').lines().toList();

    static Stream<String> layouts() {
        return Stream.of(
                HEADER + "---,----,----\n" + ROWS + "\n(6 rows affected)\n",
                (HEADER + "-----+-----+-----\n" + ROWS + "(6 rows)\n").replace(",", " | "),
                HEADER + "Age in years,Dose,Ward of stay\n" + ROWS,
                HEADER + "How old are you?,Daily dose,Where\n{QID1},{QID2},{QID3}\n" + ROWS,
                HEADER + ROWS + "\nSource: the wards\nPrinted by the office, page one\n",
                HEADER + ROWS + "Total,18,\nAll figures are provisional,,\n",
                (HEADER + ROWS).replaceAll("[^,\n]+", "'$0'"),
                HEADER + ROWS.replaceAll("north|south", "'$0'"),
                (HEADER + ROWS).replace("\n", ",\n").replace("2,south,", "2,south,ask her"));
    }

    @ParameterizedTest
    @MethodSource("layouts")
    void everyLayoutGivesTheSameTable(String file) {
        assertThat(lines(read(file))).isEqualTo(TABLE);
    }

    @Test
    void whatIsLeftOutIsReported() {
        assertThat(read(HEADER + ROWS + "Source: x\nEnd\n").warnings())
                .singleElement()
                .asString()
                .contains("line 8", "footer=0");
        assertThat(read(file("a,b,", 2000, i -> "1,2," + (i == 1500 ? "check" : "")))
                        .warnings())
                .singleElement()
                .asString()
                .contains("without a name", "line 1502");
    }

    @Test
    void aLastRowThatIsMerelySparseIsData() {
        assertThat(lines(read("ward,age,dose\nnorth,63,1\nsouth,41,2\nnorth,,\n")))
                .endsWith("north||");
        assertThat(lines(read(HEADER + ROWS + "<18,,\n"))).endsWith("<18||");
    }

    @Test
    void repeatedNamesAreNumbered() {
        assertThat(lines(read("Done?,a,Done?,done?\nx,1,y,z\n"))).startsWith("Done?|a|Done?.1|done?.2");
    }

    @Test
    void aHeaderThatIsOneShortMeansRowNames() {
        Reading reading = read("\"age\" \"sex\"\n\"7\" 63 \"m\"\n\"ann\" 41 \"f\"\n\"19\" 50 \"f\"\n");

        assertThat(lines(reading)).startsWith("column1|age|sex", "7|63|m");
        assertThat(column(reading, 0).leftOut()).isTrue();
    }

    @Test
    void shortRowsArePaddedWithAWarning() {
        Reading reading = read("age,dose,ward,note\n" + ROWS.replace("2,south", "2,south,seen"));

        assertThat(lines(reading)).startsWith("age|dose|ward|note", "63|1.5|north|", "41|2|south|seen");
        assertThat(reading.warnings()).singleElement().asString().contains("too few cells", "5, the first in line 2");
    }

    @Test
    void aFirstRowWhoseValueRecursIsData() {
        assertThat(read("ham\tsee you\nspam\tfree prize\nham\tat noon\nham\tfine\n")
                        .table()
                        .rows())
                .isEqualTo(4);
        assertThat(read("<0.5,no\n3.5,yes\n<0.5,no\n7,yes\n").table().rows()).isEqualTo(4);
        assertThat(lines(read(file("smoker,ward", 8, i -> i % 2 == 0 ? "smoker,a" : "never,b"))))
                .startsWith("smoker|ward");
    }

    @Test
    void monthsAndBandsCanBeNames() {
        assertThat(lines(read("town,Jan-2020,<18\nBern,5,9\nChur,4,7\n"))).startsWith("town|Jan-2020|<18");
    }

    @Test
    void apostrophesAreNoQuotes() {
        assertThat(lines(read("n,town\n1,'s-Hertogenbosch\n2,L'Aquila\n")))
                .endsWith("1|'s-Hertogenbosch", "2|L'Aquila");
    }

    @Test
    void aZipGivesItsOneTable() throws IOException {
        byte[] damaged = zip("a.csv", HEADER + ROWS);
        // The checksum in the archive's directory, which has 51 bytes here and is followed by 22.
        damaged[damaged.length - 22 - 51 + 16] ^= 1;

        assertThat(lines(read(zip("x/a.csv", HEADER + ROWS, "__MACOSX/._a.csv", "?", "README.txt", "Hello"))))
                .isEqualTo(TABLE);
        assertThatThrownBy(() -> read(zip("a.csv", ROWS, "b.csv", ROWS))).hasMessageContainingAll("'a.csv'", "'b.csv'");
        assertThatThrownBy(() -> read(zip("a.zip", zip("a.csv", ROWS)))).hasMessageContaining("within a zip");
        assertThatThrownBy(() -> read(zip("a.csv", HEADER + " ".repeat(20 << 20))))
                .hasMessageContaining("bomb");
        assertThatThrownBy(() -> read(damaged)).hasMessageContaining("damaged");
    }

    @ParameterizedTest
    @CsvSource({
        "<stata_dta><header>, Stata",
        "HEADER RECORD*******LIBRARY, SAS transport",
        "'% A note\n@RELATION x\n', ARFF",
        "'RDX3\nX', of R"
    })
    void aFormatThatIsNotReadIsNamed(String start, String name) {
        assertThatThrownBy(() -> read(start)).hasMessageContainingAll(name, "CSV");
    }
}
