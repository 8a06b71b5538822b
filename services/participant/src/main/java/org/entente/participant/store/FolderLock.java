package org.entente.participant.store;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.entente.participant.CannotStart;

/** The operating system's lock on a data folder. It ends with the process, so a crash leaves nothing to clean up. */
final class FolderLock implements Closeable {

    static final String FILE = "lock";

    // POSIX drops a process's lock when any of its channels to the file closes, so a second one is never opened.
    private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

    private final Path folder;
    private final FileChannel channel;

    private FolderLock(Path folder, FileChannel channel) {
        this.folder = folder;
        this.channel = channel;
    }

    static FolderLock take(Path root) throws IOException {
        Path folder = root.toRealPath();
        if (!HELD.add(folder)) {
            throw inUse(folder);
        }
        try {
            var channel = FileChannel.open(folder.resolve(FILE), CREATE, WRITE);
            if (channel.tryLock() == null) {
                channel.close();
                throw inUse(folder);
            }
            return new FolderLock(folder, channel);
        } catch (IOException | RuntimeException e) {
            HELD.remove(folder);
            throw e;
        }
    }

    private static CannotStart inUse(Path folder) {
        return new CannotStart("Another participant is using the data folder " + folder
                + ". Stop it, or give this one a folder of its own with --entente.data-dir.");
    }

    @Override
    public void close() throws IOException {
        if (channel.isOpen()) {
            channel.close();
            HELD.remove(folder);
        }
    }
}
