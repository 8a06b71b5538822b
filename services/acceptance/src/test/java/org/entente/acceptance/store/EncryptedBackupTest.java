package org.entente.acceptance.store;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.entente.acceptance.support.Run.entente;
import static org.entente.acceptance.support.Run.succeed;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.entente.acceptance.support.Program;
import org.entente.acceptance.support.Run;
import org.entente.acceptance.support.TestFederation;
import org.entente.participant.demo.LocalParticipant;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EncryptedBackupTest {
    private static final LocalParticipant SITE = TestFederation.shared(1).participant(0);

    private static Path backup;
    private static Path passphrase;

    @TempDir
    Path folder;

    @BeforeAll
    static void save(@TempDir Path shared) throws IOException {
        passphrase = Files.writeString(shared.resolve("passphrase"), "Zürich's passphrase, for this test\n");
        backup = shared.resolve("site.zip.gpg");
        succeed("backup", backup, "--entente.data-dir", SITE.folder(), "--passphrase-file", passphrase);
    }

    @Test
    void itRestoresWithItsPassphraseAndNamesItsSite() throws IOException {
        assertThat(Files.readString(backup, ISO_8859_1)).doesNotContain("identity.pem", "entente.db");

        Run restore = entente("restore", backup, "--entente.data-dir", folder, "--passphrase-file", passphrase);

        assertThat(restore.output()).contains("It is the site " + SITE.name());
        assertThat(folder.resolve("identity.pem"))
                .hasSameBinaryContentAs(SITE.folder().resolve("identity.pem"));
        assertThat(folder.resolve("scratch")).doesNotExist();
        succeed("verify-audit", "--entente.data-dir", folder);
    }

    @Test
    void aWrongOrMissingPassphraseIsRefusedAndNothingIsWritten() throws IOException {
        Path wrong = Files.writeString(folder.resolve("wrong"), "Zürich's passphrase, for this tesT\n");

        assertRefused(backup, wrong, "the passphrase is wrong");
        assertRefused(backup, Files.writeString(wrong, "short"), "16 to 1000 characters");
        assertThat(entente("restore", backup, "--entente.data-dir", folder.resolve("target"))
                        .output())
                .contains("is encrypted");
        assertThat(folder.resolve("target")).doesNotExist();
    }

    @Test
    void aPlainBackupCannotPassForAnEncryptedOne() {
        Path plain = folder.resolve("plain.zip");
        succeed("backup", plain, "--entente.data-dir", SITE.folder());

        assertRefused(plain, passphrase, "not an encrypted backup");
    }

    @Test
    void oneChangedByteIsRefusedAndNothingIsWritten() throws IOException {
        assertChangeRefusedAt((int) Files.size(backup) / 2);
    }

    /** The first bytes are the packets' headers, and the last the integrity check. */
    @Test
    @Tag("slow")
    void soIsAChangeAtEitherEndOrOfTheLength() throws IOException {
        byte[] whole = Files.readAllBytes(backup);
        for (int place : IntStream.concat(IntStream.range(0, 22), IntStream.of(-22, -21, -1))
                .toArray()) {
            assertChangeRefusedAt(Math.floorMod(place, whole.length));
        }
        for (int length : new int[] {0, 20, whole.length - 1, whole.length + 1}) {
            Path changed = Files.write(folder.resolve("changed"), Arrays.copyOf(whole, length));
            assertRefused(changed, passphrase, "Nothing was restored");
        }
    }

    @Test
    @Tag("slow")
    void gnuPgOpensIt() throws IOException, InterruptedException {
        assumeTrue(Files.isExecutable(Path.of("/usr/bin/gpg")), "gpg is not installed. .ci/run installs it.");
        List<String> gpg = List.of(
                "gpg",
                "--homedir",
                ".",
                "--no-autostart",
                "--batch",
                "--pinentry-mode",
                "loopback",
                "--passphrase-file",
                passphrase.toString(),
                "--output",
                "plain.zip",
                "--decrypt",
                backup.toString());

        try (var program = Program.start(folder, Map.of(), gpg)) {
            assertThat(program.awaitExit(0)).contains("AES256");
        }

        succeed("restore", folder.resolve("plain.zip"), "--entente.data-dir", folder.resolve("target"));
    }

    private void assertChangeRefusedAt(int place) throws IOException {
        byte[] bytes = Files.readAllBytes(backup);
        bytes[place] ^= 1;
        assertRefused(Files.write(folder.resolve("changed-at-" + place), bytes), passphrase, "Nothing was restored");
    }

    private void assertRefused(Path file, Path passphraseFile, String reason) {
        Path target = folder.resolve("target");
        Run restore = entente("restore", file, "--entente.data-dir", target, "--passphrase-file", passphraseFile);
        assertThat(restore.output()).as(file.toString()).contains(reason);
        assertThat(restore.exitCode()).isEqualTo(1);
        assertThat(target).doesNotExist();
    }
}
