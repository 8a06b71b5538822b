package org.entente.acceptance.peer;

import java.io.IOException;
import java.math.BigInteger;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.KeyStore;
import java.security.MessageDigest;
import java.security.PrivateKey;
import java.security.cert.Certificate;
import java.time.Instant;
import java.util.Date;
import java.util.HexFormat;
import org.bouncycastle.asn1.x500.X500Name;
import org.bouncycastle.cert.jcajce.JcaX509CertificateConverter;
import org.bouncycastle.cert.jcajce.JcaX509v3CertificateBuilder;
import org.bouncycastle.operator.OperatorCreationException;
import org.bouncycastle.operator.jcajce.JcaContentSignerBuilder;
import org.entente.participant.peer.trust.Card;

/** The key of a peer that is played by a test. */
record ForeignKey(PrivateKey key, Certificate certificate) {
    static final String PASSWORD = "only-for-tests";

    /** An ordinary P-256 certificate, long expired and without a lineage, as any other tool might have made it. */
    static ForeignKey generate() throws GeneralSecurityException, OperatorCreationException {
        KeyPairGenerator generator = KeyPairGenerator.getInstance("EC");
        generator.initialize(256);
        KeyPair pair = generator.generateKeyPair();
        var subject = new X500Name("CN=elsewhere");
        Date epoch = Date.from(Instant.EPOCH);
        var signed = new JcaX509v3CertificateBuilder(subject, BigInteger.ONE, epoch, epoch, subject, pair.getPublic())
                .build(new JcaContentSignerBuilder("SHA256withECDSA").build(pair.getPrivate()));
        return new ForeignKey(pair.getPrivate(), new JcaX509CertificateConverter().getCertificate(signed));
    }

    Card card(String name, String url) throws GeneralSecurityException {
        byte[] publicKey = certificate.getPublicKey().getEncoded();
        return new Card(
                name,
                url,
                HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(publicKey)));
    }

    KeyStore store() throws GeneralSecurityException, IOException {
        KeyStore store = KeyStore.getInstance("JKS");
        store.load(null, null);
        store.setKeyEntry("peer", key, PASSWORD.toCharArray(), new Certificate[] {certificate});
        return store;
    }
}
