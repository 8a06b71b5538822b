package org.entente.benchmark.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.bouncycastle.bcpg.HashAlgorithmTags;
import org.bouncycastle.bcpg.SymmetricKeyAlgorithmTags;
import org.bouncycastle.openpgp.PGPEncryptedDataGenerator;
import org.bouncycastle.openpgp.PGPException;
import org.bouncycastle.openpgp.PGPLiteralData;
import org.bouncycastle.openpgp.PGPLiteralDataGenerator;
import org.bouncycastle.openpgp.operator.bc.BcPBEKeyEncryptionMethodGenerator;
import org.bouncycastle.openpgp.operator.bc.BcPGPDataEncryptorBuilder;
import org.bouncycastle.openpgp.operator.bc.BcPGPDigestCalculatorProvider;
import org.entente.participant.CannotStart;
import org.entente.participant.audit.ChainCheck;
import org.entente.participant.store.BackupCipher;
import org.entente.participant.store.BackupRestorer;
import org.jspecify.annotations.Nullable;
import org.springframework.util.FileSystemUtils;

/** The files that an operator takes from a site and brings back: backups, plain or encrypted, and the audit log. */
final class BackupParsers {
    private static final String FORMAT = "entente-backup-1";
    private static final String PASSPHRASE = "a passphrase for the fuzzer";

    private interface FileReader {
        void read(Path file) throws IOException;
    }

    private BackupParsers() {}

    static List<Parser> all() throws Exception {
        List<BackupCipher> ciphers = new ArrayList<>();
        asFile(PASSPHRASE.getBytes(UTF_8), file -> ciphers.add(BackupCipher.withPassphraseIn(file)));
        byte[] entries = Inputs.joined(Inputs.texts(
                "entente.db\nrows",
                "models/a.model\nweights",
                "models/b/../c\n",
                "restored-from.v1\n2026-01-01T00:00:00Z"));
        var audit = new Parser(
                "audit log",
                input -> asFile(input, file -> new ChainCheck(null).ofExport(file)),
                BackupParsers::auditLogs);
        return List.of(
                new Parser(
                        "zip",
                        input -> restore(input, null),
                        () -> List.of(
                                Inputs.zip(entries, FORMAT),
                                Inputs.testResource("acceptance", "releases/1/backup.zip")),
                        CannotStart.class),
                new Parser(
                        "a zip's entries",
                        input -> restore(Inputs.zip(input, FORMAT), null),
                        () -> List.of(entries),
                        CannotStart.class),
                new Parser(
                        "encrypted",
                        input -> restore(input, ciphers.get(0)),
                        () -> List.of(encrypted(Inputs.zip(entries, FORMAT))),
                        CannotStart.class),
                audit,
                JsonSwaps.of(audit));
    }

    private static void restore(byte[] backup, @Nullable BackupCipher cipher) throws IOException {
        asFile(backup, file -> BackupRestorer.restore(file, file.resolveSibling("data"), cipher));
    }

    private static void asFile(byte[] input, FileReader reader) throws IOException {
        Path folder = Files.createTempDirectory(Inputs.scratch(), "entente-fuzz-");
        try {
            reader.read(Files.write(folder.resolve("input"), input));
        } finally {
            FileSystemUtils.deleteRecursively(folder);
        }
    }

    /** As a site encrypts, but with the quickest derivation of the key, where a site's hashes 62 MiB. */
    private static byte[] encrypted(byte[] zip) throws IOException, PGPException {
        var message = new PGPEncryptedDataGenerator(
                new BcPGPDataEncryptorBuilder(SymmetricKeyAlgorithmTags.AES_256).setWithIntegrityPacket(true));
        message.setForceSessionKey(false);
        message.addMethod(new BcPBEKeyEncryptionMethodGenerator(
                PASSPHRASE.toCharArray(), new BcPGPDigestCalculatorProvider().get(HashAlgorithmTags.SHA256), 0));
        var file = new ByteArrayOutputStream();
        try (OutputStream sealed = message.open(file, new byte[1 << 9]);
                OutputStream content = new PGPLiteralDataGenerator()
                        .open(sealed, PGPLiteralData.BINARY, "backup.zip", zip.length, PGPLiteralData.NOW)) {
            content.write(zip);
        }
        return file.toByteArray();
    }

    private static List<byte[]> auditLogs() {
        String hash = "0".repeat(64);
        String entry =
                "{'sequence':%d,'time':'2026-01-01T00:00:00Z','actor':'a','action':'b','subject':'c','detail':'','previous':'H','hash':'H'}\n";
        String log =
                "{'format':'entente-audit-1','head':'2:H'}\n" + entry.replace("%d", "1") + entry.replace("%d", "2");
        return Inputs.texts(log.replace('\'', '"').replace("H", hash));
    }
}
