package org.entente.federation.plan;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.entente.svm.read.TableReader;
import org.entente.svm.table.Table;

/** The public cases, one table a site. A test that asks for one is skipped where they are absent. */
public final class SharedCases {
    private SharedCases() {}

    public static List<Table> sites(String name) {
        return read(name, "site-");
    }

    public static Table test(String name) {
        return read(name, "test.").get(0);
    }

    private static List<Table> read(String name, String prefix) {
        Path folder = Path.of(System.getProperty("entente.data", ""), "cases", name);
        assumeTrue(Files.isDirectory(folder), "The public data sets are absent from " + folder);
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(file -> file.getFileName().toString().startsWith(prefix))
                    .sorted()
                    .map(TableReader::read)
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
