package org.entente.participant.store;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Objects;
import org.entente.participant.CannotStart;
import org.jspecify.annotations.Nullable;
import org.springframework.util.FileSystemUtils;

/**
 * The folder that holds all of a participant's state, locked against a second process. A file in it is replaced whole
 * or not at all, and only its owner can read it. Failures are {@link UncheckedIOException}s; see {@link #isFull}.
 *
 * <p>A backup taken while the participant runs is consistent so long as a file is written before the database row
 * that names it is committed, and deleted after that row is gone.
 */
public final class DataDir implements AutoCloseable {

    /** Writes a file's bytes. */
    @FunctionalInterface
    public interface Content {
        void writeTo(OutputStream out) throws IOException;
    }

    static final String SCRATCH = "scratch";
    private static final boolean POSIX =
            FileSystems.getDefault().supportedFileAttributeViews().contains("posix");

    private final Path root;
    private final FolderLock lock;

    private DataDir(Path root, FolderLock lock) {
        this.root = root;
        this.lock = lock;
    }

    /** Makes the folder if need be, locks it and clears what a crash left in its scratch folder. */
    public static DataDir open(Path root) {
        try {
            createPrivate(root);
            var data = new DataDir(root.toAbsolutePath(), FolderLock.take(root));
            data.delete(data.root.resolve(SCRATCH));
            return data;
        } catch (IOException e) {
            throw new CannotStart(
                    "The data folder " + root + " cannot be used (" + e + "). Set entente.data-dir to a folder that"
                            + " this user may write to.",
                    e);
        }
    }

    public Path root() {
        return root;
    }

    /** A feature's own folder, made if it is missing. */
    public Path folder(String name) {
        try {
            return createPrivate(root.resolve(name));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** For files that need not outlive the process. It is emptied at each start and left out of backups. */
    public Path scratch() {
        return folder(SCRATCH);
    }

    /** A new empty file in {@link #scratch}. The caller deletes it or {@linkplain #publish publishes} it. */
    public Path temporaryFile() {
        try {
            return Files.createTempFile(scratch(), "", ".tmp");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public void write(Path target, byte[] bytes) {
        write(target, out -> out.write(bytes));
    }

    /** Replaces {@code target} durably. If that fails, what was there stays. */
    public void write(Path target, Content content) {
        Path draft = temporaryFile();
        try {
            try (var out = new BufferedOutputStream(Files.newOutputStream(draft))) {
                content.writeTo(out);
            }
            publish(draft, target);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } finally {
            delete(draft);
        }
    }

    /** Forces a finished file to disk and renames it to {@code target}, whose folder is made if it is missing. */
    public void publish(Path finished, Path target) {
        try {
            try (var file = FileChannel.open(finished, WRITE)) {
                file.force(true);
            }
            Path folder = createPrivate(Objects.requireNonNull(target.getParent()));
            Files.move(finished, target, ATOMIC_MOVE);
            forceEntries(folder);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Deletes a file, or a folder with all that it holds, if it exists. */
    public void delete(Path path) {
        try {
            FileSystemUtils.deleteRecursively(path);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Whether a failure of a file or of the database came from a full disk. */
    public static boolean isFull(@Nullable Throwable failure) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (FullDisk.isToldBy(cause)) {
                return true;
            }
        }
        return false;
    }

    @Override
    public void close() throws IOException {
        lock.close();
    }

    static Path createPrivate(Path folder) throws IOException {
        if (Files.isDirectory(folder)) {
            return folder;
        }
        if (!POSIX) {
            return Files.createDirectories(folder);
        }
        Files.createDirectories(
                folder, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
        forceEntries(Objects.requireNonNull(folder.toAbsolutePath().getParent()));
        return folder;
    }

    static void forceEntries(Path folder) throws IOException {
        if (POSIX) {
            try (var entries = FileChannel.open(folder, READ)) {
                entries.force(true);
            }
        }
    }
}
