package org.entente.participant.identity;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyPairGenerator;
import java.security.PrivateKey;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.entente.participant.CannotStart;
import org.entente.participant.ParticipantProperties;
import org.entente.participant.audit.Audit;
import org.entente.participant.store.DataDir;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** This participant's name and key. The key is made at the first start, and only the folder's owner can read it. */
@Component
public final class Identity {
    public static final String FILE = "identity.pem";

    private final String name;
    private final DataDir data;
    private final Audit audit;
    private final List<Runnable> listeners = new CopyOnWriteArrayList<>();
    private volatile SiteKey key;

    Identity(ParticipantProperties participant, IdentityProperties properties, DataDir data, Audit audit) {
        this.name = participant.name();
        this.data = data;
        this.audit = audit;
        SiteKey stored = stored();
        if (!properties.keyFile().isBlank()) {
            key = configured(Path.of(properties.keyFile()), stored);
        } else {
            key = stored == null ? generated(null) : stored;
        }
    }

    public String name() {
        return name;
    }

    public SiteKey key() {
        return key;
    }

    /** Replaces the key with a new one that it endorses. The old private key is gone when this returns. */
    public synchronized void rotate() {
        try {
            generated(key);
        } finally {
            listeners.forEach(Runnable::run);
        }
    }

    public void onRotation(Runnable listener) {
        listeners.add(listener);
    }

    private @Nullable SiteKey stored() {
        Path file = data.root().resolve(FILE);
        try {
            return Files.exists(file) ? SiteKey.fromPem(Files.readString(file)) : null;
        } catch (IOException | GeneralSecurityException e) {
            throw new CannotStart(
                    "The key " + file + " cannot be read: " + e.getMessage() + ". Restore it from a backup, or delete"
                            + " it and give every peer the new card.",
                    e);
        }
    }

    private SiteKey configured(Path file, @Nullable SiteKey stored) {
        try {
            PrivateKey given = SiteKey.privateKeyIn(Files.readString(file));
            String fingerprint =
                    KeyLineage.startingWith(SiteCertificates.publicKeyOf(given)).fingerprint();
            return stored != null && stored.lineage().fingerprints().contains(fingerprint)
                    ? stored
                    : adopt(given, stored);
        } catch (IOException | GeneralSecurityException e) {
            throw new CannotStart(
                    "entente.identity.key-file names " + file + ", which is no readable Ed25519 key (" + e
                            + "). Make one with: openssl genpkey -algorithm ed25519",
                    e);
        }
    }

    private SiteKey generated(@Nullable SiteKey before) {
        try {
            return adopt(
                    KeyPairGenerator.getInstance(Ed25519.NAME).generateKeyPair().getPrivate(), before);
        } catch (IOException | GeneralSecurityException e) {
            throw new IllegalStateException("A key could not be made.", e);
        }
    }

    /** The key is in use from the moment it is on disk, even if the audit entry then fails. */
    private SiteKey adopt(PrivateKey next, @Nullable SiteKey before) throws IOException, GeneralSecurityException {
        byte[] publicKey = SiteCertificates.publicKeyOf(next);
        KeyLineage lineage = before == null
                ? KeyLineage.startingWith(publicKey)
                : before.lineage().followedBy(publicKey, before.privateKey());
        SiteKey adopted = SiteCertificates.selfSigned(next, lineage);
        data.write(data.root().resolve(FILE), adopted.toPem().getBytes(US_ASCII));
        key = adopted;
        if (before != null) {
            audit.record("identity.rotate", name, "From " + before.fingerprint() + " to " + adopted.fingerprint());
        }
        return adopted;
    }
}
