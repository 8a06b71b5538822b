package org.entente.participant.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.EOFException;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.entente.participant.CannotStart;
import org.jspecify.annotations.Nullable;

/** Fills an empty data folder from a {@link Backup}. Nothing is put in place until all of it has been checked. */
public final class BackupRestorer {

    private static final int LONGEST_NAME = 255;
    private static final int LONGEST_PATH = 1024;
    private static final int MEGABYTE = 1_000_000;
    private static final int BUFFER = 1 << 16;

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
            requireRoom(zip, data.root());
            var drafts = new LinkedHashMap<Path, Path>();
            for (ZipEntry entry : databaseLast(zip)) {
                drafts.put(placeOf(entry, data.root()), unpack(zip, entry, data.temporaryFile()));
            }
            requireNoFileWithinAnother(drafts.keySet(), data.root());
            // A backup that itself holds a mark then replaces this one, rightly: its gap began earlier.
            RestoreMark.write(data, database.getLastModifiedTime().toInstant());
            drafts.forEach((target, draft) -> data.publish(draft, target));
        } catch (IllegalArgumentException e) {
            // So the JDK reports a name or a comment that is not UTF-8, and a name that cannot be a path.
            throw new ZipException("a name or a comment in it is malformed");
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

    private static void requireRoom(ZipFile zip, Path folder) {
        double needed = zip.stream().mapToDouble(ZipEntry::getSize).sum();
        File volume = folder.toFile();
        // A file system that cannot tell its size reports 0.
        if (volume.getTotalSpace() > 0 && needed > volume.getUsableSpace()) {
            throw new CannotStart(
                    "The backup unpacks to " + (long) Math.ceil(needed / MEGABYTE) + " MB, and the disk of " + folder
                            + " has " + volume.getUsableSpace() / MEGABYTE + " MB free. Nothing was restored.");
        }
    }

    private static List<? extends ZipEntry> databaseLast(ZipFile zip) {
        return zip.stream()
                .sorted(Comparator.comparing(entry -> entry.getName().equals(Database.FILE)))
                .toList();
    }

    private static Path placeOf(ZipEntry entry, Path root) throws ZipException {
        String name = entry.getName();
        if (name.getBytes(UTF_8).length > LONGEST_PATH
                || Stream.of(name.split("/", -1)).anyMatch(part -> part.getBytes(UTF_8).length > LONGEST_NAME)) {
            throw new ZipException(
                    "a file's path is over " + LONGEST_PATH + " bytes, or a name in it over " + LONGEST_NAME);
        }
        Path home = root.normalize();
        Path target = home.resolve(name).normalize();
        if (!target.startsWith(home) || target.equals(home)) {
            throw new ZipException(name + " would lie outside the data folder");
        }
        if (Backup.NOT_STATE.contains(home.relativize(target).getName(0).toString())) {
            throw new ZipException(name + " is no part of a site's state");
        }
        return target;
    }

    /** That would otherwise show only when some of the files are in place. */
    private static void requireNoFileWithinAnother(Set<Path> targets, Path root) throws ZipException {
        Path mark = root.normalize().resolve(RestoreMark.FILE);
        for (Path target : targets) {
            for (Path folder = target.getParent(); folder != null; folder = folder.getParent()) {
                if (targets.contains(folder) || folder.equals(mark)) {
                    throw new ZipException(folder.getFileName() + " is both a file and a folder");
                }
            }
        }
    }

    private static Path unpack(ZipFile zip, ZipEntry entry, Path draft) throws IOException {
        try (var in = new CheckedInputStream(zip.getInputStream(entry), new CRC32());
                var out = Files.newOutputStream(draft)) {
            // The room was checked against the stated sizes, and the JDK does not hold an entry to its own.
            byte[] buffer = new byte[BUFFER];
            long left = entry.getSize();
            for (int read = in.read(buffer); read >= 0; read = in.read(buffer)) {
                left -= read;
                if (left < 0) {
                    throw new ZipException(entry.getName() + " is larger than it says");
                }
                out.write(buffer, 0, read);
            }
            if (in.getChecksum().getValue() != entry.getCrc()) {
                throw new ZipException(entry.getName() + " is damaged");
            }
        }
        return draft;
    }
}
