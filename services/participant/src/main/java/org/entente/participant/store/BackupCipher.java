package org.entente.participant.store;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Date;
import org.bouncycastle.bcpg.BCPGInputStream;
import org.bouncycastle.bcpg.HashAlgorithmTags;
import org.bouncycastle.bcpg.SymmetricEncIntegrityPacket;
import org.bouncycastle.bcpg.SymmetricKeyAlgorithmTags;
import org.bouncycastle.openpgp.PGPEncryptedDataGenerator;
import org.bouncycastle.openpgp.PGPEncryptedDataList;
import org.bouncycastle.openpgp.PGPException;
import org.bouncycastle.openpgp.PGPLiteralData;
import org.bouncycastle.openpgp.PGPLiteralDataGenerator;
import org.bouncycastle.openpgp.PGPPBEEncryptedData;
import org.bouncycastle.openpgp.operator.PGPDigestCalculatorProvider;
import org.bouncycastle.openpgp.operator.jcajce.JcaPGPDigestCalculatorProviderBuilder;
import org.bouncycastle.openpgp.operator.jcajce.JcePBEDataDecryptorFactoryBuilder;
import org.bouncycastle.openpgp.operator.jcajce.JcePBEKeyEncryptionMethodGenerator;
import org.bouncycastle.openpgp.operator.jcajce.JcePGPDataEncryptorBuilder;
import org.entente.participant.CannotStart;
import org.springframework.util.StreamUtils;

/**
 * Encrypts a backup under a passphrase, as an OpenPGP message (RFC 4880) with AES-256 and an integrity check. So
 * {@code gpg --decrypt} opens it too.
 */
public final class BackupCipher {
    private static final int SHORTEST_PASSPHRASE = 16;
    private static final int LARGEST_PASSPHRASE_FILE = 4096;
    private static final int BUFFER = 1 << 16;

    /** OpenPGP's code for its slowest key derivation, which hashes 62 MiB. */
    private static final int MOST_HASHING = 0xff;

    /**
     * How each of these files begins: a passphrase packet of 13 bytes, version 4, AES-256, iterated and salted, SHA-256.
     * The integrity check does not cover these bytes, so no others are accepted.
     */
    private static final byte[] HEADER = {(byte) 0xc3, 13, 4, 9, 3, 8};

    private final char[] passphrase;

    private BackupCipher(String passphrase) {
        this.passphrase = passphrase.toCharArray();
    }

    /** The passphrase is the file's first line, as for {@code gpg --passphrase-file}. */
    public static BackupCipher withPassphraseIn(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            byte[] start = in.readNBytes(LARGEST_PASSPHRASE_FILE);
            String line = new String(start, StandardCharsets.UTF_8)
                    .lines()
                    .findFirst()
                    .orElse("");
            // Random bytes would be cut at a chance line break, and garbled as text.
            if (line.length() < SHORTEST_PASSPHRASE || line.length() > 1000 || line.contains("\uFFFD")) {
                throw new CannotStart("The first line of " + file + " must be a passphrase: text of "
                        + SHORTEST_PASSPHRASE + " to 1000 characters. Make one with: openssl rand -base64 32");
            }
            return new BackupCipher(line);
        }
    }

    static boolean isEncrypted(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            return Arrays.equals(in.readNBytes(HEADER.length), HEADER);
        }
    }

    /** Leaves {@code out} open. */
    @SuppressWarnings("JavaUtilDate") // Bouncy Castle takes no other time.
    void encrypt(DataDir.Content plain, OutputStream out) throws IOException {
        try {
            var message = new PGPEncryptedDataGenerator(
                    new JcePGPDataEncryptorBuilder(SymmetricKeyAlgorithmTags.AES_256).setWithIntegrityPacket(true));
            message.setForceSessionKey(false);
            message.addMethod(new JcePBEKeyEncryptionMethodGenerator(
                    passphrase, digests().get(HashAlgorithmTags.SHA256), MOST_HASHING));
            try (OutputStream encrypted = message.open(StreamUtils.nonClosing(out), new byte[BUFFER]);
                    OutputStream content = new PGPLiteralDataGenerator()
                            .open(encrypted, PGPLiteralData.BINARY, "backup.zip", new Date(), new byte[BUFFER])) {
                plain.writeTo(StreamUtils.nonClosing(content));
            }
        } catch (PGPException e) {
            throw new IOException(e);
        }
    }

    /**
     * Decrypts the whole file and keeps nothing.
     *
     * @throws CannotStart if the passphrase is wrong or the file was changed, which cannot be told apart
     */
    void verify(Path file) {
        try {
            decrypt(file, OutputStream.nullOutputStream());
        } catch (IOException | RuntimeException e) {
            // Bouncy Castle reports a malformed packet by several kinds of unchecked exception.
            throw new CannotStart(
                    file
                            + " cannot be decrypted: the passphrase is wrong, or the file is damaged. Nothing was restored.",
                    e);
        }
    }

    /** What was written to {@code plain} is to be trusted only once this has returned. */
    void decrypt(Path file, OutputStream plain) throws IOException {
        try (InputStream in = new BufferedInputStream(Files.newInputStream(file), BUFFER)) {
            var message = (PGPPBEEncryptedData) new PGPEncryptedDataList(new BCPGInputStream(in)).get(0);
            if (!(message.getEncData() instanceof SymmetricEncIntegrityPacket packet && packet.getVersion() == 1)) {
                throw new IOException("The message lacks the integrity check of a backup.");
            }
            InputStream packets =
                    message.getDataStream(new JcePBEDataDecryptorFactoryBuilder(digests()).build(passphrase));
            new PGPLiteralData(new BCPGInputStream(packets)).getInputStream().transferTo(plain);
            if (!message.verify() || in.read() >= 0) {
                throw new IOException("The message fails its integrity check.");
            }
        } catch (PGPException e) {
            throw new IOException(e);
        }
    }

    private static PGPDigestCalculatorProvider digests() throws PGPException {
        return new JcaPGPDigestCalculatorProviderBuilder().build();
    }
}
