package org.entente.benchmark.disclosure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.entente.participant.demo.Penguins;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

class TranscriptCommandTest {
    private static final String SPEC =
            "{\"label\": \"species\", \"positiveLabels\": [\"Adelie\"], \"exclude\": [\"island\", \"year\"]}";

    @TempDir
    private Path folder;

    @Test
    void writesWhatEachMemberSaw() throws IOException {
        assertThat(run(SPEC, Penguins.writeTo(folder))).isZero();

        JsonNode seen = member(2);
        assertThat(seen.at("/features/0").propertyNames()).containsExactly("column", "mean", "scale");
        assertThat(seen.at("/features/5").toString()).isEqualTo("{\"column\":\"sex\",\"level\":\"male\"}");
        assertThat(seen.path("series")).hasSize(1);
        assertThat(seen.at("/series/0"))
                .hasSize(seen.path("rounds").asInt())
                .allSatisfy(sum -> assertThat(sum).hasSize(7));
        assertThat(seen.path("matrices"))
                .isNotEmpty()
                .allSatisfy(matrix -> assertThat(matrix).hasSize(7));
    }

    @Test
    void takesEachMembersOwnPartOff() throws IOException {
        // Torgersen has only Adelie penguins, so what the other member sees of the negative class is nothing.
        List<Path> islands = Penguins.writeTo(folder);
        assertThat(run(SPEC, List.of(islands.get(0), islands.get(2)), "--release-1"))
                .isZero();

        assertThat(member(0).at("/series/1/0/6").asDouble()).isCloseTo(0, within(1e-9));
        assertThat(member(1).at("/series/1/0/6").asDouble()).isLessThan(-0.01);
    }

    @Test
    void saysWhyAndWritesNothingWhenItCannotRun() throws IOException {
        List<Path> islands = Penguins.writeTo(folder);

        assertThat(run("{\"label\": \"none\"}", islands)).isOne();
        assertThat(run("{", islands)).isOne();
        assertThat(run(SPEC, List.of(folder.resolve("absent.csv")))).isOne();
        assertThat(Files.exists(folder.resolve("out"))).isFalse();
    }

    private int run(String spec, List<Path> files, String... options) {
        List<String> arguments = new ArrayList<>(
                List.of("--spec", spec, "--out", folder.resolve("out").toString()));
        arguments.addAll(List.of(options));
        files.forEach(file -> arguments.add(file.toString()));
        return new CommandLine(new TranscriptCommand())
                .setExecutionExceptionHandler((unexpected, line, parsed) -> {
                    throw new AssertionError(unexpected);
                })
                .execute(arguments.toArray(String[]::new));
    }

    private JsonNode member(int number) {
        return JsonMapper.shared().readTree(folder.resolve("out/member-" + number + ".json"));
    }
}
