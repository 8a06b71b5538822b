package org.entente.acceptance.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.entente.participant.demo.LocalParticipant;
import org.entente.participant.demo.OperatorClient;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/**
 * Running participants that trust each other, named site-a, site-b and so on. Starting one costs seconds, so tests
 * share them: give what you store a {@link #unique} name, and leave their trust and policy as you found them. A test
 * that stops or reconfigures a participant starts its own {@link LocalParticipant}.
 */
public record TestFederation(List<LocalParticipant> participants) {

    private static final Map<List<String>, List<LocalParticipant>> POOLS = new HashMap<>();
    private static final AtomicInteger NAMES = new AtomicInteger();

    /** The first {@code size} of the participants that were started with exactly these {@code key=value} properties. */
    public static synchronized TestFederation shared(int size, String... properties) {
        List<LocalParticipant> pool = POOLS.computeIfAbsent(List.of(properties), key -> new ArrayList<>());
        while (pool.size() < size) {
            var next = LocalParticipant.start("site-" + (char) ('a' + pool.size()), newFolder(), properties);
            next.meet(pool);
            pool.add(next);
        }
        return new TestFederation(List.copyOf(pool.subList(0, size)));
    }

    /** A name that no other test in this JVM has. */
    public static String unique(String stem) {
        return stem + "-" + NAMES.incrementAndGet();
    }

    public LocalParticipant participant(int index) {
        return participants.get(index);
    }

    public Api api(int index) {
        return Api.of(participant(index));
    }

    public List<String> names() {
        return participants.stream().map(LocalParticipant::name).toList();
    }

    /** Gives each site its file (see {@link Api}) under a new name, which it returns, and approves all members. */
    public String upload(List<?> files) {
        assertThat(files).hasSameSizeAs(participants);
        String dataset = unique("dataset");
        for (int i = 0; i < files.size(); i++) {
            api(i).put("/datasets/" + dataset + "?autoApprove=" + String.join(",", names()), files.get(i))
                    .ok();
        }
        return dataset;
    }

    /** Proposes at the first site. {@code spec} is JSON; the dataset is filled in, and the members unless given. */
    public String propose(String dataset, String spec) {
        var body = (ObjectNode) JsonMapper.shared().readTree(spec);
        body.put("dataset", dataset).putIfAbsent("members", JsonMapper.shared().valueToTree(names()));
        return api(0).post("/sessions", body).expect(201).path("id").asString();
    }

    /** The session as each site has it once it has ended there, however it ended. */
    public List<JsonNode> awaitEnd(String session) {
        return participants.stream()
                .map(site -> Api.of(site).awaitUntil("/sessions/" + session, OperatorClient::hasEnded))
                .toList();
    }

    /** Proposes, asserts success at every site, and returns the first site's session. */
    public JsonNode train(String dataset, String spec) {
        List<JsonNode> ended = awaitEnd(propose(dataset, spec));
        for (JsonNode session : ended) {
            assertThat(session.path("state").asString()).as(session::toString).isEqualTo("SUCCEEDED");
        }
        return ended.get(0);
    }

    private static Path newFolder() {
        try {
            return Files.createTempDirectory(Files.createDirectories(Path.of("target", "sites")), "site-");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
