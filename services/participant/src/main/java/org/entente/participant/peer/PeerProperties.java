package org.entente.participant.peer;

import java.time.Duration;
import org.entente.participant.CannotStart;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;

/**
 * The peer port.
 *
 * @param port -1 to dial out only, 0 for any free port
 * @param url where peers reach the port; made from the address and the port unless given
 * @param timeout how long a peer may be silent; the other times on the wire follow from it
 */
@ConfigurationProperties("entente.peer")
public record PeerProperties(
        @DefaultValue("127.0.0.1") String address,
        @DefaultValue("8443") int port,
        @DefaultValue("") String url,
        @DefaultValue("8s") Duration timeout) {

    public PeerProperties {
        if (port < -1 || port > 65_535) {
            throw new CannotStart("entente.peer.port is " + port + ". Give 0 to 65535, or -1 to dial out only.");
        }
        if (timeout.compareTo(Duration.ofSeconds(1)) < 0 || timeout.compareTo(Duration.ofMinutes(10)) > 0) {
            throw new CannotStart("entente.peer.timeout is " + timeout + ". Give 1s to 10m.");
        }
    }
}
