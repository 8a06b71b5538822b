package org.entente.acceptance.spec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.entente.acceptance.support.Folders;
import org.entente.acceptance.support.Program;
import org.entente.acceptance.support.TestFederation;
import org.entente.participant.demo.LocalParticipant;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Drives two participants from Python and from R. */
@Tag("slow")
class OtherLanguagesTest {
    private final LocalParticipant a = TestFederation.shared(2).participant(0);
    private final LocalParticipant b = TestFederation.shared(2).participant(1);

    @TempDir
    Path folder;

    /** There is a generator for each major version of pydantic. Debian 12 has the first, and Debian 13 the second. */
    @ParameterizedTest
    @CsvSource({"python-pydantic-v1, 1", "python, 2"})
    void aGeneratedPythonClientTrainsPredictsFromAFileAndExports(String generator, int pydantic) throws Exception {
        String python = pythonThatRuns(
                "import dateutil, urllib3, pydantic; assert pydantic.VERSION.startswith('" + pydantic + ".')");
        run(Program.java(List.of(
                "-jar",
                Folders.repository("services/acceptance/target/tools/openapi-generator.jar")
                        .toString(),
                "generate",
                "--input-spec=" + Folders.repository("api-spec/operator.yaml"),
                "--generator-name=" + generator,
                "--global-property=apiTests=false,modelTests=false,apiDocs=false,modelDocs=false")));
        Path script = Folders.repository("services/acceptance/src/test/resources/client/whole_session.py");

        String output = run(List.of(
                python,
                script.toString(),
                a.url().toString(),
                a.token(),
                b.url().toString(),
                b.token()));

        assertThat(output).contains("predicted ['no', 'yes']", "exported every format");
    }

    @Test
    void theExampleInPythonGoesFromFramesToPredictions() throws Exception {
        assertAccurate(pythonThatRuns("import pandas, requests"), "examples/train.py");
    }

    @Test
    void theExampleInRGoesFromFramesToPredictions() throws Exception {
        assumeTrue(
                succeeds("Rscript", "-e", "library(httr); library(jsonlite)"),
                "R with httr is not installed. .ci/run installs it.");
        assertAccurate("Rscript", "examples/train.R");
    }

    /** The predicting site lacks one species of three, so alone it could not reach 0.65. */
    private void assertAccurate(String interpreter, String example) throws Exception {
        String output = run(List.of(interpreter, Folders.repository(example).toString()))
                .strip();
        assertThat(output).containsPattern("accuracy (0\\.9[5-9]|1\\.0)");
    }

    /** Debian's packages are for its own Python, which need not be the first on the path. */
    private String pythonThatRuns(String code) throws InterruptedException {
        String python = succeeds("/usr/bin/python3", "-c", code) ? "/usr/bin/python3" : "python3";
        assumeTrue(succeeds(python, "-c", code), "No Python here can run: " + code);
        return python;
    }

    private boolean succeeds(String... command) throws InterruptedException {
        try (var program = Program.start(folder, Map.of(), List.of(command))) {
            return program.process().waitFor() == 0;
        } catch (IOException notInstalled) {
            return false;
        }
    }

    private String run(List<String> command) throws Exception {
        var environment = Map.of(
                "PYTHONPATH",
                folder.toString(),
                "NO_PROXY",
                "127.0.0.1",
                "A_URL",
                a.url().toString(),
                "A_TOKEN",
                a.token(),
                "B_URL",
                b.url().toString(),
                "B_TOKEN",
                b.token());
        try (var program = Program.start(folder, environment, command)) {
            return program.awaitExit(0);
        }
    }
}
