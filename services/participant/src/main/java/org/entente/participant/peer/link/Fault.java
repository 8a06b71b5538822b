package org.entente.participant.peer.link;

import java.io.IOException;
import java.net.ConnectException;
import java.net.UnknownHostException;
import java.util.regex.Pattern;
import javax.net.ssl.SSLException;
import org.entente.participant.peer.wire.Headers;
import org.entente.participant.peer.wire.NotHttp;
import org.entente.participant.peer.wire.PinnedTls;
import org.entente.participant.peer.wire.Wire;

/** Why a peer was not reached, with the remedy. Other members read it too, so it holds no address. */
final class Fault extends Exception {
    /** The alerts with which a server turns a client's certificate down. Java gives them only in words. */
    private static final Pattern KEY_ALERT = Pattern.compile(
            "Received fatal alert: (certificate_unknown|bad_certificate|unknown_ca|certificate_required|access_denied)");

    private final Diagnosis diagnosis;
    private final String detail;

    Fault(Diagnosis diagnosis, String detail) {
        super(detail, null, false, false);
        this.diagnosis = diagnosis;
        this.detail = detail;
    }

    Diagnosis diagnosis() {
        return diagnosis;
    }

    String detail() {
        return detail;
    }

    static Fault connecting(String peer, IOException failure) {
        if (failure instanceof UnknownHostException) {
            return new Fault(
                    Diagnosis.NO_ROUTE,
                    "There is no route to " + peer + ": its host name does not resolve. Check the url on its card.");
        }
        String words = String.valueOf(failure.getMessage());
        if (failure instanceof ConnectException && !words.contains("timed out") && !words.contains("unreachable")) {
            return new Fault(
                    Diagnosis.CONNECTION_REFUSED,
                    "The host of " + peer + " refused the connection. Check that it runs, and the port on its card.");
        }
        return new Fault(
                Diagnosis.NO_ROUTE,
                "There is no route to " + peer + ". Check the url on its card, and the firewalls between.");
    }

    /** For a failure once connected. */
    static Fault talking(String peer, Wire wire, IOException failure) {
        String words = String.valueOf(failure.getMessage());
        if (wire.late()) {
            return silent(peer);
        }
        if (failure.getCause() instanceof PinnedTls.UnknownKey shown) {
            return new Fault(
                    Diagnosis.WRONG_KEY,
                    "What answers for " + peer + " has the wrong key, " + shown.getMessage()
                            + ". Ask its operator for its card, and check that no proxy on the way ends TLS.");
        }
        if (KEY_ALERT.matcher(words).find()) {
            return untrusted(peer);
        }
        if (failure instanceof NotHttp || failure instanceof Wire.TooLong) {
            return badAnswer(peer, words);
        }
        if (failure instanceof SSLException && (words.contains("SSL message") || words.contains("protocol_version"))) {
            return badAnswer(peer, "something other than TLS 1.3");
        }
        return new Fault(
                Diagnosis.NO_ANSWER, "The connection to " + peer + " was cut. Check it, and the network between.");
    }

    static Fault silent(String peer) {
        return new Fault(Diagnosis.NO_ANSWER, peer + " did not answer in time. Check it, and the network between.");
    }

    static Fault untrusted(String peer) {
        return new Fault(
                Diagnosis.NOT_TRUSTED_BY_PEER,
                peer + " does not trust us. Its operator must post this site's card to /api/v1/peers.");
    }

    static Fault otherVersion(String peer, String version) {
        return new Fault(
                Diagnosis.OTHER_VERSION,
                peer + " speaks protocol version " + Bodies.plain(version) + ", and this site " + Headers.VERSION
                        + ". Upgrade the older one.");
    }

    static Fault badAnswer(String peer, String what) {
        return new Fault(
                Diagnosis.BAD_ANSWER,
                peer + " answered with " + what + ". Check that its card names its peer port, and read its log.");
    }

    static Fault notDialledIn(String peer, boolean listening) {
        return new Fault(
                Diagnosis.NOT_DIALLED_IN,
                listening
                        ? peer + " has no url and has not dialled in. Check that it runs and trusts this site's card."
                        : "Neither this site nor " + peer + " has a peer port, so only other members can join them.");
    }
}
