package org.entente.acceptance.demo;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.entente.acceptance.support.Folders;
import org.entente.acceptance.support.Program;
import org.entente.participant.demo.LocalParticipant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.json.JsonMapper;

class ExamplesTest {

    @Test
    void theScriptsGoFromTwoEmptyParticipantsToAPrediction(@TempDir Path folder) throws Exception {
        try (var a = LocalParticipant.start("biscoe", folder.resolve("a"));
                var b = LocalParticipant.start("dream", folder.resolve("b"));
                var files = Files.list(Folders.repository("examples"))) {
            var sites = Map.of(
                    "A_URL",
                    a.url().toString(),
                    "A_TOKEN",
                    a.token(),
                    "B_URL",
                    b.url().toString(),
                    "B_TOKEN",
                    b.token());
            String output = "";
            for (Path script : files.filter(Files::isExecutable).sorted().toList()) {
                try (var run = Program.start(folder, sites, List.of(script.toString()))) {
                    output = run.awaitExit(0);
                    assertThat(output).as(script.toString()).isNotBlank().doesNotStartWith("null");
                }
            }
            assertThat(JsonMapper.shared()
                            .readTree(output)
                            .at("/predictions/0/label")
                            .asString())
                    .isEqualTo("Gentoo");
        }
    }
}
