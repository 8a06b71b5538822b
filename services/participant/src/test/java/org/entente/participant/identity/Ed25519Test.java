package org.entente.participant.identity;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.Signature;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

/** Release 1 signs and verifies with the JDK's own Ed25519, so that is what these are checked against. */
class Ed25519Test {
    private static final byte[] PURPOSE = "a purpose\n".getBytes(US_ASCII);
    private static final byte[] CONTENT = "some content".getBytes(US_ASCII);

    private final KeyPair keys;
    private final byte[] signature;

    Ed25519Test() throws GeneralSecurityException {
        keys = KeyPairGenerator.getInstance("Ed25519").generateKeyPair();
        Signature jdk = Signature.getInstance("Ed25519");
        jdk.initSign(keys.getPrivate());
        jdk.update(PURPOSE);
        jdk.update(CONTENT);
        signature = jdk.sign();
    }

    @Test
    void signsAsTheJdkDoesAndAcceptsItsSignatures() throws GeneralSecurityException {
        assertThat(Ed25519.sign(keys.getPrivate(), PURPOSE, CONTENT)).isEqualTo(signature);
        assertThat(Ed25519.verify(keys.getPublic().getEncoded(), signature, PURPOSE, CONTENT))
                .isTrue();
    }

    @Test
    void refusesAnyChangeToTheKeyTheSignatureOrTheMessage() {
        byte[] key = keys.getPublic().getEncoded();
        assertThat(Ed25519.verify(key, signature, CONTENT, PURPOSE)).isFalse();
        for (int at = 0; at < key.length; at++) {
            assertThat(Ed25519.verify(flipped(key, at), signature, PURPOSE, CONTENT))
                    .isFalse();
            assertThat(Ed25519.verify(Arrays.copyOf(key, at), signature, PURPOSE, CONTENT))
                    .isFalse();
        }
        for (int at = 0; at < signature.length; at++) {
            assertThat(Ed25519.verify(key, flipped(signature, at), PURPOSE, CONTENT))
                    .isFalse();
            assertThat(Ed25519.verify(key, Arrays.copyOf(signature, at), PURPOSE, CONTENT))
                    .isFalse();
        }
    }

    private static byte[] flipped(byte[] bytes, int at) {
        byte[] changed = bytes.clone();
        changed[at] ^= 1;
        return changed;
    }
}
