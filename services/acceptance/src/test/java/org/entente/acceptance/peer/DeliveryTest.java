package org.entente.acceptance.peer;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.LongStream;
import org.entente.federation.flow.Topic;
import org.entente.federation.message.Frame;
import org.entente.federation.message.Frame.Kind;
import org.entente.federation.protocol.Link.Health;
import org.entente.participant.peer.Refusal;
import org.entente.participant.peer.link.LinkDiagnosis;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Frames between two sites. Where a test takes a flag, b is a site that only dials out, and so must poll. */
class DeliveryTest extends WithSites {

    private Site startB(boolean dialsOut) {
        return dialsOut ? start("b", Site.DIAL_OUT_ONLY) : start("b");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void framesOfEverySizeArriveWholeBothWaysAndAreCounted(boolean dialsOut) {
        Site a = start("a");
        Site b = startB(dialsOut);
        a.meet(b);
        Map<Long, Integer> sizes = Map.of(0L, 0, 1L, Frame.MAX_PAYLOAD, 2L, Frame.MAX_PAYLOAD, 3L, 70_000);
        for (long step = 0; step < 600; step++) {
            a.send(b, step, sizes.getOrDefault(step, 100));
            b.send(a, step, sizes.getOrDefault(step, 100));
        }

        for (Site site : List.of(a, b)) {
            eventually(() -> assertThat(site.sink.steps())
                    .containsAll(LongStream.range(0, 600).boxed().toList()));
            for (Frame frame : site.sink.received) {
                int size = sizes.getOrDefault(frame.key().step(), 100);
                assertThat(frame.payload())
                        .isEqualTo(Frames.of(frame.key(), size).payload());
            }
        }
        long received = b.sink.received.stream().mapToLong(Frame::size).sum();
        eventually(() -> assertThat(count(b, "bytes", "a", "received")).isEqualTo(received));
        assertThat(count(b, "messages", "a", "received")).isEqualTo(b.sink.received.size());
        assertThat(count(a, "bytes", "b", "sent"))
                .isEqualTo(a.sink.bytesSent.get())
                .isGreaterThanOrEqualTo(received);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aRepeatIsPassedOnAndARefusalComesBackForItsFrameAlone(boolean dialsOut) {
        Site a = start("a");
        Site b = startB(dialsOut);
        var busy = new AtomicInteger(2);
        b.sink.gate = frame -> {
            if (frame.key().step() == 2) {
                throw new Refusal(Refusal.Reason.FORBIDDEN, "No member.");
            }
            if (frame.key().step() == 3 && busy.getAndDecrement() > 0) {
                throw new Refusal(Refusal.Reason.BUSY, "Later.");
            }
        };
        a.trust(b.card());
        LongStream.rangeClosed(1, 3).forEach(step -> a.send(b, step, 10));
        b.trust(a.card());
        eventually(() -> assertThat(b.sink.steps()).containsExactly(1L, 3L));

        a.send(b, 1, 10);
        eventually(() -> assertThat(b.sink.steps()).containsExactly(1L, 3L, 1L));
        a.send(b, 1, 11);

        eventually(() -> assertThat(a.sink.refusals)
                .containsExactly("b 2: No member.", "b 1: The frame repeats an earlier one with another body."));
        assertThat(a.meters().get("entente.peer.retries").counter().count()).isGreaterThanOrEqualTo(2);
    }

    @Test
    void aSendDoesNotWaitForTheAnswerToAnEarlierOne() throws IOException {
        Site a = start("a", "entente.peer.timeout=5m");
        Site b = start("b", "entente.peer.timeout=5m");
        Relay relay = closeLater(new Relay(b.port()));
        b.trust(a.cardAt(null));
        a.trust(b.cardAt(relay.url()));
        a.send(b, 0, 10);
        eventually(() -> assertThat(b.sink.steps()).contains(0L));

        relay.swallowsAnswers = true;
        for (long step = 1; step <= 5; step++) {
            Frame frame = a.send(b, step, 10);
            eventually(() -> assertThat(b.sink.steps()).contains(frame.key().step()));
        }
    }

    @Test
    void aPollWhoseAnswerIsCutOffLosesNothing() throws IOException {
        Site a = start("a");
        Site b = startB(true);
        Relay relay = closeLater(new Relay(a.port()));
        a.trust(b.card());
        b.trust(a.cardAt(relay.url()));
        relay.cutAnswerAfter(200_000);

        Frame frame = a.send(b, 1, 500_000);

        eventually(() -> assertThat(b.sink.steps()).containsExactly(1L));
        assertThat(b.sink.received.get(0).payload()).isEqualTo(frame.payload());
        assertThat(relay.cuts).hasValue(1);
    }

    @Test
    void aOneWayFirewallIsCrossedByTheSideThatCanDial() throws IOException {
        Site a = start("a");
        Site b = start("b");
        a.trust(b.cardAt(urlOf(unusedPort())));
        b.trust(a.card());

        a.send(b, 1, 10);

        eventually(() -> assertThat(b.sink.steps()).containsExactly(1L));
        assertThat(a.check("b").outcome()).isEqualTo(LinkDiagnosis.CONNECTION_REFUSED);
        assertThat(a.check("b").detail()).contains("frames get through");
        assertThat(a.health("b")).isEqualTo(Health.UP);
    }

    @Test
    void abandonedAndForgottenFramesAreNeverSent() {
        Site a = start("a");
        Site b = start("b");
        a.trust(b.card());
        UUID other = UUID.randomUUID();
        List.of(
                        new Frame.Key(Frames.SESSION, "a", Kind.UP, 1, 1),
                        new Frame.Key(other, "a", Kind.GOSSIP, 0, 2),
                        new Frame.Key(Frames.SESSION, "a", Kind.GOSSIP, 0, 3),
                        new Frame.Key(Frames.SESSION, "a", Kind.UP, 2, 4))
                .forEach(key -> a.network().send("b", Frames.of(key, 10)));

        a.network().abandon(Frames.SESSION, 2);
        a.network().forget(other);
        b.trust(a.card());

        eventually(() -> assertThat(b.sink.steps()).containsExactly(3L, 4L));
    }

    @Test
    void aFrameThatCannotBeQueuedComesBack() {
        Site a = start("a");
        a.trust(startB(true).card());
        byte[] shared = new byte[Frame.MAX_PAYLOAD];

        a.network().send("stranger", Frames.of("a", 0, 10));
        for (long step = 1; step <= 129; step++) {
            var key = new Frame.Key(Frames.SESSION, "a", Kind.UP, 1, step);
            a.network().send("b", new Frame(key, Topic.MATRIX, 0, 1, shared));
        }

        eventually(() -> assertThat(a.sink.refusals)
                .containsExactlyInAnyOrder(
                        "stranger 0: a does not trust stranger. Post its card to /api/v1/peers there.",
                        "b 129: The queue of frames for b is full."));
    }

    private static long count(Site site, String what, String peer, String direction) {
        return (long) site.meters()
                .get("entente.peer." + what)
                .tags("peer", peer, "direction", direction)
                .counter()
                .count();
    }
}
