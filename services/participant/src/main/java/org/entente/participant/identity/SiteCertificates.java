package org.entente.participant.identity;

import java.io.IOException;
import java.math.BigInteger;
import java.security.GeneralSecurityException;
import java.security.PrivateKey;
import java.security.cert.CertificateException;
import java.time.Instant;
import java.util.Date;
import org.bouncycastle.asn1.ASN1ObjectIdentifier;
import org.bouncycastle.asn1.x500.X500Name;
import org.bouncycastle.asn1.x509.SubjectPublicKeyInfo;
import org.bouncycastle.cert.X509v3CertificateBuilder;
import org.bouncycastle.crypto.params.Ed25519PrivateKeyParameters;
import org.bouncycastle.crypto.util.PrivateKeyFactory;
import org.bouncycastle.crypto.util.SubjectPublicKeyInfoFactory;
import org.bouncycastle.operator.OperatorCreationException;
import org.bouncycastle.operator.jcajce.JcaContentSignerBuilder;

/** What the JDK cannot do with a key. It stands apart so that Bouncy Castle loads only when a key is new. */
final class SiteCertificates {
    /** The date by which RFC 5280 says that a certificate does not expire. */
    private static final Instant NEVER = Instant.parse("9999-12-31T23:59:59Z");

    private SiteCertificates() {}

    static byte[] publicKeyOf(PrivateKey key) throws IOException {
        var parameters = (Ed25519PrivateKeyParameters) PrivateKeyFactory.createKey(key.getEncoded());
        return SubjectPublicKeyInfoFactory.createSubjectPublicKeyInfo(parameters.generatePublicKey())
                .getEncoded();
    }

    /** The subject is the same everywhere: the server shows it to anyone who connects, and only the key counts. */
    static SiteKey selfSigned(PrivateKey key, KeyLineage lineage) throws GeneralSecurityException, IOException {
        var subject = new X500Name("CN=Entente participant");
        var builder = new X509v3CertificateBuilder(
                subject,
                new BigInteger(lineage.fingerprint().substring(0, 32), 16),
                Date.from(Instant.EPOCH),
                Date.from(NEVER),
                subject,
                SubjectPublicKeyInfo.getInstance(lineage.newestKey()));
        builder.addExtension(new ASN1ObjectIdentifier(KeyLineage.EXTENSION), false, lineage.encode());
        try {
            return SiteKey.of(
                    key,
                    builder.build(new JcaContentSignerBuilder(Ed25519.NAME).build(key))
                            .getEncoded());
        } catch (OperatorCreationException e) {
            throw new CertificateException(e);
        }
    }
}
