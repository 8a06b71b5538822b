package org.entente.participant.identity;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.security.PrivateKey;
import java.security.cert.CertificateException;
import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.IntStream;
import org.entente.svm.digest.Digests;

/**
 * A participant's public keys, oldest first, each endorsed by the one before. It travels in the certificate and in
 * every signature, so whoever pinned any of the keys can follow it to the newest, however long they were away.
 */
public final class KeyLineage {
    /** The certificate extension that holds it: an OID made from a UUID, which needs no registration. */
    static final String EXTENSION = "2.25.194837260145583927710496358827104519306";

    private static final int MAX_KEYS = 32;
    private static final byte VERSION = 1;
    private static final byte[] SUCCESSION = "Entente succession 1\n".getBytes(US_ASCII);

    /** A key as its SubjectPublicKeyInfo. Nobody endorses the first. */
    private record Generation(byte[] key, byte[] endorsement) {}

    private final List<Generation> generations;
    private final List<String> fingerprints;

    private KeyLineage(List<Generation> generations) {
        this.generations = List.copyOf(generations);
        this.fingerprints = generations.stream()
                .map(generation -> HexFormat.of().formatHex(Digests.sha256().digest(generation.key)))
                .toList();
    }

    static KeyLineage startingWith(byte[] key) {
        return new KeyLineage(List.of(new Generation(key, new byte[0])));
    }

    /** The lineage that a certificate claims. It always ends in the certificate's own key. */
    public static KeyLineage of(X509Certificate certificate) throws CertificateException {
        KeyLineage own = startingWith(certificate.getPublicKey().getEncoded());
        byte[] extension = certificate.getExtensionValue(EXTENSION);
        if (extension == null) {
            return own;
        }
        KeyLineage claimed = decode(insideOctetString(extension));
        if (!claimed.fingerprint().equals(own.fingerprint())) {
            throw new CertificateException("The lineage does not end in the certificate's key.");
        }
        return claimed;
    }

    /** The SHA-256 of the newest key. */
    public String fingerprint() {
        return fingerprints.get(fingerprints.size() - 1);
    }

    /** Of all keys, oldest first. Only {@link #descendsFrom} checks that one led to the next. */
    public List<String> fingerprints() {
        return fingerprints;
    }

    /** Whether the newest key is the one with this fingerprint, or was handed down from it. */
    public boolean descendsFrom(String fingerprint) {
        int pinned = fingerprints.lastIndexOf(fingerprint);
        return pinned >= 0 && IntStream.range(pinned + 1, generations.size()).allMatch(this::endorsed);
    }

    byte[] newestKey() {
        return generations.get(generations.size() - 1).key;
    }

    KeyLineage followedBy(byte[] key, PrivateKey endorser) throws GeneralSecurityException {
        var longer = new ArrayList<>(generations);
        longer.add(new Generation(key, Ed25519.sign(endorser, SUCCESSION, key)));
        return new KeyLineage(longer.subList(Math.max(0, longer.size() - MAX_KEYS), longer.size()));
    }

    byte[] encode() {
        int fields = generations.stream()
                .mapToInt(generation -> 2 + generation.key.length + generation.endorsement.length)
                .sum();
        ByteBuffer out = ByteBuffer.allocate(2 + fields).put(VERSION).put((byte) generations.size());
        for (Generation generation : generations) {
            out.put((byte) generation.key.length).put(generation.key);
            out.put((byte) generation.endorsement.length).put(generation.endorsement);
        }
        return out.array();
    }

    /** Leaves {@code in} after the lineage. */
    static KeyLineage decode(ByteBuffer in) throws CertificateException {
        try {
            int count = in.get() == VERSION ? in.get() : 0;
            if (count < 1 || count > MAX_KEYS) {
                throw new CertificateException("The lineage has an unknown version or length.");
            }
            List<Generation> generations = new ArrayList<>();
            for (int i = 0; i < count; i++) {
                generations.add(new Generation(field(in), field(in)));
            }
            return new KeyLineage(generations);
        } catch (BufferUnderflowException e) {
            throw new CertificateException("The lineage is cut short.", e);
        }
    }

    private boolean endorsed(int index) {
        Generation heir = generations.get(index);
        return Ed25519.verify(generations.get(index - 1).key, heir.endorsement, SUCCESSION, heir.key);
    }

    private static byte[] field(ByteBuffer in) {
        byte[] field = new byte[Byte.toUnsignedInt(in.get())];
        in.get(field);
        return field;
    }

    /** The JDK wraps an extension in a tag and a length, whose first byte says how many more it has. */
    private static ByteBuffer insideOctetString(byte[] der) {
        int header = 2 + (der[1] < 0 ? der[1] & 0x7F : 0);
        return ByteBuffer.wrap(der, header, der.length - header);
    }
}
