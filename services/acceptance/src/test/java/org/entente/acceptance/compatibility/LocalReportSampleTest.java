package org.entente.acceptance.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.entente.acceptance.support.Folders;
import org.entente.federation.plan.LocalReport;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/**
 * Release 1's code wrote {@code local-report.v1} for a kernel session with a holdout, which fills both parts of a
 * report. It also wrote what the report held to {@code local-report.json}. Neither file is ever rewritten.
 */
class LocalReportSampleTest {
    private static final Path SAMPLE = Folders.repository("services/acceptance/src/test/resources/releases/1");

    @Test
    void theModelsAndFiguresAreReadAsTheyWereWritten() throws IOException {
        JsonNode held = JsonMapper.shared().readTree(SAMPLE.resolve("local-report.json"));

        LocalReport report = LocalReport.fromBytes(Files.readAllBytes(SAMPLE.resolve("local-report.v1")));

        assertThat(report.ownModel().sha256()).isEqualTo(held.path("ownModel").asString());
        assertThat(report.comparison().aloneModel().sha256())
                .isEqualTo(held.path("aloneModel").asString());
        assertFiguresKept(held.required("together"), report.comparison().together());
        assertFiguresKept(held.required("alone"), report.comparison().alone());
    }

    /** A later release may add figures. */
    private static void assertFiguresKept(JsonNode then, Object metrics) {
        JsonNode now = JsonMapper.shared().readTree(JsonMapper.shared().writeValueAsString(metrics));
        then.forEachEntry(
                (figure, value) -> assertThat(now.path(figure)).as(figure).isEqualTo(value));
    }
}
