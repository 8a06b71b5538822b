package org.entente.svm.read;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.entente.svm.read.Samples.lines;
import static org.entente.svm.read.Samples.read;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveInputStream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;

class WorkbookTest {
    private static final String HEADER = "<row r=\"1\"><c r=\"A1\" t=\"inlineStr\"><is><t>a</t></is></c></row>";

    @Test
    void theTableIsFoundOnTheFullestSheetBelowItsTitle() throws IOException {
        byte[] file = workbook(book -> {
            book.newWorksheet("Cover").value(0, 0, "Confidential");
            Worksheet sheet = book.newWorksheet("Patients");
            sheet.value(0, 1, "Ward 3");
            String[] names = {"seen", "dose", "smoker", "note"};
            for (int c = 0; c < names.length; c++) {
                sheet.value(2, 1 + c, names[c]);
            }
            sheet.value(3, 1, LocalDate.of(2024, 1, 31));
            sheet.style(3, 1).format("dd/mm/yyyy").set();
            sheet.value(3, 2, 1.234);
            sheet.style(3, 2).format("0.0 \"daily\";[Red]0").set();
            sheet.value(3, 3, true);
            sheet.value(3, 4, "=1+1");
            sheet.value(5, 1, "2024-02-01");
            sheet.value(5, 2, "7");
        });

        Reading reading = read(file);

        assertThat(lines(reading)).containsExactly("seen|dose|smoker|note", "45322|1.234|true|=1+1", "45323|7||");
        assertThat(reading.guesses()).extracting(Guess::value).contains("xlsx", "Patients", "2");
        assertThat(lines(read(file, "sheet=cover"))).containsExactly("Confidential");
        assertThatThrownBy(() -> read(file, "sheet=x")).hasMessageContaining("[Cover, Patients]");
    }

    @Test
    void aFormulaGivesItsSavedValue() throws IOException {
        byte[] file = withSheet(
                HEADER + "<row r=\"2\"><c r=\"A2\"><f>1+1</f><v>2</v></c></row>"
                        + "<row r=\"3\"><c r=\"A3\" t=\"e\"><f>1/0</f><v>#DIV/0!</v></c></row>"
                        + "<row r=\"4\"><c r=\"A4\" t=\"str\"><f>\"3\"</f><v>3</v></c><c r=\"B4\" t=\"str\"><f>\"\"</f><v></v></c></row>");

        assertThat(lines(read(file))).containsExactly("a", "2", "", "3");
        assertThat(read(file).warnings()).anyMatch(warning -> warning.contains("without a value"));
    }

    @Test
    void bombsAndDamageAreRefused() throws IOException {
        byte[] whole = withSheet(HEADER);

        assertThatThrownBy(() -> read(withSheet("<row></row>".repeat(2_000_000))))
                .hasMessageContaining("bomb");
        assertThatThrownBy(() -> read(withSheet("<row>" + "<c/>".repeat(2_000_000))))
                .hasMessageContaining("4 MiB");
        assertThatThrownBy(() -> read(withSheet("<row r=\"1\"><c r=\"ZZZZZZ1\"/></row>")))
                .hasMessageContaining("last column");
        assertThatThrownBy(() -> read(withSheet("<row><c"))).hasMessageContaining("damaged");
        assertThatThrownBy(() -> read(Arrays.copyOf(whole, whole.length / 2))).hasMessageContaining("damaged");
    }

    private static byte[] workbook(Consumer<Workbook> content) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (Workbook book = new Workbook(bytes, "test", "1.0")) {
            content.accept(book);
        }
        return bytes.toByteArray();
    }

    private static byte[] withSheet(String rows) throws IOException {
        byte[] sheet = ("<worksheet><sheetData>" + rows + "</sheetData></worksheet>").getBytes(UTF_8);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (var in = new ZipArchiveInputStream(new ByteArrayInputStream(
                        workbook(book -> book.newWorksheet("One").value(0, 0, "a"))));
                var out = new ZipOutputStream(bytes)) {
            for (ZipEntry part = in.getNextEntry(); part != null; part = in.getNextEntry()) {
                out.putNextEntry(new ZipEntry(part.getName()));
                out.write(part.getName().endsWith("sheet1.xml") ? sheet : in.readAllBytes());
            }
        }
        return bytes.toByteArray();
    }
}
