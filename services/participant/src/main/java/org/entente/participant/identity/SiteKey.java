package org.entente.participant.identity;

import java.io.ByteArrayInputStream;
import java.security.GeneralSecurityException;
import java.security.KeyException;
import java.security.PrivateKey;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.util.Base64;

/** A participant's private key, with the self-signed certificate that carries its lineage into a handshake. */
public record SiteKey(PrivateKey privateKey, X509Certificate certificate, KeyLineage lineage) {
    private static final String KEY = "PRIVATE KEY";
    private static final String CERTIFICATE = "CERTIFICATE";

    static SiteKey fromPem(String pem) throws GeneralSecurityException {
        return of(privateKeyIn(pem), block(pem, CERTIFICATE));
    }

    static SiteKey of(PrivateKey key, byte[] certificateDer) throws GeneralSecurityException {
        var certificate = (X509Certificate)
                CertificateFactory.getInstance("X.509").generateCertificate(new ByteArrayInputStream(certificateDer));
        return new SiteKey(key, certificate, KeyLineage.of(certificate));
    }

    static PrivateKey privateKeyIn(String pem) throws GeneralSecurityException {
        return Ed25519.privateKey(block(pem, KEY));
    }

    public String fingerprint() {
        return lineage.fingerprint();
    }

    /** In the form that {@code curl --cert} and OpenSSL read. */
    String toPem() throws GeneralSecurityException {
        return armoured(KEY, privateKey.getEncoded()) + armoured(CERTIFICATE, certificate.getEncoded());
    }

    @Override
    public String toString() {
        return fingerprint();
    }

    private static String armoured(String label, byte[] der) {
        String body = Base64.getMimeEncoder(64, new byte[] {'\n'}).encodeToString(der);
        return "-----BEGIN " + label + "-----\n" + body + "\n-----END " + label + "-----\n";
    }

    private static byte[] block(String pem, String label) throws KeyException {
        String begin = "-----BEGIN " + label + "-----";
        int from = pem.indexOf(begin);
        int to = pem.indexOf("-----END " + label, from);
        if (from < 0 || to < from + begin.length()) {
            throw new KeyException("it has no " + label + " block");
        }
        try {
            return Base64.getMimeDecoder().decode(pem.substring(from + begin.length(), to));
        } catch (IllegalArgumentException e) {
            throw new KeyException("its " + label + " block is not Base64", e);
        }
    }
}
