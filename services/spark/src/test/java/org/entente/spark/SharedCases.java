package org.entente.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import org.entente.participant.demo.OperatorClient;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Real data with known answers, as CSV files for three sites. The first site's lie in a lake. */
final class SharedCases {

    static final double A9A_OPTIMUM = 11433.387237;
    static final String A9A = "'label': 'y', 'C': 1, 'scaling': 'none'";
    static final String HEART = "'analysis': 'logistic', 'label': 'disease', 'categorical': ['cp'],"
            + " 'columns': ['age', 'sex', 'cp', 'trestbps', 'thalach', 'exang', 'oldpeak']";

    private static final Path DATA = Path.of(System.getProperty("entente.data"));
    private static final int A9A_FEATURES = 123;

    private SharedCases() {}

    static void assumePresent() {
        assumeTrue(Files.isDirectory(DATA.resolve("regression")), "The real data is absent.");
    }

    static Path heart(int site) {
        return DATA.resolve("regression/heart/site-" + site + ".csv");
    }

    static void shareHeart(Path root, String dataset, OperatorClient bank, OperatorClient north, OperatorClient south)
            throws IOException {
        Path folder = Files.createDirectories(root.resolve(dataset));
        Files.writeString(folder.resolve("a.csv"), Files.readString(heart(1)));
        Files.writeString(folder.resolve("b.csv"), Files.readString(heart(3)));
        Sessions.putLake(bank, dataset, "csv");
        north.put("/datasets/" + dataset + Sessions.EVERYONE, heart(2));
        south.put("/datasets/" + dataset + Sessions.EVERYONE, heart(4));
    }

    /** Against R's glm on the pooled rows. */
    static void assertHeartFit(JsonNode model) {
        JsonNode expected = JsonMapper.shared()
                .readTree(DATA.resolve("regression/heart/expected.json"))
                .at("/models/logistic");
        assertThat(model.at("/fit/rowsUsed").asLong())
                .isEqualTo(expected.path("rowsUsed").asLong());
        assertThat(model.at("/fit/logLikelihood").asDouble())
                .isCloseTo(expected.path("logLikelihood").asDouble(), within(1e-6));
        assertThat(model.path("coefficients")).hasSameSizeAs(expected.path("coefficients"));
        for (JsonNode found : model.path("coefficients")) {
            String name = !found.hasNonNull("column")
                    ? "(Intercept)"
                    : found.hasNonNull("level")
                            ? "factor(cp)" + found.path("level").asString()
                            : found.path("column").asString();
            JsonNode ofR = expected.path("coefficients").path(name);
            assertThat(found.path("estimate").asDouble())
                    .as(name)
                    .isCloseTo(ofR.path("estimate").asDouble(), within(1e-5));
            assertThat(found.path("standardError").asDouble())
                    .as(name)
                    .isCloseTo(ofR.path("se").asDouble(), within(1e-5));
        }
    }

    static void shareA9a(Path root, OperatorClient bank, OperatorClient north, OperatorClient south)
            throws IOException {
        Path folder = Files.createDirectories(root.resolve("a9a"));
        for (int site = 1; site <= 3; site++) {
            Files.writeString(folder.resolve(site + ".csv"), a9a(site));
        }
        Sessions.putLake(bank, "a9a", "csv");
        north.put("/datasets/a9a" + Sessions.EVERYONE, a9a(4));
        south.put("/datasets/a9a" + Sessions.EVERYONE, a9a(5));
    }

    private static String a9a(int site) throws IOException {
        var csv = new StringBuilder("y");
        IntStream.rangeClosed(1, A9A_FEATURES)
                .forEach(feature -> csv.append(",x").append(feature));
        try (var in =
                new GZIPInputStream(Files.newInputStream(DATA.resolve("cases/a9a-even/site-0" + site + ".svm.gz")))) {
            new String(in.readAllBytes(), StandardCharsets.UTF_8).lines().forEach(line -> {
                String[] entries = line.strip().split("[ :]+", -1);
                String[] cells = new String[A9A_FEATURES + 1];
                Arrays.fill(cells, "0");
                cells[0] = entries[0];
                for (int at = 1; at < entries.length; at += 2) {
                    cells[Integer.parseInt(entries[at])] = entries[at + 1];
                }
                csv.append('\n').append(String.join(",", cells));
            });
        }
        return csv.append('\n').toString();
    }
}
