package org.entente.participant.demo;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CopyOnWriteArrayList;
import org.entente.federation.spec.SessionSpec;
import org.entente.participant.CannotStart;
import org.springframework.util.FileSystemUtils;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/** A federation on loopback, one participant a file, driven through the operator API. Closing it deletes its data. */
public final class Demo implements AutoCloseable {

    static final String DATASET = "demo";
    private static final String HELD_BACK = "all-islands";
    private static final double HOLDOUT = 0.2;
    private static final int MAX_NAME = 40;

    private final PrintWriter out;
    private final Path folder = Files.createTempDirectory("entente-demo-");
    private final List<LocalParticipant> sites = new CopyOnWriteArrayList<>();
    private boolean closed;

    public Demo(PrintWriter out) throws IOException {
        this.out = out;
    }

    /** A place for files that should go when the demo does. */
    public Path folder() {
        return folder;
    }

    /** Starts a participant for each file, and has them trust each other. */
    public void start(List<Path> files) {
        out.println("Starting " + files.size() + " participants, with mutual TLS between them.");
        for (Path file : files) {
            LocalParticipant site = add(nameFor(file));
            try {
                JsonNode dataset = site.client().put("/datasets/" + DATASET, file);
                out.printf(
                        Locale.ROOT,
                        "  %-20s %,9d rows%n",
                        site.name(),
                        dataset.path("rows").asLong());
                dataset.path("warnings").forEach(warning -> out.println("    note: " + warning.asString()));
            } catch (OperatorClient.Refused e) {
                throw new CannotStart(file + ": " + e.getMessage(), e);
            }
        }
        LocalParticipant.introduce(sites);
    }

    /** Trains with these fields of a session's spec, and prints the progress and the outcome. False if it failed. */
    public boolean train(ObjectNode fields) throws InterruptedException {
        ObjectNode spec = fields.objectNode().put("dataset", DATASET).put("holdout", HOLDOUT);
        spec.set("members", JsonMapper.shared().valueToTree(names()));
        OperatorClient proposer = sites.get(0).client();
        String id = proposer.post("/sessions", spec.setAll(fields)).path("id").asString();
        for (LocalParticipant site : sites.subList(1, sites.size())) {
            approve(site, id);
        }
        long percent = Math.round(100 * (1 - spec.path("holdout").asDouble()));
        out.println(
                "\nAll have approved. Training on " + percent + "% of the rows; each file stays with its participant.");
        JsonNode session = proposer.await(id, new RoundPrinter(proposer, id, out));
        session.path("warnings").forEach(warning -> out.println("  note: " + warning.asString()));
        var ended = new ArrayList<JsonNode>();
        for (LocalParticipant site : sites) {
            if (session.hasNonNull("result")) {
                session = site.client().await(id, now -> {});
                ended.add(session);
            }
        }
        if (!session.hasNonNull("result")) {
            out.println("The session failed: "
                    + session.path("error").path("detail").asString());
            // A first look at messy files should end with coefficients, and says how it came to them.
            if (session.at("/error/detail").asString().contains("set missing to mean") && !fields.has("missing")) {
                out.println("Trying again with missing: mean, which puts a column's mean in a missing value's place.");
                return train(fields.deepCopy().put("missing", "mean"));
            }
            return false;
        }
        new DemoReport(sites, ended).print(out);
        return true;
    }

    /** Gives every site the sample's held-back rows, since its own lack a species. A user's rows are never copied. */
    public void shareHeldBackSample(ObjectNode fields) throws IOException {
        double share = fields.path("holdout").asDouble(HOLDOUT);
        if (share > 0) {
            SessionSpec spec = SessionSpec.fromJson(fields.toString())
                    .with("holdout", share)
                    .with("members", sites.stream().map(LocalParticipant::name).toList());
            Path file = Penguins.writeHeldBack(
                    folder, sites.stream().map(site -> HeldRows.of(spec, site)).toList());
            sites.forEach(site -> site.client().put("/datasets/" + HELD_BACK, file));
            out.println("\nTo test the model on, each site now has all islands' held-back rows as " + HELD_BACK + ".");
        }
    }

    public void printWaysIn() {
        out.println("\nEach participant's console. A browser keeps the part after # to itself.");
        sites.forEach(site -> out.printf("  %-20s %s/#token=%s%n", site.name(), site.url(), site.token()));
        LocalParticipant first = sites.get(0);
        out.printf("%nThe API: %s/swagger-ui.html, or%n", first.url());
        out.printf("  curl -H 'Authorization: Bearer %s' %s/api/v1/sessions%n", first.token(), first.url());
        out.println("\nCtrl-C stops the participants and deletes their data.");
    }

    @Override
    public synchronized void close() {
        closed = true;
        sites.forEach(LocalParticipant::close);
        FileSystemUtils.deleteRecursively(folder.toFile());
    }

    /** Waits for the proposal to arrive. A session that has failed already is left to say why. */
    private void approve(LocalParticipant site, String id) throws InterruptedException {
        while (!OperatorClient.hasEnded(sites.get(0).client().get("/sessions/" + id))) {
            if (!site.client().get("/sessions?state=PROPOSED").path("items").isEmpty()) {
                site.client().post("/sessions/" + id + "/approve", "{}");
                return;
            }
            Thread.sleep(OperatorClient.POLL_MILLIS);
        }
    }

    /** A signal may close the demo at any moment, and no participant may start after that. */
    private synchronized LocalParticipant add(String name) {
        if (closed) {
            throw new CannotStart("The demo was stopped.");
        }
        LocalParticipant site =
                LocalParticipant.start(name, folder.resolve("sites").resolve(name));
        sites.add(site);
        return site;
    }

    private List<String> names() {
        return sites.stream().map(LocalParticipant::name).toList();
    }

    /** The file's name up to its first dot, made safe and different from the others. */
    private String nameFor(Path file) {
        String stem = String.valueOf(file.getFileName())
                .toLowerCase(Locale.ROOT)
                .replaceFirst("\\..*", "")
                .replaceAll("[^a-z0-9_]+", "-")
                .replaceAll("^-|-$", "");
        String base = stem.isEmpty() ? "site" : stem.substring(0, Math.min(stem.length(), MAX_NAME));
        String name = base;
        for (int copy = 2; names().contains(name); copy++) {
            name = base + "-" + copy;
        }
        return name;
    }
}
