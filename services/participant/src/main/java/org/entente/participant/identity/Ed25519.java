package org.entente.participant.identity;

import java.security.GeneralSecurityException;
import java.security.InvalidKeyException;
import java.security.KeyFactory;
import java.security.PrivateKey;
import java.security.interfaces.EdECPrivateKey;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.Arrays;
import java.util.HexFormat;
import org.bouncycastle.crypto.CipherParameters;
import org.bouncycastle.crypto.params.Ed25519PrivateKeyParameters;
import org.bouncycastle.crypto.params.Ed25519PublicKeyParameters;
import org.bouncycastle.crypto.signers.Ed25519Signer;

/**
 * Ed25519 by Bouncy Castle, which is many times quicker at it than Java 17. A message is given in parts, the first of
 * which says what the signature is for.
 */
final class Ed25519 {

    static final String NAME = "Ed25519";

    /** What precedes the 32 bytes of a public key in its X.509 form (RFC 8410). */
    private static final byte[] X509_HEADER = HexFormat.of().parseHex("302a300506032b6570032100");

    private Ed25519() {}

    static PrivateKey privateKey(byte[] pkcs8) throws GeneralSecurityException {
        return KeyFactory.getInstance(NAME).generatePrivate(new PKCS8EncodedKeySpec(pkcs8));
    }

    static byte[] sign(PrivateKey key, byte[]... parts) throws GeneralSecurityException {
        if (!(key instanceof EdECPrivateKey edwards)) {
            throw new InvalidKeyException("The key is not an Ed25519 key.");
        }
        var secret = new Ed25519PrivateKeyParameters(edwards.getBytes().orElseThrow(InvalidKeyException::new));
        return signer(true, secret, parts).generateSignature();
    }

    static boolean verify(byte[] publicKey, byte[] signature, byte[]... parts) {
        int header = X509_HEADER.length;
        if (publicKey.length != header + Ed25519PublicKeyParameters.KEY_SIZE
                || !Arrays.equals(publicKey, 0, header, X509_HEADER, 0, header)) {
            return false;
        }
        try {
            return signer(false, new Ed25519PublicKeyParameters(publicKey, header), parts)
                    .verifySignature(signature);
        } catch (IllegalArgumentException notOnTheCurve) {
            return false;
        }
    }

    private static Ed25519Signer signer(boolean signing, CipherParameters key, byte[][] parts) {
        var signer = new Ed25519Signer();
        signer.init(signing, key);
        for (byte[] part : parts) {
            signer.update(part, 0, part.length);
        }
        return signer;
    }
}
