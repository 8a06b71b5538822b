package org.entente.participant.store;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystemException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.sql.SQLException;
import java.util.Objects;
import java.util.Set;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import javax.sql.DataSource;
import org.entente.participant.CannotStart;
import org.jspecify.annotations.Nullable;
import org.springframework.util.FileSystemUtils;
import org.springframework.util.StreamUtils;

/** Writes a data folder to one zip file, as it was at one moment, whether or not its participant is running. */
public final class Backup {

    static final String FORMAT = "entente-backup-1";

    /** What a data folder may hold that is no part of its state. */
    static final Set<String> NOT_STATE = Set.of(FolderLock.FILE, DataDir.SCRATCH, "lost+found");

    private Backup() {}

    /** Without a {@code cipher}, the backup is a plain zip file. */
    public static void save(Path folder, Path file, @Nullable BackupCipher cipher) throws IOException {
        DataSource database = Database.existingIn(folder);
        Path destination = Objects.requireNonNull(file.toAbsolutePath().getParent());
        if (Files.exists(file) || destination.toRealPath().startsWith(folder.toRealPath())) {
            throw new CannotStart(file + " exists or lies in the data folder. Name a new file somewhere else.");
        }
        Path snapshot = Files.createTempDirectory(DataDir.createPrivate(folder.resolve(DataDir.SCRATCH)), "backup");
        Path draft = Files.createTempFile(destination, ".entente", ".tmp");
        try {
            freeze(folder, database, snapshot);
            write(snapshot, draft, cipher);
            Files.move(draft, file, ATOMIC_MOVE);
            DataDir.forceEntries(destination);
        } finally {
            Files.deleteIfExists(draft);
            FileSystemUtils.deleteRecursively(snapshot);
        }
    }

    /** While this holds the write lock nothing can commit, so every file that a row names is there to be linked. */
    private static void freeze(Path folder, DataSource database, Path snapshot) throws IOException {
        try (var lock = database.getConnection();
                var reader = database.getConnection();
                var copy = reader.prepareStatement("VACUUM INTO ?")) {
            lock.setAutoCommit(false);
            Files.walkFileTree(
                    folder,
                    Set.of(FileVisitOption.FOLLOW_LINKS),
                    Integer.MAX_VALUE,
                    new SnapshotLinker(folder, snapshot));
            copy.setString(1, snapshot.resolve(Database.FILE).toAbsolutePath().toString());
            copy.execute();
        } catch (SQLException e) {
            throw new IOException(e);
        }
    }

    private static void write(Path snapshot, Path target, @Nullable BackupCipher cipher) throws IOException {
        try (var channel = FileChannel.open(target, StandardOpenOption.WRITE);
                var out = new BufferedOutputStream(Channels.newOutputStream(channel))) {
            if (cipher == null) {
                zip(snapshot, StreamUtils.nonClosing(out));
            } else {
                cipher.encrypt(plain -> zip(snapshot, plain), out);
            }
            out.flush();
            channel.force(true);
        }
    }

    private static void zip(Path snapshot, OutputStream out) throws IOException {
        try (var zip = new ZipOutputStream(out);
                var files = Files.walk(snapshot)) {
            zip.setComment(FORMAT);
            zip.setLevel(Deflater.BEST_SPEED);
            // A restore reads the time of the backup from the database's entry, in any time zone.
            FileTime taken = Files.getLastModifiedTime(snapshot.resolve(Database.FILE));
            for (Path file : files.filter(Files::isRegularFile).sorted().toList()) {
                String name = snapshot.relativize(file).toString().replace('\\', '/');
                zip.putNextEntry(new ZipEntry(name).setLastModifiedTime(taken));
                Files.copy(file, zip);
            }
        }
    }

    /** A stored file is replaced or appended to, and never rewritten, so a hard link to it is a snapshot that costs nothing. */
    private static final class SnapshotLinker extends SimpleFileVisitor<Path> {
        private final Path folder;
        private final Path snapshot;

        SnapshotLinker(Path folder, Path snapshot) {
            this.folder = folder;
            this.snapshot = snapshot;
        }

        @Override
        public FileVisitResult preVisitDirectory(Path directory, BasicFileAttributes attributes) throws IOException {
            if (leftOut(directory)) {
                return FileVisitResult.SKIP_SUBTREE;
            }
            Files.createDirectories(snapshot.resolve(folder.relativize(directory)));
            return FileVisitResult.CONTINUE;
        }

        @Override
        public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) throws IOException {
            try {
                if (!leftOut(file)) {
                    linkOrCopy(file.toRealPath(), snapshot.resolve(folder.relativize(file)));
                }
                return FileVisitResult.CONTINUE;
            } catch (IOException e) {
                return visitFileFailed(file, e);
            }
        }

        @Override
        public FileVisitResult visitFileFailed(Path file, IOException failure) throws IOException {
            if (failure instanceof NoSuchFileException || leftOut(file)) {
                return FileVisitResult.CONTINUE;
            }
            throw failure;
        }

        private boolean leftOut(Path path) {
            String name = folder.relativize(path).toString();
            return NOT_STATE.contains(name) || name.startsWith(Database.FILE);
        }

        private static void linkOrCopy(Path file, Path link) throws IOException {
            try {
                Files.createLink(link, file);
            } catch (UnsupportedOperationException | FileSystemException e) {
                Files.copy(file, link);
            }
        }
    }
}
