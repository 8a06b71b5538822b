package org.entente.svm.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.entente.svm.read.Samples.file;
import static org.entente.svm.read.Samples.lines;
import static org.entente.svm.read.Samples.numbers;
import static org.entente.svm.read.Samples.read;
import static org.entente.svm.read.Samples.refusedMutations;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** SPSS files that R's haven wrote (see statistics/write.R), and pyreadstat's samples, which SPSS and SAS wrote. */
class StatisticsFilesTest {
    @ParameterizedTest
    @ValueSource(strings = {"visits.sav", "visits-plain.sav", "visits.zsav"})
    void spssGivesLabelsDatesAndMissingCodes(String name) throws IOException {
        assertThat(lines(read(own(name))))
                .containsExactly(
                        "sex|pain|income_last_year|seen|zip|town",
                        "male|0|1234.5|45322|02139|Aaaaaaaüü",
                        "féminin|4|||10001|Zürich",
                        "féminin|10||45323||" + "é".repeat(200),
                        "male||70000|21915|02139|Bern");
        assertThat(numbers(read(own(name), "numbers=sex"), 0)).containsExactly(1.0, 2.0, 2.0, 1.0);
        assertThat(refusedMutations(own(name), 60)).isPositive();
    }

    @ParameterizedTest
    @CsvSource({
        "sample.sas7bdat, sample.csv",
        "sample_bincompressed.sas7bdat, sample.csv",
        "sample.sav, sample.csv",
        "sample_missing.sav, sample_missing.csv"
    })
    void theSamplesMatchTheirCsv(String name, String csv) throws IOException {
        byte[] file = Files.readAllBytes(shared(name));
        Reading reading = read(file, "numbers=*");
        Reading expected = read(Files.readAllBytes(shared(csv)));

        assertThat(lines(reading).get(0)).isEqualTo(lines(expected).get(0));
        assertThat(lines(reading).get(1)).startsWith("a|");
        for (int c = 1; c < expected.table().columns().size(); c++) {
            assertThat(numbers(reading, c)).isEqualTo(numbers(expected, c));
        }
        assertThat(refusedMutations(file, 40)).isPositive();
    }

    @Test
    void aSasFileWithPagesOfNoLengthOrWithoutItsEndIsRefused() throws IOException {
        byte[] whole = Files.readAllBytes(shared("sample.sas7bdat"));
        byte[] endless = whole.clone();
        Arrays.fill(endless, 200, 208, (byte) 0);

        assertThatThrownBy(() -> read(endless)).hasMessageContainingAll("SAS", "damaged");
        assertThatThrownBy(() -> read(Arrays.copyOf(whole, whole.length - 100)))
                .hasMessageContainingAll("SAS", "damaged");
    }

    private static byte[] own(String name) throws IOException {
        try (InputStream in = StatisticsFilesTest.class.getResourceAsStream("/statistics/" + name)) {
            return in.readAllBytes();
        }
    }

    private static Path shared(String name) {
        Path file = Path.of(System.getProperty("entente.data"), "raw", "readers", "statistics", name);
        assumeTrue(Files.exists(file), file + " is absent. Name the shared data with -Dentente.data.");
        return file;
    }
}
