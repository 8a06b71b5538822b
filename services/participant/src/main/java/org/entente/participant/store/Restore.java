package org.entente.participant.store;

import java.io.EOFException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.entente.participant.CannotStart;

/** Fills an empty data folder from a {@link Backup}. Nothing is put in place until all of it has been checked. */
public final class Restore {

    private Restore() {}

    public static void from(Path file, Path folder) throws IOException {
        requireEmpty(folder);
        try (var zip = new ZipFile(file.toFile());
                var data = DataDir.open(folder)) {
            if (!Backup.FORMAT.equals(zip.getComment()) || zip.getEntry(Database.FILE) == null) {
                throw new ZipException("it is not in the format " + Backup.FORMAT);
            }
            var drafts = new LinkedHashMap<Path, Path>();
            try {
                for (ZipEntry entry : databaseLast(zip)) {
                    drafts.put(placeOf(entry, data.root()), unpack(zip, entry, data.temporaryFile()));
                }
                drafts.forEach((target, draft) -> data.publish(draft, target));
            } finally {
                data.delete(data.scratch());
            }
        } catch (ZipException | EOFException e) {
            throw new CannotStart(file + " is not a whole backup: " + e.getMessage() + ". Nothing was restored.", e);
        }
    }

    private static void requireEmpty(Path folder) throws IOException {
        if (Files.isDirectory(folder)) {
            try (var present = Files.list(folder)) {
                if (present.anyMatch(path -> !Backup.NOT_STATE.contains(String.valueOf(path.getFileName())))) {
                    throw new CannotStart(
                            folder + " is not empty. Move it aside, or name a new folder with --entente.data-dir.");
                }
            }
        }
    }

    private static List<? extends ZipEntry> databaseLast(ZipFile zip) {
        return zip.stream()
                .sorted(Comparator.comparing(entry -> entry.getName().equals(Database.FILE)))
                .toList();
    }

    private static Path placeOf(ZipEntry entry, Path root) throws ZipException {
        Path target = root.resolve(entry.getName()).normalize();
        if (!target.startsWith(root.normalize())) {
            throw new ZipException(entry.getName() + " would lie outside the data folder");
        }
        return target;
    }

    private static Path unpack(ZipFile zip, ZipEntry entry, Path draft) throws IOException {
        try (var in = new CheckedInputStream(zip.getInputStream(entry), new CRC32());
                var out = Files.newOutputStream(draft)) {
            in.transferTo(out);
            if (in.getChecksum().getValue() != entry.getCrc()) {
                throw new ZipException(entry.getName() + " is damaged");
            }
        }
        return draft;
    }
}
