package org.entente.participant.identity;

import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.PrivateKey;
import java.security.Signature;
import java.security.spec.PKCS8EncodedKeySpec;
import java.security.spec.X509EncodedKeySpec;

/** The JDK's Ed25519. A message is given in parts, the first of which says what the signature is for. */
final class Ed25519 {
    static final String NAME = "Ed25519";

    private Ed25519() {}

    static PrivateKey privateKey(byte[] pkcs8) throws GeneralSecurityException {
        return KeyFactory.getInstance(NAME).generatePrivate(new PKCS8EncodedKeySpec(pkcs8));
    }

    static byte[] sign(PrivateKey key, byte[]... parts) throws GeneralSecurityException {
        Signature signer = Signature.getInstance(NAME);
        signer.initSign(key);
        for (byte[] part : parts) {
            signer.update(part);
        }
        return signer.sign();
    }

    static boolean verify(byte[] publicKey, byte[] signature, byte[]... parts) {
        try {
            Signature verifier = Signature.getInstance(NAME);
            verifier.initVerify(KeyFactory.getInstance(NAME).generatePublic(new X509EncodedKeySpec(publicKey)));
            for (byte[] part : parts) {
                verifier.update(part);
            }
            return verifier.verify(signature);
        } catch (GeneralSecurityException | RuntimeException malformed) {
            // The JDK's key parser throws unchecked exceptions on some short keys.
            return false;
        }
    }
}
