package org.entente.participant.peer.link;

import java.io.IOException;
import java.net.ConnectException;
import java.net.UnknownHostException;
import java.util.regex.Pattern;
import javax.net.ssl.SSLException;
import org.entente.participant.peer.wire.DeadlineSocket;
import org.entente.participant.peer.wire.HttpProxy;
import org.entente.participant.peer.wire.MalformedHttp;
import org.entente.participant.peer.wire.PeerHeaders;
import org.entente.participant.peer.wire.PinnedTls;
import org.entente.participant.peer.wire.ProxyFault;
import org.jspecify.annotations.Nullable;

/** Why a peer was not reached, with the remedy. Other members read it too, so it holds no address. */
final class LinkFault extends Exception {
    /** The alerts with which a server turns a client's certificate down. Java gives them only in words. */
    private static final Pattern KEY_ALERT = Pattern.compile(
            "Received fatal alert: (certificate_unknown|bad_certificate|unknown_ca|certificate_required|access_denied)");

    private final LinkDiagnosis diagnosis;
    private final String detail;
    private final @Nullable ProxyFault proxyFault;

    LinkFault(LinkDiagnosis diagnosis, String detail) {
        this(diagnosis, detail, null);
    }

    private LinkFault(LinkDiagnosis diagnosis, String detail, @Nullable ProxyFault proxyFault) {
        super(detail, null, false, false);
        this.diagnosis = diagnosis;
        this.detail = detail;
        this.proxyFault = proxyFault;
    }

    LinkDiagnosis diagnosis() {
        return diagnosis;
    }

    String detail() {
        return detail;
    }

    /** Null unless the failure was at this site's proxy. */
    @Nullable
    ProxyFault proxyFault() {
        return proxyFault;
    }

    static LinkFault atProxy(String self, String peer, HttpProxy.NoTunnel failure) {
        String status = failure.status() == 0 ? "" : " (status " + failure.status() + ")";
        String what = switch (failure.fault()) {
            case UNREACHABLE ->
                "takes no connection, so " + peer + " was not dialled. Check that the proxy runs, and its host and port"
                        + " in entente.peer.proxy or HTTPS_PROXY.";
            case CREDENTIALS_REFUSED ->
                "refused the sign-in" + status + ", so " + peer + " was not dialled. Check the user and password"
                        + " in entente.peer.proxy or HTTPS_PROXY. Only Basic authentication is offered.";
            case DESTINATION_FORBIDDEN ->
                "forbids a tunnel to " + peer + status + ". Ask the proxy's operator to allow CONNECT to the host and"
                        + " port on the card of " + peer + ".";
            case PEER_UNREACHABLE ->
                "could not connect to " + peer + status + ". Check that " + peer + " runs, and the url on its card.";
            case BAD_ANSWER ->
                "did not answer CONNECT as an HTTP proxy does" + status + ". Check entente.peer.proxy or HTTPS_PROXY.";
        };
        return new LinkFault(LinkDiagnosis.NO_ROUTE, "The proxy of " + self + " " + what, failure.fault());
    }

    static LinkFault connecting(String peer, IOException failure) {
        if (failure instanceof UnknownHostException) {
            return new LinkFault(
                    LinkDiagnosis.NO_ROUTE,
                    "There is no route to " + peer + ": its host name does not resolve. Check the url on its card.");
        }
        String words = String.valueOf(failure.getMessage());
        if (failure instanceof ConnectException && !words.contains("timed out") && !words.contains("unreachable")) {
            return new LinkFault(
                    LinkDiagnosis.CONNECTION_REFUSED,
                    "The host of " + peer + " refused the connection. Check that it runs, and the port on its card.");
        }
        return new LinkFault(
                LinkDiagnosis.NO_ROUTE,
                "There is no route to " + peer + ". Check the url on its card, and the firewalls between.");
    }

    /** For a failure once connected. */
    static LinkFault talking(String peer, DeadlineSocket socket, IOException failure) {
        String words = String.valueOf(failure.getMessage());
        if (socket.late()) {
            return silent(peer);
        }
        if (failure.getCause() instanceof PinnedTls.UnknownKey shown) {
            return new LinkFault(
                    LinkDiagnosis.WRONG_KEY,
                    "What answers for " + peer + " has the wrong key, " + shown.getMessage()
                            + ". Ask its operator for its card, and check that no proxy on the way ends TLS.");
        }
        if (KEY_ALERT.matcher(words).find()) {
            return untrusted(peer);
        }
        if (failure instanceof MalformedHttp || failure instanceof DeadlineSocket.TooLong) {
            return badAnswer(peer, words);
        }
        if (failure instanceof SSLException && (words.contains("SSL message") || words.contains("protocol_version"))) {
            return badAnswer(peer, "something other than TLS 1.3");
        }
        return new LinkFault(
                LinkDiagnosis.NO_ANSWER, "The connection to " + peer + " was cut. Check it, and the network between.");
    }

    static LinkFault silent(String peer) {
        return new LinkFault(
                LinkDiagnosis.NO_ANSWER, peer + " did not answer in time. Check it, and the network between.");
    }

    static LinkFault untrusted(String peer) {
        return new LinkFault(
                LinkDiagnosis.NOT_TRUSTED_BY_PEER,
                peer + " does not trust us. Its operator must post this site's card to /api/v1/peers.");
    }

    static LinkFault otherVersion(String peer, String version) {
        return new LinkFault(
                LinkDiagnosis.OTHER_VERSION,
                peer + " speaks protocol version " + PeerBodies.plain(version) + ", and this site "
                        + PeerHeaders.VERSION + ". Upgrade the older one.");
    }

    static LinkFault badAnswer(String peer, String what) {
        return new LinkFault(
                LinkDiagnosis.BAD_ANSWER,
                peer + " answered with " + what + ". Check that its card names its peer port, and read its log.");
    }

    static LinkFault notDialledIn(String peer, boolean listening) {
        return new LinkFault(
                LinkDiagnosis.NOT_DIALLED_IN,
                listening
                        ? peer + " has no url and has not dialled in. Check that it runs and trusts this site's card."
                        : "Neither this site nor " + peer + " has a peer port, so only other members can join them.");
    }
}
