package org.entente.participant.cli;

import java.io.IOException;
import java.nio.file.Path;
import org.entente.participant.ParticipantProperties;
import org.entente.participant.audit.Audit;
import org.entente.participant.store.BackupRestorer;
import org.entente.participant.store.Database;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "restore", description = "Fill an empty data folder from a backup.")
final class RestoreCommand extends Subcommand {

    @Parameters(paramLabel = "FILE", description = "A file that `entente backup` wrote.")
    Path file = Path.of("");

    @Mixin
    DataFolderOption folder = new DataFolderOption();

    @Mixin
    PassphraseOption passphrase = new PassphraseOption();

    @Option(names = "--if-empty", description = "Do nothing, and succeed, if the folder has a participant already.")
    boolean ifEmpty;

    @Override
    public Integer call() throws IOException {
        if (ifEmpty && Database.existsIn(folder.path)) {
            out().println(folder.path + " has a participant already, so nothing was restored.");
            return ExitCode.OK;
        }
        BackupRestorer.restore(file, folder.path, passphrase.cipher());
        Audit.recordIn(folder.path, "backup.restore", file.toAbsolutePath().toString(), "");
        out().println("Restored " + folder.path + ". "
                + ParticipantProperties.nameKeptIn(folder.path)
                        .map(name -> "It is the site " + name + ".")
                        .orElse("This backup does not carry the site's name, so set entente.name as it was."));
        out().println("It knows of no revocation, erasure or spent privacy budget that came after the backup.");
        out().println("Private sessions are refused until a steward says what was spent since then, with"
                + " PUT /api/v1/policy/spent-since-backup.");
        return ExitCode.OK;
    }
}
