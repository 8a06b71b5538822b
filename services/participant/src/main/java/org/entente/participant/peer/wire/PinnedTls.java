package org.entente.participant.peer.wire;

import java.io.IOException;
import java.net.Socket;
import java.security.GeneralSecurityException;
import java.security.Principal;
import java.security.PrivateKey;
import java.security.cert.CertificateException;
import java.security.cert.X509Certificate;
import java.util.function.Predicate;
import javax.net.ssl.KeyManager;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLException;
import javax.net.ssl.SSLSocket;
import javax.net.ssl.TrustManager;
import javax.net.ssl.X509ExtendedKeyManager;
import javax.net.ssl.X509TrustManager;
import org.entente.participant.identity.KeyLineage;
import org.entente.participant.identity.SiteKey;
import org.jspecify.annotations.Nullable;

/** TLS 1.3 in which each side shows its key and judges the other's by its lineage: no authority, date or host name. */
public final class PinnedTls {
    private static final String PROTOCOL = "TLSv1.3";

    private PinnedTls() {}

    /** The other side showed a key that is not pinned. */
    public static final class UnknownKey extends CertificateException {
        UnknownKey(KeyLineage shown) {
            super(shown.fingerprint());
        }
    }

    public static SSLContext context(SiteKey key, Predicate<KeyLineage> pinned) {
        try {
            SSLContext context = SSLContext.getInstance(PROTOCOL);
            context.init(new KeyManager[] {new OwnKey(key)}, new TrustManager[] {new Pins(pinned)}, null);
            context.getServerSessionContext().setSessionCacheSize(256);
            return context;
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("Every Java runtime has TLS 1.3.", e);
        }
    }

    /** Shakes hands, and gives the lineage whose newest key the other side has then proved to hold. */
    static KeyLineage handshake(SSLSocket socket) throws IOException {
        socket.setEnabledProtocols(new String[] {PROTOCOL});
        socket.startHandshake();
        try {
            return KeyLineage.of((X509Certificate) socket.getSession().getPeerCertificates()[0]);
        } catch (CertificateException e) {
            throw new SSLException(e);
        }
    }

    private record Pins(Predicate<KeyLineage> pinned) implements X509TrustManager {
        @Override
        public void checkClientTrusted(X509Certificate[] chain, String authType) throws CertificateException {
            KeyLineage shown = KeyLineage.of(chain[0]);
            if (!pinned.test(shown)) {
                throw new UnknownKey(shown);
            }
        }

        @Override
        public void checkServerTrusted(X509Certificate[] chain, String authType) throws CertificateException {
            checkClientTrusted(chain, authType);
        }

        @Override
        public X509Certificate[] getAcceptedIssuers() {
            return new X509Certificate[0];
        }
    }

    private static final class OwnKey extends X509ExtendedKeyManager {
        private static final String ALIAS = "site";

        private final SiteKey key;

        OwnKey(SiteKey key) {
            this.key = key;
        }

        @Override
        public String[] getClientAliases(String keyType, Principal @Nullable [] issuers) {
            return new String[] {ALIAS};
        }

        @Override
        public String chooseClientAlias(String[] keyTypes, Principal @Nullable [] issuers, @Nullable Socket socket) {
            return ALIAS;
        }

        @Override
        public String[] getServerAliases(String keyType, Principal @Nullable [] issuers) {
            return new String[] {ALIAS};
        }

        @Override
        public String chooseServerAlias(String keyType, Principal @Nullable [] issuers, @Nullable Socket socket) {
            return ALIAS;
        }

        @Override
        public X509Certificate[] getCertificateChain(String alias) {
            return new X509Certificate[] {key.certificate()};
        }

        @Override
        public PrivateKey getPrivateKey(String alias) {
            return key.privateKey();
        }
    }
}
