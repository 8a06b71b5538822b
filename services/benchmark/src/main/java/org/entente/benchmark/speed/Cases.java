package org.entente.benchmark.speed;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.entente.benchmark.Benchmarks;
import org.entente.svm.read.TableReader;
import org.entente.svm.table.Table;

/** The files of a public case. */
final class Cases {
    private Cases() {}

    static List<Table> sites(String name) throws IOException {
        try (Stream<Path> files = Files.list(Benchmarks.data("cases/" + name))) {
            return files.filter(file -> file.getFileName().toString().startsWith("site-"))
                    .sorted()
                    .map(TableReader::read)
                    .toList();
        }
    }

    static Table test(String name) {
        return TableReader.read(Benchmarks.data("cases/" + name + "/test.svm.gz"));
    }
}
