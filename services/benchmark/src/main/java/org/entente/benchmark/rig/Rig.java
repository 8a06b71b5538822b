package org.entente.benchmark.rig;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import org.entente.federation.spec.SessionSpec;
import org.entente.participant.demo.LocalParticipant;
import org.entente.participant.demo.OperatorClient;
import org.springframework.util.FileSystemUtils;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Participants on loopback that trust each other, named site-1, site-2 and so on. Closing it leaves nothing behind. */
public final class Rig implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofMinutes(30);

    private final Path folder = Files.createTempDirectory("entente-rig-");
    private final List<String> names;
    private final List<FaultProxy> proxies = new ArrayList<>();
    private final List<LocalParticipant> locals = new ArrayList<>();
    private final List<SiteProcess> processes = new CopyOnWriteArrayList<>();
    private final List<OperatorClient> clients = new ArrayList<>();
    private final Thread onInterrupt = new Thread(() -> processes.forEach(SiteProcess::kill));
    /** Release 1 has no request that waits for a session, so it is polled. */
    private boolean firstRelease;

    /** How the participants reach each other. */
    public enum Links {
        DIRECT,
        /** Each peer port is behind a {@link FaultProxy}. */
        PROXIED
    }

    private Rig(int size) throws IOException {
        names = IntStream.rangeClosed(1, size)
                .mapToObj(number -> "site-" + number)
                .toList();
        Runtime.getRuntime().addShutdownHook(onInterrupt);
    }

    public static Rig inThisJvm(int size, Links links) throws IOException {
        var rig = new Rig(size);
        for (String name : rig.names) {
            var site = LocalParticipant.start(
                    name, rig.folder.resolve(name), rig.settings(links).toArray(String[]::new));
            rig.locals.add(site);
            rig.clients.add(site.client());
        }
        return rig.introduce();
    }

    /** Processes on this JVM's class path, which need no jar. */
    public static Rig ofProcesses(int size, Links links, List<String> jvmFlags)
            throws IOException, InterruptedException {
        return launch(size, links, Launcher.ofClassPath(jvmFlags));
    }

    /** Processes as an operator starts them, by a checkout's {@code entente} script, which first builds what is stale. */
    public static Rig ofScript(Path checkout, int size, Links links, List<String> jvmFlags)
            throws IOException, InterruptedException {
        return launch(size, links, Launcher.ofScript(checkout, jvmFlags));
    }

    private static Rig launch(int size, Links links, Launcher launcher) throws IOException, InterruptedException {
        var rig = new Rig(size);
        for (String name : rig.names) {
            var site = new SiteProcess(name, rig.folder.resolve(name), launcher, rig.settings(links));
            rig.processes.add(site);
            rig.clients.add(site.client());
        }
        for (SiteProcess site : rig.processes) {
            site.awaitReady();
        }
        return rig.introduce();
    }

    public List<String> names() {
        return names;
    }

    public List<OperatorClient> clients() {
        return clients;
    }

    /** Empty unless the links are {@link Links#PROXIED}. */
    public List<FaultProxy> proxies() {
        return proxies;
    }

    /** Empty for a rig in this JVM. */
    public List<SiteProcess> processes() {
        return processes;
    }

    /** Adds this to every round trip between two sites. */
    public void roundTrip(Duration added) {
        proxies.forEach(proxy -> proxy.roundTrip(added));
    }

    /** Has the sites dial each other in that way from now on. The rig must have been started with proxies. */
    public void reconnect(Links links) {
        for (int site = 0; site < names.size(); site++) {
            FaultProxy proxy = proxies.get(site);
            ObjectNode card = (ObjectNode) clients.get(site).get("/identity");
            announce(clients.get(site), card.put("url", urlOf(links == Links.DIRECT ? proxy.target() : proxy.port())));
        }
    }

    /** Gives each site its file, as a {@link Path} or as text. Sessions on it need no approval. */
    public void upload(String dataset, List<?> files) {
        for (int site = 0; site < names.size(); site++) {
            clients.get(site).put("/datasets/" + dataset + "?autoApprove=" + String.join(",", names), files.get(site));
        }
    }

    /** Returns the session's id. */
    public String propose(int proposer, SessionSpec spec) {
        return clients.get(proposer).post("/sessions", spec.toJson()).path("id").asString();
    }

    /** The first site's session, once it has succeeded with one model at every site. */
    public JsonNode awaitModel(String session) throws InterruptedException {
        List<JsonNode> ended = awaitSuccess(session);
        Set<String> hashes = new HashSet<>();
        for (int site = 0; site < clients.size(); site++) {
            String model = ended.get(site).at("/result/model").asString();
            hashes.add(clients.get(site).get("/models/" + model).path("sha256").asString());
        }
        if (hashes.size() > 1) {
            throw new IllegalStateException("The members hold different models: " + ended);
        }
        return ended.get(0);
    }

    public JsonNode train(SessionSpec spec) throws InterruptedException {
        return awaitModel(propose(0, spec));
    }

    /** The same without fetching and comparing the models, which is no part of a session's time. */
    public JsonNode finish(SessionSpec spec) throws InterruptedException {
        return awaitSuccess(propose(0, spec)).get(0);
    }

    private List<JsonNode> awaitSuccess(String session) throws InterruptedException {
        List<JsonNode> ended = new ArrayList<>();
        for (OperatorClient site : clients) {
            JsonNode end = awaitEnd(site, session);
            if (!end.path("state").asString().equals("SUCCEEDED")) {
                throw new IllegalStateException("A session did not succeed: " + end);
            }
            ended.add(end);
        }
        return ended;
    }

    @Override
    public void close() throws IOException {
        Runtime.getRuntime().removeShutdownHook(onInterrupt);
        processes.forEach(SiteProcess::close);
        locals.forEach(LocalParticipant::close);
        for (FaultProxy proxy : proxies) {
            proxy.close();
        }
        FileSystemUtils.deleteRecursively(folder);
    }

    private JsonNode awaitEnd(OperatorClient site, String session) throws InterruptedException {
        Instant deadline = Instant.now().plus(PATIENCE);
        while (true) {
            try {
                JsonNode now = site.get("/sessions/" + session + (firstRelease ? "" : "?wait=10"));
                if (OperatorClient.hasEnded(now)) {
                    return now;
                }
                if (Instant.now().isAfter(deadline)) {
                    throw new IllegalStateException("A session did not end: " + now);
                }
            } catch (OperatorClient.Refused notYetThere) {
                if (Instant.now().isAfter(deadline)) {
                    throw notYetThere;
                }
            }
            Thread.sleep(25);
        }
    }

    private List<String> settings(Links links) throws IOException {
        int port = Ports.free();
        List<String> all = new ArrayList<>(List.of("entente.peer.port=" + port));
        if (links == Links.PROXIED) {
            var proxy = new FaultProxy(port);
            proxies.add(proxy);
            all.add("entente.peer.url=" + urlOf(proxy.port()));
        }

        return all;
    }

    private static String urlOf(int port) {
        return "https://127.0.0.1:" + port;
    }

    private void announce(OperatorClient site, JsonNode card) {
        clients.stream().filter(other -> !other.equals(site)).forEach(other -> other.post("/peers", card));
    }

    private static boolean isFirstRelease(OperatorClient site) {
        try {
            return !site.get("/identity?version=true").has("version");
        } catch (OperatorClient.Refused unknownParameter) {
            return true;
        }
    }

    private Rig introduce() {
        firstRelease = isFirstRelease(clients.get(0));
        clients.forEach(site -> announce(site, site.get("/identity")));
        return this;
    }
}
