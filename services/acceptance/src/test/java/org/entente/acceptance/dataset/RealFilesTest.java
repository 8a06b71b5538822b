package org.entente.acceptance.dataset;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.entente.acceptance.support.TestFederation.unique;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import org.entente.acceptance.support.Folders;
import org.entente.acceptance.support.TestFederation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

/** Files as their publishers and their users saved them, through to a model. */
class RealFilesTest {

    private static final double HEART_OPTIMUM = 387.528032;

    /** Two sites each hold the whole file. Where there are many classes, one against the rest keeps the test short. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            adult.test.gz              | 16281 | {"label": "column15", "tolerance": 0.1}
            bank.csv                   | 4521  | {"label": "y"}
            iris.data                  | 150   | {"label": "column5"}
            processed.switzerland.data | 123   | {"label": "column14"}
            titanic_train.csv          | 891   | {"label": "Survived"}
            winequality-red.csv        | 1599  | {"label": "quality", "positiveLabels": ["6", "7", "8"]}
            winequality-white.csv      | 4898  | {"label": "quality", "positiveLabels": ["6", "7", "8"]}
            news20.t.gz                | 3993  | {"positiveLabels": ["2"], "C": 0.001, "tolerance": 0.1}
            """)
    void aRawFileUploadsAsItIsAndTrains(String name, int rows, String spec) {
        Path file = Folders.shared("raw/" + name);
        TestFederation sites = TestFederation.shared(2);
        String dataset = sites.upload(List.of(file, file));

        JsonNode session = sites.train(dataset, spec);

        assertThat(sites.api(0).get("/datasets/" + dataset).ok().path("rows").asInt())
                .isEqualTo(rows);
        assertThat(session.at("/result/converged").asBoolean())
                .as(session::toString)
                .isTrue();
        assertThat(sites.api(0)
                        .get("/models/" + session.at("/result/model").asString())
                        .ok()
                        .path("features")
                        .findValuesAsString("column"))
                .doesNotContain("PassengerId", "Name", "Ticket");
    }

    @Test
    void adultOnFiveSitesScoresOnItsTestFile() throws IOException {
        List<String> lines;
        try (InputStream in = new GZIPInputStream(Files.newInputStream(Folders.shared("raw/adult.data.gz")))) {
            lines = new String(in.readAllBytes(), UTF_8).lines().toList();
        }
        List<String> fifths = IntStream.range(0, 5)
                .mapToObj(site ->
                        String.join("\n", lines.subList(site * lines.size() / 5, (site + 1) * lines.size() / 5)))
                .toList();
        TestFederation sites = TestFederation.shared(5);
        String test = unique("adult-test");
        sites.api(0)
                .put("/datasets/" + test, Folders.shared("raw/adult.test.gz"))
                .ok();

        String model = sites.train(sites.upload(fifths), "{\"label\": \"column15\"}")
                .at("/result/model")
                .asString();
        JsonNode judged = sites.api(0)
                .post("/models/" + model + "/evaluate", "{\"dataset\": \"" + test + "\"}")
                .ok();

        assertThat(judged.findValue("accuracy").asDouble()).isGreaterThanOrEqualTo(0.845);
    }

    @Test
    void heartInFourFormsHasTheObjectiveOfTheCleanFiles() throws IOException {
        List<String> clean = new ArrayList<>();
        for (Path file : Folders.sitesOf("heart")) {
            clean.add(Files.readString(file));
        }
        List<Object> saved = List.of(
                ("Kórház\r\n\r\n"
                                + clean.get(0)
                                        .replace(',', ';')
                                        .replace('.', ',')
                                        .replace("?", ""))
                        .getBytes(Charset.forName("windows-1252")),
                ("\uFEFF"
                                + clean.get(1)
                                        .toUpperCase(Locale.ROOT)
                                        .replace(",", " \t")
                                        .replace("?", "#N/A"))
                        .getBytes(UTF_16LE),
                jsonLines(clean.get(2)).getBytes(UTF_8),
                clean.get(3)
                        .replaceAll("(?m)^(\\d+),1,", "$1,TRUE,")
                        .replaceAll("(?m)^(\\d+),0,", "$1,FALSE,")
                        .replace("yes", "Y")
                        .replace("no", "N")
                        .replace("?", "NA")
                        .replace(",", "  "));
        TestFederation sites = TestFederation.shared(4);

        double expected = objective(sites, clean);

        assertThat(expected).isCloseTo(HEART_OPTIMUM, withinPercentage(0.1));
        assertThat(objective(sites, saved)).isCloseTo(expected, withinPercentage(1e-4));
    }

    private static double objective(TestFederation sites, List<?> files) {
        return sites.train(sites.upload(files), "{\"label\": \"disease\", \"tolerance\": 1e-6}")
                .at("/result/objective")
                .asDouble();
    }

    private static String jsonLines(String csv) {
        List<List<String>> rows =
                csv.lines().map(line -> Arrays.asList(line.split(",", -1))).toList();
        return rows.stream()
                .skip(1)
                .map(row -> IntStream.range(0, row.size())
                        .mapToObj(c -> "\"" + rows.get(0).get(c) + "\": "
                                + switch (row.get(c)) {
                                    case "?" -> "null";
                                    case "yes" -> "true";
                                    case "no" -> "false";
                                    default -> Double.valueOf(row.get(c)).toString();
                                })
                        .collect(Collectors.joining(", ", "{", "}\n")))
                .collect(Collectors.joining());
    }
}
