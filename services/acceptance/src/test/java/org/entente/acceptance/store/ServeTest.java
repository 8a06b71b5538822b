package org.entente.acceptance.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.entente.acceptance.support.Api;
import org.entente.acceptance.support.Program;
import org.entente.acceptance.support.Run;
import org.entente.acceptance.support.TestFederation;
import org.entente.participant.demo.LocalParticipant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** {@code entente serve} as a process of its own. */
class ServeTest {

    @TempDir
    Path folder;

    @Test
    void aSecondProcessOnTheSameFolderIsRefused() throws Exception {
        LocalParticipant first = TestFederation.shared(1).participant(0);
        try (var second = serve("--entente.data-dir=" + first.folder().toAbsolutePath())) {
            assertThat(second.awaitExit(1))
                    .contains("Another participant is using the data folder")
                    .doesNotContain("\tat ");
        }
        Api.of(first).get("/identity").ok();
    }

    @Test
    void itLogsJsonWhenAskedAndStopsOnSigtermWhileAnEventStreamIsOpen() throws Exception {
        LocalParticipant peer = TestFederation.shared(1).participant(0);
        try (var site =
                serve("--logging.structured.format.console=ecs", "--entente.name=served", "--entente.colour=x")) {
            URI url = URI.create(site.awaitOutput("ready at (http://[\\d.:]+\\d)"));
            String token = Files.readString(folder.resolve("entente-data/admin-token"));
            Api api = Api.of(url, token);
            api.post("/peers", peer.card()).ok();
            api.put("/datasets/d", "x,y\n" + "1,a\n2,b\n".repeat(10)).ok();
            var spec = Map.of("dataset", "d", "label", "y", "members", List.of("served", peer.name()));
            String session = api.post("/sessions", spec).ok().path("id").asString();
            var events = URI.create(url + "/api/v1/sessions/" + session + "/events")
                    .toURL()
                    .openConnection();
            events.setRequestProperty("Authorization", "Bearer " + token);

            try (var stream = events.getInputStream()) {
                assertThat(stream.read()).isPositive();
                site.process().destroy();
                List<JsonNode> lines = site.awaitExit(143)
                        .lines()
                        .filter(line -> !line.startsWith("Picked up "))
                        .map(JsonMapper.shared()::readTree)
                        .toList();
                assertThat(lines).allMatch(line -> line.has("@timestamp") && line.has("message"));
                assertThat(site.output())
                        .containsOnlyOnce("is not a property")
                        .contains("entente.colour is not")
                        .doesNotContain(token, "\"ERROR\"");
            }
        }
        // SQLite removes its journal only when it is closed in good order.
        assertThat(folder.resolve("entente-data/entente.db-wal")).doesNotExist();
    }

    @Test
    void aPropertyWithoutItsEqualsSignIsRefused() {
        Run serve = Run.entente("serve", "--entente.name", "zurich");
        assertThat(serve.output()).startsWith("--entente.name is not a property");
        assertThat(serve.exitCode()).isEqualTo(2);
    }

    private Program serve(String... properties) throws IOException {
        var arguments =
                Stream.concat(Stream.of("serve", "--server.port=0", "--entente.peer.port=0"), Stream.of(properties));
        return Program.entente(folder, arguments.toArray(String[]::new));
    }
}
