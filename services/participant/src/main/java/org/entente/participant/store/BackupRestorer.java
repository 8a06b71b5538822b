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
import org.jspecify.annotations.Nullable;

/** Fills an empty data folder from a {@link Backup}. Nothing is put in place until all of it has been checked. */
public final class BackupRestorer {

    private BackupRestorer() {}

    /** Without a {@code cipher}, the backup is a plain zip file. */
    public static void restore(Path file, Path folder, @Nullable BackupCipher cipher) throws IOException {
        requireEmpty(folder);
        Database.loadNativeLibrary();
        requireOpens(file, cipher);
        try (var data = DataDir.open(folder)) {
            try {
                unzip(cipher == null ? file : decrypt(file, cipher, data.temporaryFile()), data);
            } finally {
                data.delete(data.scratch());
            }
        } catch (ZipException | EOFException e) {
            throw new CannotStart(file + " is not a whole backup: " + e.getMessage() + ". Nothing was restored.", e);
        }
    }

    /** An encrypted file is read once without writing, so that no byte of a changed one reaches the disk. */
    private static void requireOpens(Path file, @Nullable BackupCipher cipher) throws IOException {
        boolean encrypted = BackupCipher.isEncrypted(file);
        if (cipher == null) {
            if (encrypted) {
                throw new CannotStart(file + " is encrypted. Give its passphrase with --passphrase-file.");
            }
        } else if (encrypted) {
            cipher.verify(file);
        } else {
            // Going on would let anybody who can replace the file pass off a backup of their own.
            throw new CannotStart(file + " is damaged, or is not an encrypted backup. Nothing was restored. For a"
                    + " backup that is not encrypted, leave out --passphrase-file.");
        }
    }

    private static Path decrypt(Path file, BackupCipher cipher, Path zip) throws IOException {
        try (var out = Files.newOutputStream(zip)) {
            cipher.decrypt(file, out);
        }
        return zip;
    }

    private static void unzip(Path file, DataDir data) throws IOException {
        try (var zip = new ZipFile(file.toFile())) {
            ZipEntry database = zip.getEntry(Database.FILE);
            if (!Backup.FORMAT.equals(zip.getComment()) || database == null) {
                throw new ZipException("it is not in the format " + Backup.FORMAT);
            }
            var drafts = new LinkedHashMap<Path, Path>();
            for (ZipEntry entry : databaseLast(zip)) {
                drafts.put(placeOf(entry, data.root()), unpack(zip, entry, data.temporaryFile()));
            }
            // A backup that itself holds a mark then replaces this one, rightly: its gap began earlier.
            RestoreMark.write(data, database.getLastModifiedTime().toInstant());
            drafts.forEach((target, draft) -> data.publish(draft, target));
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
