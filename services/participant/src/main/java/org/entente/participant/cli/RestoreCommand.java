package org.entente.participant.cli;

import java.io.IOException;
import java.nio.file.Path;
import org.entente.participant.audit.Audit;
import org.entente.participant.store.Restore;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(name = "restore", description = "Fill an empty data folder from a backup.")
final class RestoreCommand extends Subcommand {

    @Parameters(paramLabel = "FILE", description = "A file that `entente backup` wrote.")
    Path file = Path.of("");

    @Mixin
    DataFolderOption folder = new DataFolderOption();

    @Override
    public Integer call() throws IOException {
        Restore.from(file, folder.path);
        Audit.recordIn(folder.path, "backup.restore", file.toAbsolutePath().toString(), "");
        out().println("Restored " + folder.path + ". It knows of no revocation, erasure or spent privacy budget that"
                + " came after the backup.");
        return ExitCode.OK;
    }
}
