package org.entente.participant.session.run;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.UUID;
import org.entente.participant.store.DataDir;
import org.entente.svm.linear.RowsBuilder;

/**
 * Where one session's encoded rows go when they outgrow the heap. Their files are unlinked from the start, and stay on
 * the disk for as long as they are mapped. The solver needs the mapping for its speed, and only the garbage collector
 * can end one without crashing a thread that still reads it.
 */
final class SpillFolder {
    private final DataDir data;
    private final Path folder;

    SpillFolder(DataDir data) {
        this.data = data;
        this.folder = data.scratch().resolve("rows-" + UUID.randomUUID());
    }

    RowsBuilder builder(int features) {
        return new RowsBuilder(features, folder);
    }

    /** Call it once nothing refers to the rows. The folder is made at the first spill, so most sessions cause no pause. */
    void unmap() {
        if (Files.isDirectory(folder)) {
            System.gc();
            data.delete(folder);
        }
    }
}
