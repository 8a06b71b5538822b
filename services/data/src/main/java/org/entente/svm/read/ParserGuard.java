package org.entente.svm.read;

import java.io.IOException;
import java.time.Duration;

/** Stands between a binary file's parser and the rest: it bounds the time and size, and names any failure. */
final class ParserGuard {
    interface Step<T> {
        T run() throws IOException;
    }

    private static final long FREE_SECONDS = 120;
    private static final long BYTES_A_SECOND = 100_000;

    final ReadLimits limits;
    private final String what;
    private final long fileBytes;
    private final long seconds;
    private final long started = System.nanoTime();
    private long unpacked;

    /** @param what the kind of file, as in "The Parquet file" */
    ParserGuard(String what, long fileBytes, ReadLimits limits) {
        this.what = what;
        this.fileBytes = fileBytes;
        this.limits = limits;
        this.seconds = FREE_SECONDS + fileBytes / BYTES_A_SECOND;
    }

    /**
     * Runs a step that reads the file and writes nothing, so that a full disk is never blamed on the file. A parser
     * reports a malformed file through whatever it runs into, even an array that no heap has room for, or
     * nesting that no stack has.
     */
    <T> T run(Step<T> step) {
        if (Duration.ofNanos(System.nanoTime() - started).toSeconds() > seconds) {
            throw UnreadableFile.overLimit(
                    what + " was not read within its limit of " + seconds + " s. Send it as CSV.");
        }
        try {
            return step.run();
        } catch (UnreadableFile e) {
            throw e;
        } catch (IOException | RuntimeException | StackOverflowError e) {
            throw damaged();
        } catch (OutOfMemoryError e) {
            throw UnreadableFile.overLimit(what + " is damaged, or needs more memory than there is. Send it as CSV.");
        }
    }

    /** Counts what the file has grown to, and refuses a compression bomb. */
    void grow(long bytes) {
        unpacked += bytes;
        limits.check(fileBytes, unpacked);
    }

    /** A guard that counts the same file's growth from nothing. */
    ParserGuard forAnotherPass() {
        return new ParserGuard(what, fileBytes, limits);
    }

    UnreadableFile damaged() {
        return new UnreadableFile(what + " is damaged or cut short. Save it again, or send it as CSV.");
    }
}
