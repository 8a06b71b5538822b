package org.entente.participant.session.store;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import org.entente.federation.protocol.Checkpoint;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.util.FileSystemUtils;

/**
 * One session's newest checkpoints, a file each. They are written in place and not forced to disk, which would slow
 * every round: a checksum shows which ones a crash has spoilt, and losing one costs only rounds.
 */
public final class CheckpointFiles {
    private static final Logger log = LoggerFactory.getLogger(CheckpointFiles.class);
    private static final int KEPT = 3;
    private static final Pattern NAME =
            Pattern.compile("(\\d{1,9})-(\\d{1,18})-([0-9a-f]{1,16})-([0-9a-f]{1,16})\\.v1");
    private static final Comparator<Checkpoint> OLDEST_FIRST =
            Comparator.comparingInt(Checkpoint::epoch).thenComparingLong(Checkpoint::step);

    private final Path folder;

    CheckpointFiles(Path folder) {
        this.folder = folder;
    }

    public void save(Checkpoint checkpoint, byte[] state) {
        try {
            Files.createDirectories(folder);
            try (OutputStream out = Files.newOutputStream(file(checkpoint))) {
                out.write(state);
                out.write(checksum(state, state.length));
            }
            List<Checkpoint> all = listed();
            for (Checkpoint old : all.subList(0, Math.max(0, all.size() - KEPT))) {
                Files.delete(file(old));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public List<Checkpoint> whole() {
        return listed().stream()
                .filter(checkpoint -> read(checkpoint).isPresent())
                .toList();
    }

    public byte[] load(Checkpoint checkpoint) {
        return read(checkpoint)
                .orElseThrow(() -> new IllegalStateException(file(checkpoint) + " was whole, and no longer is."));
    }

    public void erase() {
        try {
            FileSystemUtils.deleteRecursively(folder);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private Optional<byte[]> read(Checkpoint checkpoint) {
        try {
            byte[] bytes = Files.readAllBytes(file(checkpoint));
            int length = bytes.length - Integer.BYTES;
            if (length > 0 && Arrays.equals(checksum(bytes, length), Arrays.copyOfRange(bytes, length, bytes.length))) {
                return Optional.of(Arrays.copyOf(bytes, length));
            }
            log.warn("The checkpoint {} is damaged, and is passed over.", file(checkpoint));
        } catch (IOException e) {
            log.warn("A checkpoint cannot be read, and is passed over: {}", e.toString());
        }
        return Optional.empty();
    }

    private List<Checkpoint> listed() {
        try (Stream<Path> files = Files.list(folder)) {
            return files.map(file -> NAME.matcher(file.getFileName().toString()))
                    .filter(Matcher::matches)
                    .map(name -> new Checkpoint(
                            Integer.parseInt(name.group(1)),
                            Long.parseLong(name.group(2)),
                            Long.parseUnsignedLong(name.group(3), 16),
                            Long.parseUnsignedLong(name.group(4), 16)))
                    .sorted(OLDEST_FIRST)
                    .toList();
        } catch (NoSuchFileException e) {
            return List.of();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private Path file(Checkpoint at) {
        return folder.resolve(
                String.format(Locale.ROOT, "%d-%d-%x-%x.v1", at.epoch(), at.step(), at.members(), at.rows()));
    }

    private static byte[] checksum(byte[] bytes, int length) {
        var crc = new CRC32C();
        crc.update(bytes, 0, length);
        return ByteBuffer.allocate(Integer.BYTES).putInt((int) crc.getValue()).array();
    }
}
