package org.entente.acceptance.peer;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.util.UUID;
import org.entente.federation.protocol.Link.Health;
import org.entente.participant.peer.link.LinkDiagnosis;
import org.entente.participant.peer.trust.Card;
import org.junit.jupiter.api.Test;

class LinkHealthTest extends WithSites {

    @Test
    void aStallBothWaysIsDownAndHealsByItselfWithNothingQueued() throws IOException {
        Site a = start("a", Site.IMPATIENT);
        Site b = start("b", Site.IMPATIENT, Site.DIAL_OUT_ONLY);
        Relay relay = closeLater(new Relay(a.port()));
        a.trust(b.card());
        b.trust(a.cardAt(relay.url()));
        eventually(() -> assertThat(a.check("b").reachable()).isTrue());

        relay.stalled = true;
        eventually(() -> assertThat(a.health("b")).isEqualTo(Health.DOWN));
        eventually(() -> assertThat(b.health("a")).isEqualTo(Health.DOWN));
        assertThat(b.network().link("a").error()).endsWith("Check it, and the network between.");
        assertThat(b.meters().get("entente.peer.up").gauge().value()).isZero();
        assertThat(a.check("b").outcome()).isEqualTo(LinkDiagnosis.NOT_DIALLED_IN);

        relay.stalled = false;
        eventually(() -> assertThat(a.health("b")).isEqualTo(Health.UP));
        eventually(() -> assertThat(b.health("a")).isEqualTo(Health.UP));
    }

    @Test
    void framesWaitForAPeerThatIsAwayAndReachItWhenItReturns() {
        Site a = start("a", Site.IMPATIENT);
        Site b = start("b");
        a.meet(b);
        int port = b.port();
        b.close();
        a.send(b, 1, 10);
        eventually(() -> assertThat(a.health("b")).isEqualTo(Health.DOWN));
        assertThat(a.health(UUID.randomUUID(), "b"))
                .as("a new session gives the peer a new chance")
                .isEqualTo(Health.UP);

        Site back = start("b", "entente.peer.port=" + port);

        eventually(() -> assertThat(back.sink.steps()).containsExactly(1L));
        eventually(() -> assertThat(a.health("b")).isEqualTo(Health.UP));
    }

    @Test
    void aRefusalCountsForASessionOnlyOnceANewAttemptHasConfirmedIt() {
        Site a = start("a", Site.DIAL_OUT_ONLY);
        Site b = start("b");
        a.trust(b.card());
        eventually(() -> assertThat(a.health("b")).isEqualTo(Health.REFUSED));

        UUID doomed = UUID.randomUUID();
        eventually(() -> assertThat(a.health(doomed, "b")).isEqualTo(Health.REFUSED));
        assertThat(a.network().link(doomed, "b").error()).contains("b does not trust us");

        // b cannot dial a, so nothing tells a that its verdict has just gone stale.
        b.trust(a.card());
        UUID next = UUID.randomUUID();
        assertThat(a.health(next, "b")).isEqualTo(Health.UP);
        eventually(() -> assertThat(a.health("b")).isEqualTo(Health.UP));
        assertThat(a.health(next, "b")).isEqualTo(Health.UP);

        int changes = a.sink.linkChanges.get();
        b.peers().remove("a");
        eventually(() -> assertThat(a.health(next, "b")).isEqualTo(Health.REFUSED));
        eventually(() -> assertThat(a.sink.linkChanges).hasValueGreaterThan(changes));
        assertThat(b.meters().find("entente.peer.up").gauges()).isEmpty();
    }

    @Test
    void theCheckTellsMistakesInTheSetUpApart() throws IOException {
        Site a = start("a");
        Site b = start("b");
        String url = b.card().url();

        assertThat(outcome(a, b.cardAt(urlOf(unusedPort())))).isEqualTo(LinkDiagnosis.CONNECTION_REFUSED);
        assertThat(outcome(a, new Card("b", url, "0".repeat(64)))).isEqualTo(LinkDiagnosis.WRONG_KEY);
        assertThat(outcome(a, b.card())).isEqualTo(LinkDiagnosis.NOT_TRUSTED_BY_PEER);
        assertThat(outcome(a, b.cardAt(null))).isEqualTo(LinkDiagnosis.NOT_DIALLED_IN);
        b.trust(new Card("not-a", null, a.card().fingerprint()));
        assertThat(outcome(a, b.card())).isEqualTo(LinkDiagnosis.WRONG_NAME);
        b.peers().remove("not-a");
        b.trust(a.card());
        assertThat(outcome(a, new Card("not-b", url, b.card().fingerprint()))).isEqualTo(LinkDiagnosis.WRONG_NAME);
        assertThat(outcome(a, b.card())).isEqualTo(LinkDiagnosis.OK);
    }

    @Test
    void theCheckTellsNoRouteFromNoAnswer() throws IOException {
        Site a = start("a", Site.IMPATIENT);
        ServerSocket mute = closeLater(listen(50));
        ServerSocket dropping = closeLater(listen(1));
        fillBacklog(dropping);

        assertThat(outcome(a, new Card("b", urlOf(mute.getLocalPort()), "0".repeat(64))))
                .isEqualTo(LinkDiagnosis.NO_ANSWER);
        assertThat(outcome(a, new Card("b", urlOf(dropping.getLocalPort()), "0".repeat(64))))
                .isEqualTo(LinkDiagnosis.NO_ROUTE);
    }

    /** The kernel then drops every further attempt to connect without a word, as a firewall does. */
    private void fillBacklog(ServerSocket server) throws IOException {
        try {
            for (int i = 0; i < 200; i++) {
                closeLater(new Socket())
                        .connect(new InetSocketAddress(server.getInetAddress(), server.getLocalPort()), 200);
            }
        } catch (SocketTimeoutException full) {
            // That was the aim.
        }
    }

    private static LinkDiagnosis outcome(Site site, Card card) {
        site.trust(card);
        LinkDiagnosis outcome = site.check(card.name()).outcome();
        site.peers().remove(card.name());
        return outcome;
    }
}
