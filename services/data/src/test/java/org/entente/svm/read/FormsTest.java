package org.entente.svm.read;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.entente.svm.read.Samples.gzip;
import static org.entente.svm.read.Samples.lines;
import static org.entente.svm.read.Samples.read;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** One small table, saved in many ways. */
class FormsTest {
    private static final String ROWS = "63,1234.5,Zürich\n41,?,Bern\n57,-0.25,Bern\n48,7,Zürich\n";
    private static final String HEADER = "age,cost,city\n";
    private static final String CSV = HEADER + ROWS;
    private static final String SEMICOLONS = CSV.replace(',', ';');
    private static final String JSON_LINES = """
            {"age": 63, "cost": 1234.5, "city": "Zürich"}
            {"city": "Bern", "age": 41}
            {"age": "57", "cost": -0.25, "City": "Bern"}
            {"age": 48, "cost": 7, "city": "Zürich"}""";
    private static final List<String> TABLE =
            List.of("age|cost|city", "63|1234.5|Zürich", "41||Bern", "57|-0.25|Bern", "48|7|Zürich");

    static Stream<Arguments> forms() {
        byte[] first = gzip(HEADER);
        byte[] second = gzip(ROWS);
        return Stream.of(
                form("plain", CSV, ""),
                arguments("gzip", gzip(CSV), ""),
                arguments(
                        "gzip in two members",
                        ByteBuffer.allocate(first.length + second.length)
                                .put(first)
                                .put(second)
                                .array(),
                        ""),
                form("byte-order mark", "\uFEFF" + CSV, ""),
                arguments("UTF-16 with a mark", ("\uFEFF" + CSV).getBytes(UTF_16LE), ""),
                arguments("UTF-16 without", CSV.getBytes(UTF_16BE), ""),
                arguments("windows-1252", CSV.getBytes(Charset.forName("windows-1252")), ""),
                arguments("a named code page", CSV.getBytes(Charset.forName("IBM850")), "encoding=IBM850"),
                form("Windows line ends", CSV.replace("\n", "\r\n"), ""),
                form("old Mac line ends", CSV.replace('\n', '\r'), ""),
                form("semicolons", SEMICOLONS, ""),
                form("tabs", CSV.replace(',', '\t'), ""),
                form("bars", CSV.replace(',', '|'), ""),
                form("aligned with spaces", "  " + CSV.replace(",", "   ").replace("\n", " \n "), ""),
                form("a named separator", CSV.replace(',', '~'), "separator=~"),
                form("Excel's separator line", "sep=~\n" + CSV.replace(',', '~'), ""),
                form("quotes after spaces", CSV.replaceAll("[^,\n]+", " \"$0\" "), ""),
                form("single quotes", CSV.replaceAll("[^,\n]+", "'$0'"), "quote=single"),
                form("decimal commas", SEMICOLONS.replace('.', ','), ""),
                form("decimal commas between spaces", CSV.replace(',', ' ').replace('.', ','), ""),
                form("thousands points", SEMICOLONS.replace('.', ',').replace("1234", "1.234"), ""),
                form("thousands commas", CSV.replace("1234.5", "\"1,234.5\""), ""),
                form("thousands spaces", CSV.replace("1234", "1\u202F234"), ""),
                form("thousands apostrophes", CSV.replace("1234", "1’234"), ""),
                form("accounts", CSV.replace("1234.5", "$1234.50").replace("-0.25", "($0.25)"), ""),
                form("percent", CSV.replace("-0.25", "−25%"), ""),
                form("units", CSV.replace("63", "63 years"), "units=years"),
                form("a title", "Costs, by city\n\n" + CSV, ""),
                form("a padded title", "Costs,,\n,,\n" + CSV, ""),
                form("comments", "# Exported: 2024-01-02\n# By: the ward\n" + CSV + "# end\n", ""),
                form("a title with quotes", "The \"big\" export\n" + CSV, "skip=1"),
                form("groups above the header", "Patient,Patient,CellPosition\n" + CSV, ""),
                form("a header as a comment", "# " + CSV, ""),
                form("units below the header", HEADER + "years,CHF,\n" + ROWS, ""),
                form("no header", ROWS, "columns=age,cost,city"),
                form("no header, and a title", "|1x3 Cross validator\n" + ROWS, "columns=age,cost,city"),
                form("empty rows", CSV.replace("Bern\n", "Bern\n\n  \n,,\n"), ""),
                form("a separator after each row", CSV.replace("\n", ",\n"), ""),
                form("a separator after the data only", HEADER + ROWS.replace("\n", ",\n"), ""),
                form("an empty first column", CSV.replaceAll("(?m)^", ","), ""),
                form("totals", CSV + "Total,1241.25,\n", ""),
                form("a note below", CSV + "Source: the ward\n", "footer=1"),
                form("NA", CSV.replace("?", "NA"), ""),
                form("a spreadsheet's error", CSV.replace("?", "#DIV/0!"), ""),
                form("a dash", CSV.replace("?", "-"), ""),
                form("a code for missing", CSV.replace("?", "-999.0"), "missing=-999"),
                form("JSON Lines", JSON_LINES, ""),
                form("a JSON array", "[" + JSON_LINES.replace("\n", ",\n") + "]", ""),
                form("JSON rows", "{\"rows\": [" + JSON_LINES.replace('\n', ',') + "]}", ""));
    }

    private static Arguments form(String name, String file, String option) {
        return arguments(name, file.getBytes(UTF_8), option);
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("forms")
    void everyFormGivesTheSameTable(String name, byte[] file, String option) {
        Reading reading = read(file, option);

        assertThat(lines(reading)).as(name).isEqualTo(TABLE);
        assertThat(reading.table().columns().get(1).missing()).isEqualTo(1);
    }

    @Test
    void everyGuessIsAnOptionThatGivesTheSameTable() {
        String file = "Costs\n" + SEMICOLONS.replace('.', ',') + "Total;1;\n";

        String[] guesses = read(file).guesses().stream()
                .map(guess -> guess.option() + "=" + guess.value())
                .toArray(String[]::new);

        assertThat(guesses)
                .containsExactlyInAnyOrder(
                        "format=csv",
                        "encoding=utf-8",
                        "separator=semicolon",
                        "skip=1",
                        "header=true",
                        "decimal=comma",
                        "missing=?",
                        "footer=1");
        assertThat(lines(read(file, guesses))).isEqualTo(TABLE);
    }

    @Test
    void aCodePageIsRecognizedHoweverLateItShows() {
        String file = HEADER + "41,1,Bern\n".repeat(40_000) + ROWS;

        Reading reading = read(file.getBytes(Charset.forName("windows-1252")));

        assertThat(lines(reading)).endsWith("48|7|Zürich");
        assertThat(reading.warnings()).anyMatch(warning -> warning.contains("windows-1252"));
    }

    @Test
    void numbersCanBeNames() {
        assertThat(lines(read("0,1,2,3\n5,1,7,0\n6,2,7,1\n"))).first().isEqualTo("0|1|2|3");
        assertThat(lines(read("0,1,y\n5,1,a\n6,2,b\n"))).first().isEqualTo("0|1|y");
        assertThat(lines(read("0,1,a\n5,1,a\n6,2,b\n"))).hasSize(4);
        assertThat(lines(read("kind,1,2,3,4\na,5,1,7,0\nb,6,2,7,1\n"))).first().isEqualTo("kind|1|2|3|4");
        assertThat(lines(read("city,2023,2024\nBern,5,9\nChur,4,7\n"))).first().isEqualTo("city|2023|2024");
        assertThat(lines(read("5,1\n6,2\n", "header=true"))).containsExactly("5|1", "6|2");
    }

    @Test
    void wordsCanBeData() {
        assertThat(lines(read("p,x,s\ne,x,y\np,b,s\n"))).startsWith("column1|column2|column3", "p|x|s");
    }

    @Test
    void rowNamesAreLeftOutUnlessKept() {
        String pandas = ",age\n7,63\n3,41\n";

        assertThat(read(pandas).table().columns().get(0).leftOut()).isTrue();
        assertThat(read(pandas, "keep=column1").table().columns().get(0).leftOut())
                .isFalse();
        assertThat(lines(read("\"age\" \"sex\"\n\"1\" 63 \"m\"\n\"2\" 41 \"f\"\n")))
                .containsExactly("column1|age|sex", "1|63|m", "2|41|f");
    }

    @Test
    void libsvmKeepsItsIndexesAndSortsThem() {
        Reading reading = read("# made by hand\n+1 qid:3 7:0.5 0:2 # first\n-1\n2 3:1e-9#x\n");

        assertThat(lines(reading)).containsExactly("label", "1 0:2.0 7:0.5", "-1", "2 3:1.0E-9");
        assertThat(reading.table().lowestIndex()).isZero();
        assertThat(reading.table().highestIndex()).isEqualTo(7);
    }

    @Test
    void timesAreNotTakenForLibsvm() {
        assertThat(read("3 10:30\n4 11:30\n", "format=csv").table().indexed()).isFalse();
        assertThat(read("ward,at\n3,2024-01-02 10:30\n4,2024-01-02 11:30\n")
                        .table()
                        .indexed())
                .isFalse();
    }

    @Test
    void nestedJsonGivesDottedNames() {
        assertThat(lines(read("{\"a\": {\"b\": 1}}\n{}\n{\"ok\": true}")))
                .containsExactly("a.b|ok", "1|", "|", "|true");
    }
}
