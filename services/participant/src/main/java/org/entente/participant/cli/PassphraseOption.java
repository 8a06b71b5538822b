package org.entente.participant.cli;

import java.io.IOException;
import java.nio.file.Path;
import org.entente.participant.store.BackupCipher;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** A backup's passphrase. It comes in a file, since other users of a machine can read a command line. */
final class PassphraseOption {

    @Option(
            names = "--passphrase-file",
            paramLabel = "FILE",
            description = "For an encrypted backup: a file whose first line is the passphrase.")
    @Nullable
    Path file;

    @Nullable
    BackupCipher cipher() throws IOException {
        return file == null ? null : BackupCipher.withPassphraseIn(file);
    }
}
