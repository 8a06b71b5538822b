package org.entente.acceptance.session;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.entente.acceptance.session.Fixtures.LONG;
import static org.entente.acceptance.session.Fixtures.SPEC;
import static org.entente.acceptance.session.Fixtures.awaitState;
import static org.entente.acceptance.session.Fixtures.federation;
import static org.entente.acceptance.session.Fixtures.files;
import static org.entente.acceptance.session.Fixtures.metric;
import static org.entente.acceptance.session.Fixtures.proposeAndHold;
import static org.entente.acceptance.session.Fixtures.texts;
import static org.entente.acceptance.session.Fixtures.uploadGuarded;

import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.entente.acceptance.support.Api;
import org.entente.acceptance.support.TestFederation;
import org.entente.federation.flow.Topic;
import org.entente.federation.message.Frame;
import org.entente.participant.demo.LocalParticipant;
import org.entente.participant.peer.FrameSink;
import org.entente.participant.peer.PeerNetwork;
import org.entente.participant.peer.Refusal;
import org.entente.participant.web.ProblemType;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** What the peers of a site can see and do. */
class PeerTrafficTest {
    private final TestFederation sites = federation(3);
    private final LocalParticipant outsider = federation(4).participant(3);
    private final List<Wiretap> taps =
            federation(4).participants().stream().map(Wiretap::at).toList();

    @BeforeEach
    void record() {
        taps.forEach(tap -> {
            tap.seen.clear();
            tap.refusals.clear();
            tap.recording = true;
        });
    }

    @AfterEach
    void stopRecording() throws Refusal {
        for (Wiretap tap : taps) {
            tap.recording = false;
            tap.release();
        }
    }

    @Test
    void noFrameHoldsACellOrAnUnmaskedContribution() {
        List<String> files = files(3);
        String id = sites.train(sites.upload(files), "{\"label\": \"sick\", \"holdout\": 0.25}")
                .path("id")
                .asString();
        List<Frame> frames = sent(id);

        String traffic = frames.stream()
                .map(frame -> new String(frame.payload(), ISO_8859_1))
                .collect(Collectors.joining());
        assertThat(traffic).contains("ward", "east");
        files.stream()
                .flatMap(file -> file.lines().skip(1))
                .flatMap(line -> Arrays.stream(line.split(",", -1)).limit(2))
                .flatMap(PeerTrafficTest::spellings)
                .forEach(spelling -> assertThat(traffic.indexOf(spelling)).isNegative());

        // Fixed-point numbers are padded with 00 or FF, as the totals show. A mask makes every byte equally likely.
        List<Frame> sums = frames.stream()
                .filter(frame -> frame.topic() != Topic.AGREEMENT && frame.topic() != Topic.SCHEMA)
                .toList();
        assertThat(sums).extracting(frame -> frame.key().kind()).containsOnly(Frame.Kind.UP, Frame.Kind.DOWN);
        assertThat(sums)
                .extracting(Frame::topic)
                .contains(Topic.STATISTICS, Topic.MATRIX, Topic.TRAINING, Topic.EVALUATION);
        List<Frame> contributions = sums.stream()
                .filter(frame -> frame.key().kind() == Frame.Kind.UP)
                .toList();
        assertThat(contributions).noneMatch(PeerTrafficTest::hasPadding);
        assertThat(sums)
                .filteredOn(frame -> frame.key().kind() == Frame.Kind.DOWN)
                .anyMatch(PeerTrafficTest::hasPadding);
    }

    @Test
    void nothingOfADatasetLeavesUntilEverySiteHasApproved() {
        String id = sites.propose(uploadGuarded(sites), SPEC);
        awaitState(sites.api(1), id, "PROPOSED");
        sites.api(1).post("/sessions/" + id + "/approve").ok();
        sites.api(2)
                .awaitUntil(
                        "/sessions/" + id, now -> now.at("/members/1/approved").asBoolean());

        sites.api(2).post("/sessions/" + id + "/reject").ok();

        sites.awaitEnd(id);
        assertThat(sent(id)).isNotEmpty().allSatisfy(frame -> {
            assertThat(frame.key().kind().stepped()).isFalse();
            assertThat(new String(frame.payload(), ISO_8859_1)).doesNotContain("ward", "east");
        });
    }

    @Test
    void aTrustedPeerCanNeitherReadNorWriteASessionOfOthers() throws Refusal {
        String id = proposeAndHold(sites, 1, sites.upload(files(3)), LONG);
        List<Frame> overheard = sent(id);
        UUID session = UUID.fromString(id);
        PeerNetwork network = outsider.bean(PeerNetwork.class);
        Frame gossip = overheard.stream()
                .filter(frame -> frame.key().kind() == Frame.Kind.GOSSIP)
                .findFirst()
                .orElseThrow();

        for (Frame.Kind kind : Frame.Kind.values()) {
            var key = new Frame.Key(session, outsider.name(), kind, kind.stepped() ? 1 : 0, 0);
            network.send("site-a", new Frame(key, Topic.AGREEMENT, 0, 1, gossip.payload()));
        }
        var unknown = new Frame.Key(UUID.randomUUID(), outsider.name(), Frame.Kind.GOSSIP, 0, 0);
        network.send("site-a", new Frame(unknown, Topic.AGREEMENT, 0, 1, gossip.payload()));

        Wiretap heard = Wiretap.at(outsider);
        await().atMost(Api.PATIENCE).until(() -> heard.refusals.size() == Frame.Kind.values().length + 1);
        assertThat(Set.copyOf(heard.refusals)).singleElement().asString().contains("no session of this id");
        taps.get(1).release();
        assertThat(awaitState(sites.api(0), id, "SUCCEEDED").path("epoch").asInt())
                .isEqualTo(1);
        assertThat(heard.seen)
                .noneMatch(seen -> seen.direction() == FrameSink.Direction.RECEIVED
                        && seen.frame().key().session().equals(session));
        Api.of(outsider).get("/sessions/" + id).problem(ProblemType.NOT_FOUND);
    }

    @Test
    void aFrameOfAnotherEpochIsRefusedAndItsSenderNamed() throws Refusal {
        String id = proposeAndHold(sites, 1, sites.upload(files(3)), LONG);
        var key = new Frame.Key(UUID.fromString(id), "site-c", Frame.Kind.UP, 7, 3);

        sites.participant(2).bean(PeerNetwork.class).send("site-a", new Frame(key, Topic.TRAINING, 0, 1, new byte[16]));

        sites.api(0).awaitUntil("/sessions/" + id, now -> !now.path("warnings").isEmpty());
        taps.get(1).release();
        assertThat(awaitState(sites.api(0), id, "SUCCEEDED").path("warnings").toString())
                .contains("site-c sent", "epoch");
    }

    @Test
    void theDisclosureReportHasTheBytesThatTheMetricsCounted() {
        Api site = sites.api(1);
        String dataset = sites.upload(files(3));
        await().during(Duration.ofMillis(500)).until(() -> {
            boolean quiet = taps.get(1).seen.isEmpty();
            taps.get(1).seen.clear();
            return quiet;
        });
        double before = metric(site, "entente_peer_bytes_total", "sent");

        String id = sites.train(dataset, SPEC).path("id").asString();

        await().untilAsserted(() -> {
            JsonNode report = site.get("/sessions/" + id + "/disclosure").ok();
            long bytes = report.path("sent")
                    .valueStream()
                    .mapToLong(sent -> sent.path("bytes").asLong())
                    .sum();
            assertThat(metric(site, "entente_peer_bytes_total", "sent") - before)
                    .isEqualTo((double) bytes);
            assertThat(report.path("bytesSent").asLong()).isEqualTo(bytes);
            assertThat(site.get("/sessions/" + id).ok().at("/traffic/bytesSent").asLong())
                    .isEqualTo(bytes);
            assertThat(texts(report.at("/statement/items"), "topic")).containsAll(texts(report.path("sent"), "topic"));
            assertThat(texts(report.path("sent"), "recipient")).containsOnly("site-a", "site-c");
        });
    }

    private List<Frame> sent(String session) {
        return taps.stream()
                .flatMap(tap -> tap.seen.stream())
                .filter(seen -> seen.direction() == FrameSink.Direction.RECEIVED)
                .map(Wiretap.Seen::frame)
                .filter(frame -> frame.key().session().toString().equals(session))
                .toList();
    }

    /** A cell as text, and as a double in either byte order. */
    private static Stream<String> spellings(String cell) {
        byte[] bits = ByteBuffer.allocate(Double.BYTES)
                .putDouble(Double.parseDouble(cell))
                .array();
        var bigEndian = new StringBuilder(new String(bits, ISO_8859_1));
        return Stream.of(cell, bigEndian.toString(), bigEndian.reverse().toString());
    }

    /** Five such bytes in a row come by chance once in 5e11 places. */
    private static boolean hasPadding(Frame frame) {
        String bytes = new String(frame.payload(), ISO_8859_1);
        return bytes.contains("\0".repeat(5)) || bytes.contains("ÿ".repeat(5));
    }
}
