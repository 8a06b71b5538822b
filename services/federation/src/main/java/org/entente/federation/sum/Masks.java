package org.entente.federation.sum;

import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.MessageDigest;
import java.security.PrivateKey;
import java.security.SecureRandom;
import java.security.spec.NamedParameterSpec;
import java.security.spec.X509EncodedKeySpec;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import javax.crypto.Cipher;
import javax.crypto.KeyAgreement;
import javax.crypto.SecretKey;
import javax.crypto.spec.IvParameterSpec;
import javax.crypto.spec.SecretKeySpec;
import org.apiguardian.api.API;
import org.entente.federation.flow.BadMessage;

/**
 * One member's masks for one epoch. Each pair of members agrees on a key by X25519, and expands it with AES-256-CTR
 * into one stream a step. The lower-numbered member adds the stream and the other subtracts it, so it cancels in the
 * total.
 *
 * <p>The private key is never stored: a member that restarts cannot make an old mask again.
 */
@API(status = API.Status.INTERNAL)
public final class Masks {
    private static final String CURVE = "X25519";
    private static final byte[] ZEROS = new byte[4096];

    private final int self;
    private final Map<Integer, Pair> pairs = new TreeMap<>();
    private long lastStep = -1;

    /** What is shared with one other member. Its cipher is kept, which spares it working out the key's schedule anew. */
    private record Pair(SecretKey key, Cipher cipher) {

        static Pair of(SecretKey key) {
            try {
                return new Pair(key, Cipher.getInstance("AES/CTR/NoPadding"));
            } catch (GeneralSecurityException e) {
                throw new IllegalStateException("This Java runtime lacks AES-CTR", e);
            }
        }
    }

    public static KeyPair newKeyPair(SecureRandom random) {
        try {
            KeyPairGenerator generator = KeyPairGenerator.getInstance(CURVE);
            generator.initialize(NamedParameterSpec.X25519, random);
            return generator.generateKeyPair();
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("This Java runtime lacks X25519", e);
        }
    }

    /**
     * @param publicKeys every member's, X.509-encoded
     * @param context what the keys are bound to: the proposal and the epoch
     */
    public Masks(int self, PrivateKey own, List<byte[]> publicKeys, byte[] context) {
        this.self = self;
        for (int other = 0; other < publicKeys.size(); other++) {
            if (other != self) {
                try {
                    pairs.put(other, Pair.of(pairKey(own, publicKeys.get(other), context)));
                } catch (GeneralSecurityException e) {
                    throw new BadMessage(other, "a key that is not a usable X25519 key");
                }
            }
        }
    }

    /** Masks the values of a step. Steps must rise, so that no mask covers two values. */
    public void cover(FixedPoint values, long step) {
        if (step <= lastStep) {
            throw new IllegalStateException("The masks of step " + step + " are spent");
        }
        lastStep = step;
        int[] mask = new int[values.words().length];
        pairs.forEach((other, pair) -> {
            expand(pair, step, mask);
            values.add(mask, self < other ? 1 : -1);
        });
    }

    /** The one-step key derivation of NIST SP 800-56C: SHA-256 of a counter, the secret and the context. */
    private static SecretKey pairKey(PrivateKey own, byte[] other, byte[] context) throws GeneralSecurityException {
        KeyAgreement agreement = KeyAgreement.getInstance(CURVE);
        agreement.init(own);
        agreement.doPhase(KeyFactory.getInstance(CURVE).generatePublic(new X509EncodedKeySpec(other)), true);
        MessageDigest digest = MessageDigest.getInstance("SHA-256");
        digest.update(new byte[] {0, 0, 0, 1});
        digest.update(agreement.generateSecret());
        return new SecretKeySpec(digest.digest(context), "AES");
    }

    private static void expand(Pair pair, long step, int[] mask) {
        try {
            Cipher cipher = pair.cipher;
            byte[] counter = ByteBuffer.allocate(16).putLong(step).array();
            cipher.init(Cipher.ENCRYPT_MODE, pair.key, new IvParameterSpec(counter));
            byte[] block = new byte[ZEROS.length];
            int wordsInBlock = block.length / Integer.BYTES;
            for (int at = 0; at < mask.length; at += wordsInBlock) {
                int words = Math.min(wordsInBlock, mask.length - at);
                cipher.update(ZEROS, 0, words * Integer.BYTES, block);
                ByteBuffer.wrap(block).asIntBuffer().get(mask, at, words);
            }
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("This Java runtime refuses a 256-bit key for AES-CTR", e);
        }
    }
}
