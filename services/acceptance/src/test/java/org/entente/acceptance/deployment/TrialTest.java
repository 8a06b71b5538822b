package org.entente.acceptance.deployment;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.fabric8.kubernetes.api.model.Container;
import io.fabric8.kubernetes.api.model.EnvVar;
import io.fabric8.kubernetes.api.model.Pod;
import io.fabric8.kubernetes.api.model.Secret;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.entente.acceptance.support.Api;
import org.entente.acceptance.support.Folders;
import org.entente.acceptance.support.Program;
import org.entente.participant.cli.Entente;
import org.entente.participant.demo.OperatorClient;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

/** The three-organization trial, with processes for pods: folders stand in for volumes, and loopback for Services. */
class TrialTest {
    private static final List<String> NAMES = List.of("north", "south", "east");

    private record Site(Program process, Manifests manifests, String token) {}

    @TempDir
    Path folder;

    private final Map<String, Integer> peerPorts = new HashMap<>();
    private final Map<String, Site> sites = new LinkedHashMap<>();

    @AfterEach
    void stop() {
        sites.values().forEach(site -> site.process.close());
    }

    @Test
    void participantsStartedFromTheRenderedChartTrainTogether() throws IOException, InterruptedException {
        Tools.require("openssl");
        Tools.require("curl");
        String prepare = Folders.repository("helm/trial/prepare.sh").toString();
        Program.start(folder, Map.of(), List.of(prepare, folder.toString())).awaitExit(0);
        for (String name : NAMES) {
            peerPorts.put(name, Tools.freePort());
        }
        for (String name : NAMES) {
            sites.put(name, start(name));
        }
        for (int i = 0; i < NAMES.size(); i++) {
            api(NAMES.get(i))
                    .put("/datasets/points?autoApprove=north", Tools.files(3).get(i))
                    .ok();
        }

        String id = api("north")
                .post("/sessions", Map.of("dataset", "points", "label", "y", "members", NAMES))
                .expect(201)
                .path("id")
                .asString();
        for (String name : NAMES) {
            JsonNode session = api(name).awaitUntil("/sessions/" + id, OperatorClient::hasEnded);
            assertThat(session.at("/result/converged").asBoolean())
                    .as(session::toString)
                    .isTrue();
        }
        assertThat(api("east").get("/policy").ok().path("minMembers").asInt()).isEqualTo(3);
        assertThat(site("east").process.awaitOutput("(\\{.*is SUCCEEDED.*})")).contains("\"session\":\"" + id + '"');
        assertThat(runHelmTest("south")).contains("\"name\":\"south\"");
    }

    private Site start(String name) throws IOException {
        Manifests manifests = Manifests.of(
                Manifests.template(name, Folders.repository("helm/trial/values.yaml"), folder.resolve("peers.yaml"))
                        .set("identity.existingSecret", name + "-key")
                        .set("logging.format", "ecs")
                        .set("operator.port", Tools.freePort())
                        .set("peer.port", peerPorts.get(name)));
        Path pod = Files.createDirectories(folder.resolve(name));
        Files.writeString(
                Files.createDirectories(pod.resolve("etc/entente/config")).resolve("application.yaml"),
                outsideTheCluster(manifests.applicationYaml(), pod));
        Files.copy(
                folder.resolve(name + ".pem"),
                Files.createDirectories(pod.resolve("etc/entente/identity")).resolve("identity.pem"));

        String encoded = manifests.every(Secret.class).get(0).getData().get("token");
        String token = new String(Base64.getDecoder().decode(encoded), UTF_8);
        Container container = manifests.pod().getContainers().get(0);
        Map<String, String> environment = environment(container, token);
        environment.put("CLASSPATH", System.getProperty("java.class.path"));
        List<String> arguments = new ArrayList<>(List.of("-Djava.io.tmpdir=" + pod, Entente.class.getName()));
        container.getArgs().forEach(argument -> arguments.add(outsideTheCluster(argument, pod)));
        return new Site(Program.start(pod, environment, Program.java(arguments)), manifests, token);
    }

    private String outsideTheCluster(String text, Path pod) {
        String local = text.replaceAll("/(etc|data)/entente", pod + "$0").replace("0.0.0.0", "127.0.0.1");
        for (String name : NAMES) {
            local = local.replaceAll(name + "-entente-peer[.a-z]*:\\d+", "127.0.0.1:" + peerPorts.get(name));
        }
        return local;
    }

    private String runHelmTest(String name) throws IOException, InterruptedException {
        Site site = site(name);
        Container container =
                site.manifests.every(Pod.class).get(0).getSpec().getContainers().get(0);
        Map<String, String> environment = environment(container, site.token);
        environment.replaceAll((key, value) -> value.replace(name + "-entente:", "127.0.0.1:"));
        return Program.start(folder, environment, container.getCommand()).awaitExit(0);
    }

    private static Map<String, String> environment(Container container, String secret) {
        Map<String, String> environment = new HashMap<>();
        for (EnvVar variable : container.getEnv()) {
            environment.put(variable.getName(), variable.getValueFrom() == null ? variable.getValue() : secret);
        }
        return environment;
    }

    private Api api(String name) {
        return Api.of(URI.create(site(name).process.awaitOutput("is ready at (\\S+)\\. ")), site(name).token);
    }

    private Site site(String name) {
        return sites.get(name);
    }
}
