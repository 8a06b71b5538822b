package org.entente.participant.auth;

import java.net.InetAddress;
import org.entente.participant.ParticipantProperties;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.boot.context.event.ApplicationReadyEvent;
import org.springframework.boot.web.server.Ssl;
import org.springframework.boot.web.server.autoconfigure.ServerProperties;
import org.springframework.context.event.EventListener;
import org.springframework.stereotype.Component;
import org.springframework.web.util.UriComponentsBuilder;

/** Tells the operator how to get in, and warns if everyone on the network could listen. */
@Component
class ReadyNotice {

    private static final Logger log = LoggerFactory.getLogger(ReadyNotice.class);

    private final ParticipantProperties participant;
    private final ServerProperties server;
    private final AdminToken admin;

    ReadyNotice(ParticipantProperties participant, ServerProperties server, AdminToken admin) {
        this.participant = participant;
        this.server = server;
        this.admin = admin;
    }

    @EventListener
    void announce(ApplicationReadyEvent ready) {
        InetAddress address = server.getAddress();
        boolean tls = Ssl.isEnabled(server.getSsl());
        String host = address == null ? "0.0.0.0" : address.getHostAddress();
        String url = UriComponentsBuilder.newInstance()
                .scheme(tls ? "https" : "http")
                .host(host.contains(":") ? "[" + host + "]" : host)
                .port(ready.getApplicationContext().getEnvironment().getProperty("local.server.port"))
                .build()
                .toUriString();
        if (exposed(server)) {
            log.warn(
                    "The operator port is open to the network without TLS at {}, so tokens and uploaded rows travel in"
                            + " the clear. Set server.ssl.certificate and server.ssl.certificate-private-key, or"
                            + " put a TLS proxy in front.",
                    url);
        }
        log.info("{} is ready at {}. The admin token is in {}", participant.name(), url, admin.origin());
    }

    static boolean exposed(ServerProperties server) {
        InetAddress address = server.getAddress();
        return !Ssl.isEnabled(server.getSsl()) && (address == null || !address.isLoopbackAddress());
    }
}
