package org.entente.svm.read;

import java.io.Closeable;
import java.io.IOException;
import java.time.LocalDateTime;
import org.jspecify.annotations.Nullable;

/** The rows of a binary file that names its columns and types its cells. */
abstract class FileRecords implements Records, Closeable {
    final ParserGuard guard;
    private long line;

    FileRecords(ParserGuard guard) {
        this.guard = guard;
    }

    /** Fills in the next row's cells; false at the end. It may fail in any way on a malformed file. */
    abstract boolean parse(@Nullable Object[] cells) throws IOException;

    @Override
    public final @Nullable Object @Nullable [] next() {
        @Nullable Object[] cells = new Object[names().size()];
        if (cells.length == 0 || !guard.run(() -> parse(cells))) {
            return null;
        }
        line++;
        guard.grow(cells.length);
        return cells;
    }

    @Override
    public final long line() {
        return line;
    }

    /** The moment so many seconds after the epoch, to the microsecond. */
    static LocalDateTime moment(LocalDateTime epoch, double seconds) {
        double whole = Math.floor(seconds);
        return epoch.plusSeconds((long) whole).plusNanos(1000 * Math.round((seconds - whole) * 1e6));
    }
}
