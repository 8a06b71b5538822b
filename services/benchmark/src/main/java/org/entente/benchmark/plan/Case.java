package org.entente.benchmark.plan;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.entente.benchmark.Benchmarks;
import org.entente.federation.spec.SessionSpec;
import org.entente.svm.metric.Assessment;
import org.entente.svm.metric.ScoredRows;
import org.entente.svm.model.Model;
import org.entente.svm.model.Predictor;
import org.entente.svm.read.TableReader;
import org.entente.svm.table.Table;

/** A public case that comes with a test file. */
record Case(String name, List<Table> sites, Table test) {

    static Case read(String name) throws IOException {
        return new Case(name, tables(name, "site-"), tables(name, "test.").get(0));
    }

    private static List<Table> tables(String name, String prefix) throws IOException {
        try (Stream<Path> files = Files.list(Benchmarks.data("cases/" + name))) {
            return files.filter(file -> file.getFileName().toString().startsWith(prefix))
                    .sorted()
                    .map(TableReader::read)
                    .toList();
        }
    }

    SessionSpec spec() {
        return SessionSpec.of(
                name,
                IntStream.rangeClosed(1, sites.size())
                        .mapToObj(site -> "site-" + site)
                        .toList());
    }

    double accuracy(Model model) {
        return requireNonNull(Assessment.of(new ScoredRows(new Predictor(model), test, row -> true))
                .accuracy());
    }
}
