package org.entente.participant.store;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.sqlite.SQLiteErrorCode;

/**
 * Recognizes the failure that a full disk causes. SQLite gives a code. For a file Java gives only the operating
 * system's sentence, which Linux translates into the machine's language.
 */
final class FullDisk {

    private static final List<String> SENTENCES = Stream.concat(
                    Stream.of("No space left on device", "Disk quota exceeded", "not enough space on the disk"),
                    sentenceOfThisMachine().stream())
            .toList();

    private FullDisk() {}

    static boolean isToldBy(Throwable failure) {
        String message = String.valueOf(failure.getMessage());
        if (failure instanceof SQLException) {
            return message.contains(SQLiteErrorCode.SQLITE_FULL.name());
        }
        return failure instanceof IOException && SENTENCES.stream().anyMatch(message::contains);
    }

    /** Every write to {@code /dev/full} fails as one to a full disk does, and so shows the sentence. */
    private static Optional<String> sentenceOfThisMachine() {
        Path device = Path.of("/dev/full");
        if (Files.isWritable(device) && !Files.isRegularFile(device)) {
            try {
                Files.write(device, new byte[1], StandardOpenOption.WRITE);
            } catch (IOException full) {
                return Optional.ofNullable(full.getMessage());
            }
        }
        return Optional.empty();
    }
}
