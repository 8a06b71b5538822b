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
import java.util.List;
import java.util.function.Consumer;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveInputStream;
import org.apache.poi.hssf.usermodel.HSSFCellStyle;
import org.apache.poi.hssf.usermodel.HSSFRow;
import org.apache.poi.hssf.usermodel.HSSFSheet;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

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

    @ParameterizedTest
    @ValueSource(
            strings = {"schemas.openxmlformats.org/spreadsheetml/2006/main", "purl.oclc.org/ooxml/spreadsheetml/main"})
    void aWorkbookNeedsNoStylesAndNoReferences(String namespace) throws IOException {
        String prefix = " xmlns:x='http://" + namespace + "'>";
        byte[] file = Samples.zip(
                "[Content_Types].xml",
                "<Types/>",
                "xl/workbook.xml",
                "<x:workbook" + prefix + "<x:sheets><x:sheet name='One'/></x:sheets></x:workbook>",
                "xl/sharedStrings.xml",
                "<sst><si><r><t>se</t></r><r><t>en</t></r><rPh><t>hint</t></rPh></si></sst>",
                "xl/worksheets/sheet1.xml",
                "<x:worksheet" + prefix + "<x:sheetData><x:row><x:c t='s'><x:v>0</x:v></x:c></x:row>"
                        + "<x:row><x:c t='d'><x:v>2024-01-31T18:00:00Z</x:v></x:c></x:row></x:sheetData></x:worksheet>");

        assertThat(lines(read(file))).containsExactly("seen", "45322.75");
        assertThat(lines(read(Samples.zip("book.xlsx", file)))).containsExactly("seen", "45322.75");
    }

    @Test
    void anOldWorkbookIsReadLikeANewOne() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (HSSFWorkbook book = new HSSFWorkbook()) {
            book.createSheet("Cover").createRow(0).createCell(0).setCellValue("Confidential");
            HSSFSheet sheet = book.createSheet("Patients");
            HSSFRow names = sheet.createRow(1);
            List<String> header = List.of("seen", "place", "dose", "town", "smoker");
            header.forEach(name -> names.createCell(header.indexOf(name)).setCellValue(name));
            HSSFRow row = sheet.createRow(2);
            row.createCell(0).setCellValue(LocalDate.of(2024, 1, 31));
            row.createCell(1).setCellValue(2139);
            for (int c = 0; c < 2; c++) {
                HSSFCellStyle style = book.createCellStyle();
                style.setDataFormat(book.createDataFormat().getFormat(c == 0 ? "dd.mm.yyyy" : "00000"));
                row.getCell(c).setCellStyle(style);
            }
            row.createCell(2).setCellValue(1.25);
            row.createCell(3).setCellValue("Zürich");
            row.createCell(4).setCellValue(true);
            sheet.createRow(4).createCell(2).setCellFormula("1+1");
            sheet.getRow(4).getCell(2).setCellValue(2);
            sheet.getRow(4).createCell(3).setCellFormula("\"Be\"&\"rn\"");
            sheet.getRow(4).getCell(3).setCellValue("Bern");
            book.write(bytes);
        }

        assertThat(lines(read(bytes.toByteArray())))
                .containsExactly("seen|place|dose|town|smoker", "45322|02139|1.25|Zürich|true", "||2|Bern|");
        assertThat(Samples.refusedMutations(bytes.toByteArray(), 100)).isPositive();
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
