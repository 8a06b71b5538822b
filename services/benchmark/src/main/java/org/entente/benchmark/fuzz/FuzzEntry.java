package org.entente.benchmark.fuzz;

import java.util.Arrays;
import java.util.List;
import org.springframework.boot.logging.LogLevel;
import org.springframework.boot.logging.LoggingSystem;

/** What Jazzer calls, by these names, in the process that {@link FuzzRun} starts. */
public final class FuzzEntry {
    private static List<Parser> parsers = List.of();

    private FuzzEntry() {}

    public static void fuzzerInitialize(String[] arguments) throws Exception {
        silenceLibraries();
        parsers = FuzzTarget.valueOf(arguments[0]).parsers();
    }

    public static void fuzzerTestOneInput(byte[] input) throws Exception {
        if (input.length > 0) {
            parsers.get(Byte.toUnsignedInt(input[0]) % parsers.size())
                    .accepts(Arrays.copyOfRange(input, 1, input.length));
        }
    }

    /** Some would log a warning for every input. */
    static void silenceLibraries() {
        LoggingSystem.get(FuzzEntry.class.getClassLoader()).setLogLevel(null, LogLevel.OFF);
    }
}
