package org.entente.svm.read;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.entente.svm.read.Samples.read;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Small files that could ask for hours of work, or for more stack or disk than there is. A reader that obliges never ends these tests. */
class CostlyFilesTest {
    private static final int LONG = 1_000_000;

    @Test
    void aLongLastCellWithoutSpacesIsNoRemark() {
        assertThat(read("a,b\nx,1\ny,2\n" + "z".repeat(LONG) + ",\n").table().rows())
                .isEqualTo(3);
    }

    @Test
    void aFirstLineThatNearlyLooksLikeLibsvmIsJudged() {
        assertThatThrownBy(() -> read("1:" + "#".repeat(LONG / 5) + "\u2028 x")).hasMessageContaining("index:value");
    }

    @Test
    void aLongFirstCellIsSearchedForAnAddressOnlyAtItsStart() {
        assertThatThrownBy(() -> read("a b c " + "@".repeat(LONG) + ",b\nx,y\n", "separator=comma", "columns=a,b,c"))
                .hasMessageContaining("2 cells");
    }

    @Test
    void aLongRunOfCombiningMarksIsACell() {
        assertThat(read("a,b\n1,x" + "\u0301\u0316".repeat(LONG / 2) + "\n")
                        .table()
                        .rows())
                .isEqualTo(1);
    }

    @Test
    void columnsNamedByTheSameLongNumberGetNamesOfTheirOwn() {
        String name = "3".repeat(20);

        assertThat(Samples.lines(read(name + "," + name + "\n1,2\n", "header=true")))
                .containsExactly(name + "|" + name + "_2", "1|2");
    }

    @Test
    void aWorkbookWithALongPathIsRefused() throws IOException {
        byte[] file = Samples.zip(
                "[Content_Types].xml", "", "_rels/.rels", "<r><Relationship Target='" + "x".repeat(LONG) + "'/></r>");

        assertThatThrownBy(() -> read(file)).hasMessageContaining("workbook is damaged");
    }

    @Test
    void shortRowsUnderAWideHeaderAreRefused() {
        String header = IntStream.range(0, 2000).mapToObj(c -> "c" + c).collect(Collectors.joining(",", "", "\n"));

        assertThatThrownBy(() -> read(header + "1,2\n".repeat(LONG), "header=true", "skip=0"))
                .hasMessageContaining("1 in 200 of the columns");
    }

    @Test
    void emptyJsonRowsAfterAWideOneAreRefused() {
        String wide =
                IntStream.range(0, 2000).mapToObj(c -> "\"c" + c + "\":1").collect(Collectors.joining(",", "{", "}\n"));

        assertThatThrownBy(() -> read(wide + "{}\n".repeat(LONG))).hasMessageContaining("1 in 200 of the columns");
    }

    @Test
    void aParquetFooterOfEndlessNestingIsDamage() {
        // In Thrift each of these bytes opens a struct within the last, under a field that Parquet does not have.
        byte[] footer = new byte[LONG];
        Arrays.fill(footer, (byte) 0xFC);
        byte[] file = ByteBuffer.allocate(LONG + 13)
                .put("PAR1\u0015".getBytes(UTF_8))
                .put(footer)
                .putInt(Integer.reverseBytes(LONG))
                .put("PAR1".getBytes(UTF_8))
                .array();

        assertThatThrownBy(() -> read(file)).hasMessageContaining("Parquet file is damaged");
    }
}
