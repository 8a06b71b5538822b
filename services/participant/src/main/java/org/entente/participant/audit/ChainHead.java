package org.entente.participant.audit;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * The newest entry of a log, written {@code sequence:hash}. A chain whose last entries were cut off is still a chain,
 * so the head is also kept outside the database.
 */
record ChainHead(long sequence, String hash) {

    static final ChainHead EMPTY = new ChainHead(0, "0".repeat(64));
    static final String FILE = "audit-head.v1";
    private static final Pattern FORM = Pattern.compile("(\\d{1,18}):([0-9a-f]{64})");

    static Optional<ChainHead> parse(String text) {
        var match = FORM.matcher(text.strip());
        return match.matches()
                ? Optional.of(new ChainHead(Long.parseLong(match.group(1)), match.group(2)))
                : Optional.empty();
    }

    /** Empty if the data folder's head file is missing or damaged. */
    static Optional<ChainHead> keptIn(Path folder) {
        try {
            return parse(Files.readString(folder.resolve(FILE), StandardCharsets.ISO_8859_1));
        } catch (NoSuchFileException e) {
            return Optional.empty();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public String toString() {
        return sequence + ":" + hash;
    }
}
