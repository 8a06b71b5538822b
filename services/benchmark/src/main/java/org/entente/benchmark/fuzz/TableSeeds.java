package org.entente.benchmark.fuzz;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.apache.poi.hssf.usermodel.HSSFRow;
import org.apache.poi.hssf.usermodel.HSSFSheet;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.entente.svm.table.Column;
import org.entente.svm.table.Table;
import org.entente.svm.table.TableWriter;

/** A small table in each format. */
final class TableSeeds {
    static final String CSV = """
            id,age,ward,seen,dose,ill
            007,63,"east, upper",2020-01-31,<0.5,yes
            008,,west,2020-02-01,1.25,no
            009,41,"a ""b""\",NA,-999,no
            """;

    private static final String PARQUET_ROWS = """
            SELECT i::INT AS a, if(i % 3 = 0, NULL, i / 7) AS b, 'w' || i % 2 AS c, i % 2 = 0 AS d, DATE '2020-01-01' + i::INT AS e,
            (i / 4)::DECIMAL(20, 2) AS f, {'x': i::UBIGINT, 'y': i::FLOAT} AS g, TIMESTAMP '2020-01-01 10:00' AS h,
            TIME '10:00' AS j, to_days(i::INT) AS k, md5(i::TEXT)::UUID AS l FROM range(12) AS rows(i)""";

    private TableSeeds() {}

    static List<byte[]> texts() throws IOException {
        List<byte[]> seeds = new ArrayList<>(Inputs.texts(
                CSV,
                "Report of the ward\n\nage;dose;day\n(years);(mg);\n1;1,5;31.01.2020\n2;2,5;01.02.2020\n3;1.000,5;\nTotal;4;\nSource: the ward\n",
                "sep=|\na|b\n---|---\n'x'|1\n'y'|2\n(2 rows)\n",
                "a\tb\r\nr1\t1\t5'10\"\r\nr2\t2\tx\r\n",
                "# x y\n1 2.5\n3  4e-3\n",
                "patient_id,icd_code,note\n"
                        + IntStream.range(0, 30)
                                .mapToObj(row -> "P0000" + row + ",0" + row + ".1,she called on day " + row + "\n")
                                .collect(Collectors.joining()),
                "+1 qid:3 1:0.5 7:-2e3 # note\n-1 3:1 2:4\n0\n",
                "{\"a\": 1, \"b\": {\"c\": \"x\", \"d\": null}}\n{\"a\": 12345678901234567890, \"e\": true}\n",
                "{\"rows\": [{\"a\": NaN, \"b\": \"2020-01-31\"}, {\"a\": 1e3},]}"));
        seeds.add(CSV.getBytes(StandardCharsets.UTF_16));
        seeds.add("town,n\nZürich,1\n".getBytes(ISO_8859_1));
        seeds.addAll(Inputs.publicFiles("raw/readers/csv-spectrum/csvs"));
        seeds.addAll(Inputs.publicFiles("raw/readers/sklearn-svmlight"));
        return seeds;
    }

    static List<byte[]> binaries() throws IOException, SQLException {
        List<byte[]> seeds = new ArrayList<>(List.of(gzip(), xls()));
        for (byte[] parts : zipParts()) {
            seeds.add(Inputs.zip(parts, ""));
        }
        for (String name : List.of("visits.sav", "visits-plain.sav", "visits.zsav")) {
            seeds.add(Inputs.testResource("data", "statistics/" + name));
        }
        seeds.addAll(parquet());
        seeds.addAll(Inputs.publicFiles("raw/readers/parquet"));
        seeds.addAll(Inputs.publicFiles("raw/readers/statistics"));
        return seeds;
    }

    /** A workbook and a zipped table, as {@link Inputs#zip} takes them. */
    static List<byte[]> zipParts() {
        return List.of(
                Inputs.joined(Inputs.texts(
                        "[Content_Types].xml\n<Types/>",
                        "_rels/.rels\n<r><Relationship Id='1' Type='/officeDocument' Target='/xl/workbook.xml'/></r>",
                        "xl/_rels/workbook.xml.rels\n<r><Relationship Id='1' Type='/worksheet' Target='./a/../worksheets/s.xml'/></r>",
                        "xl/workbook.xml\n<w><workbookPr date1904='1'/><sheets><sheet name='a' id='1'/><sheet name='b' state='hidden'/></sheets></w>",
                        "xl/styles.xml\n<s><numFmt numFmtId='164' formatCode='000'/><numFmt numFmtId='165' formatCode='[red]d/m/y'/>"
                                + "<cellXfs><xf/><xf numFmtId='164'/><xf numFmtId='165'/></cellXfs></s>",
                        "xl/sharedStrings.xml\n<s><si><t>day</t></si><si><r><t>zip</t></r><rPh><t>x</t></rPh></si></s>",
                        """
                        xl/worksheets/s.xml
                        <w><row r="1"><c r="A1" t="s"><v>0</v></c><c t="s"><v>1</v></c><c t="inlineStr"><is><t>ill</t></is></c></row>\
                        <row><c s="2"><v>43861.5</v></c><c s="1"><v>7</v></c><c t="b"><v>1</v></c></row>\
                        <row r="4"><c><f>A2</f></c><c r="C4" t="e"><v>#N/A</v></c></row></w>""")),
                Inputs.joined(Inputs.texts("rows/table.csv\n" + CSV, "README.md\nRows", "__MACOSX/a\n")));
    }

    static List<byte[]> stored() throws IOException {
        return List.of(storedTable(false), storedTable(true));
    }

    private static byte[] storedTable(boolean indexed) throws IOException {
        var file = new ByteArrayOutputStream();
        var out = new TableWriter(file, indexed);
        for (int row = 0; row < 3; row++) {
            out.number(row == 0 ? Math.PI : row / 4.0);
            if (indexed) {
                out.entry(row, 0.5);
                out.entry(300, Math.E);
            } else {
                out.text("level " + row % 2);
                out.spelt("0389", 389);
            }
            out.endRow();
        }
        List<Column> columns = List.of(
                new Column(Table.LABEL, Column.Type.NUMBER, 0, Column.Content.VALUES),
                new Column("ward", Column.Type.TEXT, 0, Column.Content.VALUES),
                new Column("code", Column.Type.TEXT, 0, Column.Content.CODES));
        out.finish(indexed ? columns.subList(0, 1) : columns);
        return file.toByteArray();
    }

    private static byte[] gzip() throws IOException {
        var file = new ByteArrayOutputStream();
        try (var out = new GZIPOutputStream(file)) {
            out.write(CSV.getBytes(UTF_8));
        }
        return file.toByteArray();
    }

    private static byte[] xls() throws IOException {
        var file = new ByteArrayOutputStream();
        try (var workbook = new HSSFWorkbook()) {

            HSSFSheet sheet = workbook.createSheet("rows");
            HSSFRow names = sheet.createRow(0);
            HSSFRow cells = sheet.createRow(1);
            IntStream.range(0, 3).forEach(column -> names.createCell(column).setCellValue("x" + column));
            cells.createCell(0).setCellValue(1.5);
            cells.createCell(1).setCellValue(true);
            cells.createCell(2).setCellFormula("A2");
            cells.getCell(2).setCellValue("saved");
            workbook.write(file);
        }
        return file.toByteArray();
    }

    private static List<byte[]> parquet() throws IOException, SQLException {
        List<byte[]> files = new ArrayList<>();
        Path file = Files.createTempFile("entente-fuzz-", ".parquet");
        try (Connection duckDb = DriverManager.getConnection("jdbc:duckdb:");
                Statement statement = duckDb.createStatement()) {
            for (String form :
                    List.of("uncompressed", "uncompressed, PARQUET_VERSION v2", "snappy", "gzip", "zstd", "lz4_raw")) {
                statement.execute("COPY (" + PARQUET_ROWS + ") TO '"
                        + file.toString().replace("'", "''") + "' (FORMAT parquet, COMPRESSION " + form + ")");
                files.add(Files.readAllBytes(file));
            }
        } finally {
            Files.deleteIfExists(file);
        }
        return files;
    }
}
