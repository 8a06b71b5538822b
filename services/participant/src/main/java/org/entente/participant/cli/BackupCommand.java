package org.entente.participant.cli;

import java.io.IOException;
import java.nio.file.Path;
import org.entente.participant.audit.Audit;
import org.entente.participant.store.Backup;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(name = "backup", description = "Save a participant, running or not, to one file.")
final class BackupCommand extends Subcommand {

    @Mixin
    DataFolderOption folder = new DataFolderOption();

    @Parameters(paramLabel = "FILE", description = "The zip file to write.")
    Path file = Path.of("");

    @Override
    public Integer call() throws IOException {
        Backup.save(folder.path, file);
        Audit.recordIn(folder.path, "backup.save", file.toAbsolutePath().toString(), "");
        out().println("Saved " + folder.path + " to " + file + ". It holds the private key and every row: guard it.");
        return ExitCode.OK;
    }
}
