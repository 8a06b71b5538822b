package org.entente.acceptance.demo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.entente.acceptance.support.Run.entente;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.entente.acceptance.support.Api;
import org.entente.acceptance.support.Folders;
import org.entente.acceptance.support.Program;
import org.entente.acceptance.support.Run;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

class DemoTest {

    private static final Pattern ACCURACIES = Pattern.compile("(?m)^  (\\S+) +([\\d.]+)% +([\\d.]+)%$");

    @TempDir
    Path folder;

    @Test
    void theIslandsDoBetterTogetherAndCanBeExploredUntilASignalClearsThemAway() throws Exception {
        try (var demo = Program.entente(folder, "demo")) {
            demo.awaitOutput("(Ctrl-C)");
            List<MatchResult> islands =
                    ACCURACIES.matcher(demo.output()).results().toList();
            assertThat(islands).extracting(line -> line.group(1)).containsExactly("biscoe", "dream", "torgersen");
            assertThat(islands).allSatisfy(line -> {
                assertThat(Double.parseDouble(line.group(2))).isLessThan(90);
                assertThat(Double.parseDouble(line.group(3))).isGreaterThan(95);
            });
            assertThat(demo.output()).contains("round   1", "converged", "Proven gap", "Bytes sent", "at every site");

            Api api = Api.of(URI.create(demo.awaitOutput("(http\\S+)/#token=")), demo.awaitOutput("#token=(\\S+)"));
            assertThat(api.get("/sessions").ok().findValuesAsString("state")).containsExactly("SUCCEEDED");
            String model = api.get("/sessions").ok().at("/items/0/result/model").asString();
            JsonNode judged = api.post("/models/" + model + "/evaluate", "{\"dataset\": \"all-islands\"}")
                    .ok();
            assertThat(100 * judged.at("/alone/accuracy").asDouble())
                    .isCloseTo(Double.parseDouble(islands.get(0).group(2)), within(0.06));

            demo.process().destroy();
            demo.awaitExit(143);
        }
        assertThat(folder).isDirectoryNotContaining("glob:**/entente-demo-*");
    }

    @Test
    void fourHospitalsFilesReachThePooledOptimum() {
        var options = Stream.of("demo", "--exit", "--label", "disease", "--spec", "{\"holdout\": 0}");
        Run demo = entente(
                Stream.concat(options, Folders.sitesOf("heart").stream()).toArray());

        assertThat(demo.exitCode()).as(demo.output()).isZero();
        double objective = Double.parseDouble(demo.output().replaceAll("(?s).*Objective +(\\S+).*", "$1"));
        assertThat(objective).isBetween(387.528, 387.528 * 1.001);
    }

    @Test
    @Tag("slow")
    void aRegressionPrintsItsCoefficientsAlthoughFewRowsAreComplete() {
        var options = Stream.of("demo", "--exit", "--analysis", "logistic", "--label", "disease");

        Run demo = entente(
                Stream.concat(options, Folders.sitesOf("heart").stream()).toArray());

        assertThat(demo.exitCode()).as(demo.output()).isZero();
        assertThat(demo.output())
                .contains("missing: mean", "odds ratio", "on 920 rows")
                .containsPattern("exang +1.081 ");
    }

    @Test
    @Timeout(180)
    void aSiteThatCannotTakePartEndsTheDemoWithTheReason() throws IOException {
        Path large = Files.writeString(folder.resolve("large.csv"), "x,y\n" + "1,a\n2,b\n".repeat(20));
        Path small = Files.writeString(folder.resolve("small.csv"), "x,y\n1,a\n2,b\n");
        Run demo = entente("demo", "--exit", "--label", "y", large, small);

        assertThat(demo.exitCode()).isEqualTo(1);
        assertThat(demo.output().strip().lines().toList()).last().asString().contains("small", "rows");
    }

    @Test
    void aMistakeIsNamedBeforeAnythingStarts() throws IOException {
        Path file = Files.writeString(folder.resolve("a.csv"), "x,y\n1,2\n");
        assertThat(entente("demo", file).output()).startsWith("Give two files or more");
        assertThat(entente("demo", file, "missing.csv").output()).startsWith("missing.csv is not a file");
        assertThat(entente("demo", "--spec", "{C:").output()).startsWith("--spec is not valid JSON");
    }
}
