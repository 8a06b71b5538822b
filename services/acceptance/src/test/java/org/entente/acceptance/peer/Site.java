package org.entente.acceptance.peer;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.UUID;
import org.entente.federation.message.Frame;
import org.entente.federation.protocol.Link;
import org.entente.federation.protocol.Notary;
import org.entente.participant.ParticipantProperties;
import org.entente.participant.audit.Audit;
import org.entente.participant.identity.Identity;
import org.entente.participant.peer.FrameSink;
import org.entente.participant.peer.PeerProperties;
import org.entente.participant.peer.link.HttpPeerNetwork;
import org.entente.participant.peer.link.PeerCheck;
import org.entente.participant.peer.trust.Card;
import org.entente.participant.peer.trust.PeerDirectory;
import org.entente.participant.store.DataDir;
import org.springframework.boot.context.properties.ConfigurationPropertiesScan;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.context.annotation.AnnotationConfigApplicationContext;
import org.springframework.core.env.SimpleCommandLinePropertySource;
import org.springframework.jdbc.core.simple.JdbcClient;

/** A participant's key, peers and network, wired as in the product, with a recording sink in place of the sessions. */
final class Site implements AutoCloseable {
    static final String DIAL_OUT_ONLY = "entente.peer.port=-1";

    /** For tests that wait for a deadline to pass. */
    static final String IMPATIENT = "entente.peer.timeout=1500ms";

    @EnableConfigurationProperties(ParticipantProperties.class)
    @ConfigurationPropertiesScan(basePackageClasses = {Identity.class, PeerProperties.class})
    static final class Settings {}

    final String name;
    final RecordingSink sink = new RecordingSink();
    private final AnnotationConfigApplicationContext context = new AnnotationConfigApplicationContext();

    Site(String name, Path folder, List<String> properties) {
        this.name = name;
        String[] arguments = properties.stream().map(given -> "--" + given).toArray(String[]::new);
        var sources = context.getEnvironment().getPropertySources();
        sources.addFirst(new SimpleCommandLinePropertySource(
                "defaults",
                new String[] {"--entente.name=" + name, "--entente.data-dir=" + folder, "--entente.peer.port=0"}));
        sources.addFirst(new SimpleCommandLinePropertySource(arguments));
        context.register(Settings.class, Audit.class);
        context.scan(
                DataDir.class.getPackageName(),
                Identity.class.getPackageName(),
                PeerDirectory.class.getPackageName(),
                HttpPeerNetwork.class.getPackageName());
        context.registerBean(MeterRegistry.class, () -> new SimpleMeterRegistry());
        context.registerBean(FrameSink.class, () -> sink);
        context.refresh();
    }

    HttpPeerNetwork network() {
        return context.getBean(HttpPeerNetwork.class);
    }

    PeerDirectory peers() {
        return context.getBean(PeerDirectory.class);
    }

    Identity identity() {
        return context.getBean(Identity.class);
    }

    Notary notary() {
        return context.getBean(Notary.class);
    }

    MeterRegistry meters() {
        return context.getBean(MeterRegistry.class);
    }

    List<String> auditedActions() {
        return context.getBean(JdbcClient.class)
                .sql("SELECT action FROM audit_entry ORDER BY sequence")
                .query(String.class)
                .list();
    }

    Card card() {
        return network().card();
    }

    Card cardAt(String url) {
        return new Card(name, url, card().fingerprint());
    }

    int port() {
        return URI.create(card().url()).getPort();
    }

    void trust(Card card) {
        peers().trust(card);
    }

    void meet(Site other) {
        trust(other.card());
        other.trust(card());
    }

    Frame send(Site to, long step, int bytes) {
        Frame frame = Frames.of(name, step, bytes);
        network().send(to.name, frame);
        return frame;
    }

    Link.Health health(String peer) {
        return network().link(peer).health();
    }

    Link.Health health(UUID session, String peer) {
        return network().link(session, peer).health();
    }

    PeerCheck check(String peer) {
        return network().check(peer).orElseThrow();
    }

    String lastRefusalOf(String peer) {
        return network().lastRefusal(peer).map(offence -> offence.detail()).orElse("");
    }

    @Override
    public void close() {
        context.close();
    }
}
