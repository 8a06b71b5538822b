package org.entente.svm.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.entente.svm.read.Samples.lines;
import static org.entente.svm.read.Samples.read;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** The files of csv-spectrum, csv-test-data and scikit-learn. Outer spaces and empty rows are dropped on purpose. */
class ConformanceTest {
    private final Path readers = Path.of(System.getProperty("entente.data"), "raw", "readers");

    @BeforeEach
    void needsTheFiles() {
        assumeTrue(Files.isDirectory(readers), readers + " is absent. Name the shared data with -Dentente.data.");
    }

    @Test
    void validCsvGivesItsExpectedCells() throws IOException {
        List<Path> files = new ArrayList<>(list("csv-spectrum/csvs"));
        files.addAll(list("csv-test-data/csv"));
        files.removeIf(file -> file.getFileName().toString().matches("bad-.*|all-empty.csv"));
        assertThat(files).hasSize(28);

        for (Path file : files) {
            String name = file.getFileName().toString().replace(".csv", ".json");
            JsonNode rows = JsonMapper.shared()
                    .readTree(file.getParent().resolveSibling("json").resolve(name));
            List<String> expected = new ArrayList<>(rows.valueStream()
                    .map(ConformanceTest::line)
                    .filter(line -> !line.isEmpty())
                    .toList());
            if (!rows.path(0).isArray()) {
                expected.add(
                        0,
                        rows.isEmpty()
                                ? "foo|bar|baz"
                                : String.join("|", rows.get(0).propertyNames()));
            }
            assertThat(lines(read(Files.readAllBytes(file), "text=*"))).as(name).isEqualTo(expected);
        }
    }

    @Test
    void whatTheFormatsForbidIsRefused() {
        for (String name : List.of(
                "all-empty",
                "bad-header-less-fields",
                "bad-header-more-fields",
                "bad-header-no-header",
                "bad-missing-quote",
                "bad-quotes-with-unescaped-quote",
                "bad-unescaped-quote")) {
            assertThatThrownBy(() -> TableReader.read(readers.resolve("csv-test-data/csv/" + name + ".csv")), name)
                    .isInstanceOf(UnreadableFile.class)
                    .hasMessageStartingWith("At line");
        }
        assertThatThrownBy(() -> svmlight("invalid")).hasMessageContaining("'python' is no label");
        assertThatThrownBy(() -> svmlight("multilabel")).hasMessageContaining("several labels");
    }

    @Test
    void svmlightGivesItsExpectedEntries() throws IOException {
        assertThat(svmlight("classification"))
                .containsExactly(
                        "label",
                        "1 3:2.5 11:-5.2 16:1.5",
                        "2 6:1.0 13:-3.0",
                        "3 21:27.0",
                        "4 2:1.234567890123456E10",
                        "1",
                        "2 3:0.0");
        assertThat(svmlight("invalid_order")).containsExactly("label", "-1 2:-5.2 5:2.5 15:1.5");
    }

    private List<String> svmlight(String name) throws IOException {
        return lines(read(Files.readAllBytes(readers.resolve("sklearn-svmlight/svmlight_" + name + ".txt"))));
    }

    private static String line(JsonNode row) {
        return row.valueStream().map(cell -> cell.asString().strip()).collect(Collectors.joining("|"));
    }

    private List<Path> list(String folder) throws IOException {
        try (var files = Files.list(readers.resolve(folder))) {
            return files.sorted().toList();
        }
    }
}
