package org.entente.participant.peer;

import java.time.Duration;
import java.util.List;
import org.entente.participant.CannotStart;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;

/**
 * The peer port.
 *
 * @param port -1 to dial out only, 0 for any free port
 * @param url where peers reach the port; made from the address and the port unless given
 * @param timeout how long a peer may be silent; the other times on the wire follow from it
 * @param proxy the HTTP proxy through which peers are dialled, or {@code none}; {@code HTTPS_PROXY} unless given
 * @param noProxy the hosts that are dialled directly all the same; {@code NO_PROXY} unless given
 */
@ConfigurationProperties("entente.peer")
public record PeerProperties(
        @DefaultValue("127.0.0.1") String address,
        @DefaultValue("8443") int port,
        @DefaultValue("") String url,
        @DefaultValue("8s") Duration timeout,
        @DefaultValue("") String proxy,
        @DefaultValue List<String> noProxy) {

    public PeerProperties {
        if (port < -1 || port > 65_535) {
            throw new CannotStart("entente.peer.port is " + port + ". Give 0 to 65535, or -1 to dial out only.");
        }
        if (timeout.compareTo(Duration.ofSeconds(1)) < 0 || timeout.compareTo(Duration.ofMinutes(10)) > 0) {
            throw new CannotStart("entente.peer.timeout is " + timeout + ". Give 1s to 10m.");
        }
    }

    /** Leaves out the proxy, which may hold a password. */
    @Override
    public String toString() {
        return "PeerProperties[" + address + ":" + port + "]";
    }
}
