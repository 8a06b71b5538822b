package org.entente.participant.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.time.temporal.ChronoUnit;
import java.util.Optional;

/** A file that a restore leaves in the data folder, until somebody has accounted for what happened after the backup. */
public final class RestoreMark {
    static final String FILE = "restored-from.v1";

    private RestoreMark() {}

    /** When the restored backup was taken. Empty if there is no mark. */
    public static Optional<Instant> backupTime(DataDir data) {
        Path file = data.root().resolve(FILE);
        if (Files.notExists(file)) {
            return Optional.empty();
        }
        try {
            return Optional.of(Instant.parse(Files.readString(file).strip()));
        } catch (IOException | DateTimeParseException e) {
            // A mark that cannot be read is still a mark, and vouches for no time at all.
            return Optional.of(Instant.EPOCH);
        }
    }

    public static void remove(DataDir data) {
        data.delete(data.root().resolve(FILE));
    }

    static void write(DataDir data, Instant backupTime) {
        data.write(
                data.root().resolve(FILE),
                backupTime.truncatedTo(ChronoUnit.SECONDS).toString().getBytes(UTF_8));
    }
}
