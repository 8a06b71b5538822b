package org.entente.acceptance.support;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Where tests find their files. */
public final class Folders {

    private Folders() {}

    /** A path in the repository. */
    public static Path repository(String path) {
        return Path.of(System.getProperty("entente.root"), path).normalize();
    }

    /** A path in the shared data, such as {@code raw/bank.csv}. Skips the test if it is absent. */
    public static Path shared(String path) {
        Path file = Path.of(System.getProperty("entente.data"), path).normalize();
        assumeTrue(Files.exists(file), () -> file + " is absent. Name the shared data with -Dentente.data.");
        return file;
    }

    /** The files of a shared case, such as {@code heart}, by name and without its test file. */
    public static List<Path> sitesOf(String name) {
        try (var files = Files.list(shared("cases/" + name))) {
            return files.filter(file -> !file.getFileName().toString().contains("test"))
                    .sorted()
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
