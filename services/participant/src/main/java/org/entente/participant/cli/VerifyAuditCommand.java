package org.entente.participant.cli;

import java.io.IOException;
import java.nio.file.Path;
import org.entente.participant.audit.ChainCheck;
import org.entente.participant.audit.Verification;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "verify-audit", description = "Check the audit log. Exits 1 if an entry was changed or removed.")
final class VerifyAuditCommand extends Subcommand {

    @Mixin
    DataFolderOption folder = new DataFolderOption();

    @Option(names = "--head", paramLabel = "SEQUENCE:HASH", description = "The head that an earlier check printed.")
    @Nullable
    String head;

    @Parameters(arity = "0..1", paramLabel = "FILE", description = "An export, to check in place of the data folder.")
    @Nullable
    Path export;

    @Override
    public Integer call() throws IOException {
        var check = new ChainCheck(head);
        Verification result = export == null ? check.ofFolder(folder.path) : check.ofExport(export);
        result.findings().forEach(out()::println);
        out().println((result.intact() ? "Intact: " : "NOT intact: ") + result.entries() + " entries, head "
                + result.head());
        return result.intact() ? ExitCode.OK : ExitCode.SOFTWARE;
    }
}
