package org.entente.participant.identity;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.security.cert.CertificateException;
import java.util.Arrays;
import java.util.Optional;

/**
 * A signature that brings its own key: the signer's lineage, then an Ed25519 signature over that and the content. A
 * member can thus check it with a fingerprint alone, even if it never meets the signer.
 */
public final class StatementSignature {
    private static final int SIGNATURE_BYTES = 64;
    private static final byte[] STATEMENT = "Entente statement 1\n".getBytes(US_ASCII);

    private StatementSignature() {}

    public static byte[] make(SiteKey key, byte[] content) {
        try {
            byte[] lineage = key.lineage().encode();
            return ByteBuffer.allocate(lineage.length + SIGNATURE_BYTES)
                    .put(lineage)
                    .put(Ed25519.sign(key.privateKey(), STATEMENT, lineage, content))
                    .array();
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("Every Java runtime has Ed25519.", e);
        }
    }

    /** The lineage whose newest key sealed this content; empty if the seal is malformed or for other content. */
    public static Optional<KeyLineage> signer(byte[] content, byte[] seal) {
        try {
            ByteBuffer in = ByteBuffer.wrap(seal);
            KeyLineage lineage = KeyLineage.decode(in);
            byte[] signed = Arrays.copyOf(seal, in.position());
            byte[] signature = Arrays.copyOfRange(seal, in.position(), seal.length);
            boolean holds = signature.length == SIGNATURE_BYTES
                    && Ed25519.verify(lineage.newestKey(), signature, STATEMENT, signed, content);
            return holds ? Optional.of(lineage) : Optional.empty();
        } catch (CertificateException malformed) {
            return Optional.empty();
        }
    }
}
