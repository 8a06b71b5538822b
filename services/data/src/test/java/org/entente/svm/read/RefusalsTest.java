package org.entente.svm.read;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.entente.svm.read.Samples.gzip;
import static org.entente.svm.read.Samples.read;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class RefusalsTest {
    private static final String MEASURED =
            IntStream.range(0, 1500).mapToObj(i -> "x;" + 3 * i + "\n").collect(Collectors.joining("", "a;b\n", ""));

    @TempDir
    Path folder;

    static Stream<Arguments> faults() {
        return Stream.of(
                arguments(" \n", 1, 1, "empty"),
                arguments("a,b\n1,2\n4,5\n3", 4, 2, "cut short"),
                arguments("a,b,c\n1,2,3\nPage 2\n4,5,6\n", 3, 2, "1 cells"),
                arguments("a,b\r\n\"x\r\ny\",2\r\n3,4,5\r\n", 4, 3, "3 cells"),
                arguments("a,b,c\n1,2\n3,4\n5,6\n", 2, 3, "2 cells"),
                arguments("1,2\n3,4,5\n6,7,8\n9,1,2\n", 2, 3, "3 cells"),
                arguments("a,b\n1,\"x\n2,y\n", 2, 2, "never closed"),
                arguments("a,b\n1,2\n3,-1e200\n", 3, 2, "column 'b' is too large"),
                arguments("a,born\n1,19800131\n2,19811231\n3,99999999\n", 4, 2, "holds dates"),
                arguments("{\"a\": {\"0\": 1, \"1\": 2}, \"b\": {\"0\": 3, \"1\": 4}}", 1, 1, "orient='records'"),
                arguments("{\"0\": {\"a\": 1}, \"1\": {\"a\": 3}}", 1, 1, "orient='records'"),
                arguments("a;b\nx;1.234\n", 2, 2, "decimal=comma"),
                arguments("a,b\nx,\"1,234\"\n", 2, 2, "decimal=point"),
                arguments("a,b\nx,01/02/2024\n", 2, 2, "dateOrder=dmy"),
                arguments("a,b\nx,2024-01-02\ny,45000\n", 3, 2, "holds dates"),
                arguments("a,b\nx,1\ny,1e999\n", 3, 2, "finite"),
                arguments(MEASURED + "x;about 7\n", 1502, 2, "text=b"),
                arguments(MEASURED + "x;1,234\nx;1,5\n", 1502, 2, "decimal=comma"),
                arguments(MEASURED + "x;1.5\nx;1,5\n", 1503, 2, "'1,5'"),
                arguments("1 1:2\n-1 2:x\n", 2, 2, "index:value"),
                arguments("1 1:2\n-1 2:1 2:3\n", 2, 3, "repeats"),
                arguments("1 99999999999:2\n", 1, 2, "limit"),
                arguments("{\"a\": 1}\n{\"a\": [1]}\n", 2, 7, "list"),
                arguments("{\"a\": 1}\n{\"a\": 1, \"A\": 2}\n", 2, 15, "twice"),
                arguments("{\"rows\": [], \"x\": 1}", 1, 14, "'x'"),
                arguments("{\"rows\": [[1]]}", 1, 11, "object"),
                arguments("{\"a\": 1}\n{\"a\": ", 2, 7, "not valid JSON"));
    }

    @ParameterizedTest(name = "{3}")
    @MethodSource("faults")
    void aFaultIsNamedWithItsPlace(String file, long line, int column, String words) {
        UnreadableFile refusal = catchThrowableOfType(UnreadableFile.class, () -> read(file));

        assertThat(refusal).hasMessageContaining(words);
        assertThat(List.of(refusal.line(), refusal.column()))
                .as(refusal.getMessage())
                .containsExactly(line, column);
    }

    @Test
    void anEncodingThatCannotBeToldIsAskedFor() {
        byte[] russian = "n,city\n1,Москва\n".getBytes(Charset.forName("windows-1251"));
        byte[] mixed = "n,city\n1,Z\u00C3\u00BCrich\n2,Z\u00FCrich\n".getBytes(ISO_8859_1);

        assertThatThrownBy(() -> read(russian)).hasMessageContainingAll("line 2", "encoding=");
        assertThatThrownBy(() -> read(mixed)).hasMessageContainingAll("line 3, column 4", "utf-8");
    }

    @Test
    void otherFormatsAndCutFilesAreNamed() {
        byte[] whole = gzip(MEASURED);

        assertThatThrownBy(() -> read("%PDF-1.7")).hasMessageContaining("PDF");
        assertThatThrownBy(() -> read(new byte[100])).isInstanceOf(UnreadableFile.class);
        assertThatThrownBy(() -> read(Arrays.copyOf(whole, whole.length - 9))).hasMessageContaining("cut short");
        assertThatThrownBy(() -> read(MEASURED, "text=c")).hasMessageContaining("the columns are a, b");
    }

    /** The input never ends, so a reader without the limit would not return. */
    @ParameterizedTest
    @ValueSource(strings = {"x", "x,", "x;", "\"x\n", "1 1:1 ", "{\"a\":", "1,2\n"})
    void anEndlessFileMeetsALimitAndLeavesNothing(String piece) {
        InputStream endless = new InputStream() {
            private int at;

            @Override
            public int read() {
                return piece.charAt(at++ % piece.length());
            }

            @Override
            public int read(byte[] bytes, int offset, int length) {
                IntStream.range(offset, offset + length).forEach(i -> bytes[i] = (byte) read());
                return length;
            }
        };

        assertThatThrownBy(() -> TableReader.read(
                        endless, ReadOptions.NONE, new ReadLimits(5 << 20, 25_000), folder.resolve("t")))
                .isInstanceOf(UnreadableFile.class);
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void aGzipBombIsRefused() {
        assertThatThrownBy(() -> read(gzip("a,b\n" + " ".repeat(20 << 20)))).hasMessageContaining("bomb");
    }

    @Test
    void aFullDiskIsNotBlamedOnTheFile() throws IOException {
        assumeTrue(Files.exists(Path.of("/dev/full")), "This system has no device that is always full.");
        Path target = Files.createSymbolicLink(folder.resolve("t"), Path.of("/dev/full"));

        assertThatThrownBy(() -> TableReader.read(new ByteArrayInputStream(gzip(MEASURED)), ReadOptions.NONE, target))
                .isInstanceOf(IOException.class);
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void noMutationOfAFileDoesMoreThanGetItRefused() {
        List<String> files = List.of(
                "Title\nday;cost;ok\n31.01.2024;1.234,5;ja\n1 Feb 2024 10:00;(3);\"n\"\"\"\nTotal;1;\n",
                ",a,b\n0,1/31/24,$1e3\n1,NA,5%\n",
                "# c\n1 qid:1 3:1 1:2 # x\n-1 2:.5\n",
                "{\"rows\": [{\"a\": {\"b\": 1.5}, \"c\": \"2024-01-02T03:04:05+01:00\"}, {\"c\": null}]}");
        byte[] alphabet = ",;\t \n\r\"#:.-/019eT{}[]\0é".getBytes(UTF_8);
        Random random = new Random(3);
        int refused = 0;
        for (int run = 0; run < 1000; run++) {
            byte[] file = files.get(run % files.size()).getBytes(UTF_8);
            for (int changes = 1 + random.nextInt(4); changes > 0; changes--) {
                file[random.nextInt(file.length)] = alphabet[random.nextInt(alphabet.length)];
            }
            try {
                Reading reading = read(run % 3 == 0 ? Arrays.copyOf(file, random.nextInt(file.length)) : file);
                assertThat(Samples.lines(reading)).hasSize(reading.table().rows() + 1);
            } catch (UnreadableFile e) {
                refused++;
            }
        }
        assertThat(refused).isBetween(100, 900);
    }

    @Test
    void aGzipFileThatIsDamagedOrCutAtItsStartIsRefusedAsSuch() {
        byte[] whole = gzip("a,b\n1,2\n");
        for (int length = 2; length < whole.length; length++) {
            byte[] cut = Arrays.copyOf(whole, length);
            assertThatThrownBy(() -> read(cut)).hasMessageContaining("compression is damaged");
        }
        whole[whole.length - 1] ^= 1;
        assertThatThrownBy(() -> read(whole)).hasMessageContaining("compression is damaged");
    }
}
