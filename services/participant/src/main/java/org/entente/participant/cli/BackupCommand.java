package org.entente.participant.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.entente.participant.ParticipantProperties;
import org.entente.participant.audit.Audit;
import org.entente.participant.store.Backup;
import org.entente.participant.store.BackupCipher;
import org.entente.participant.store.BackupFolder;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "backup", description = "Save a participant, running or not, to one file.")
final class BackupCommand extends Subcommand {

    @Mixin
    DataFolderOption folder = new DataFolderOption();

    @Mixin
    PassphraseOption passphrase = new PassphraseOption();

    @Option(names = "--keep", paramLabel = "COUNT", description = "In a folder, keep only this site's newest backups.")
    @Nullable
    Integer keep;

    @Parameters(
            paramLabel = "FILE",
            description = "The file to write, or a folder in which to name it by the site and the time.")
    Path target = Path.of("");

    @Override
    public Integer call() throws IOException {
        boolean intoFolder = Files.isDirectory(target);
        if (keep != null && (keep < 1 || !intoFolder)) {
            throw misuse("--keep takes 1 or more, and needs a folder that exists in place of a file.");
        }
        BackupCipher cipher = passphrase.cipher();
        var backups = new BackupFolder(
                target, ParticipantProperties.nameKeptIn(folder.path).orElse("entente"));
        Path file = intoFolder ? backups.newFile(cipher != null) : target;

        Backup.save(folder.path, file, cipher);
        Audit.recordIn(folder.path, "backup.save", file.toAbsolutePath().toString(), cipher == null ? "" : "Encrypted");
        out().println("Saved " + folder.path + " to " + file + ". "
                + (cipher == null
                        ? "It is not encrypted, and holds the private key and every row: guard it."
                        : "It is encrypted, and nothing opens it without the passphrase."));
        if (keep != null) {
            backups.keepNewest(keep);
        }
        return ExitCode.OK;
    }
}
