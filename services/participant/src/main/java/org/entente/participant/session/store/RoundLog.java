package org.entente.participant.session.store;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.entente.federation.flow.Progress;
import org.jspecify.annotations.Nullable;

/** One session's rounds, as records of one size in a file that is never forced to disk. NaN stands for no figure. */
public final class RoundLog {
    private static final int RECORD = 2 * Integer.BYTES + 2 * Double.BYTES + Long.BYTES;

    private final Path file;

    RoundLog(Path folder) {
        this.file = folder.resolve("rounds.v1");
    }

    public void append(int epoch, Progress progress, Instant time) {
        ByteBuffer record = ByteBuffer.allocate(RECORD)
                .putInt(progress.round())
                .putInt(epoch)
                .putDouble(requireNonNullElse(progress.objective(), Double.NaN))
                .putDouble(requireNonNullElse(progress.gap(), Double.NaN))
                .putLong(time.toEpochMilli())
                .flip();
        try {
            if (Files.notExists(file)) {
                Files.createDirectories(file.getParent());
            }
            try (var out = FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
                // This overwrites a record that a crash cut short.
                out.position(out.size() / RECORD * RECORD);
                while (record.hasRemaining()) {
                    out.write(record);
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Up to {@code limit} rounds, beginning after the first {@code skipped}. */
    public List<FinishedRound> after(long skipped, int limit) {
        long first = Math.max(0, skipped);
        int count = (int) Math.min(limit, Math.max(0, count() - first));
        if (count == 0) {
            return List.of();
        }
        try (InputStream in = Files.newInputStream(file)) {
            in.skipNBytes(first * RECORD);
            ByteBuffer records = ByteBuffer.wrap(in.readNBytes(count * RECORD));
            List<FinishedRound> rounds = new ArrayList<>();
            while (records.hasRemaining()) {
                rounds.add(new FinishedRound(
                        first + rounds.size() + 1,
                        records.getInt(),
                        records.getInt(),
                        figure(records.getDouble()),
                        figure(records.getDouble()),
                        Instant.ofEpochMilli(records.getLong())));
            }
            return rounds;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The number of the last round, or 0 before the first. */
    public int lastRound() {
        return after(count() - 1, 1).stream()
                .mapToInt(FinishedRound::round)
                .findFirst()
                .orElse(0);
    }

    private long count() {
        return file.toFile().length() / RECORD;
    }

    private static @Nullable Double figure(double value) {
        return Double.isFinite(value) ? value : null;
    }
}
