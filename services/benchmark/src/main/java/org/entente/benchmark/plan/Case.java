package org.entente.benchmark.plan;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.stream.IntStream;
import org.entente.benchmark.Benchmarks;
import org.entente.federation.spec.SessionSpec;
import org.entente.svm.metric.Assessment;
import org.entente.svm.metric.ScoredRows;
import org.entente.svm.model.Model;
import org.entente.svm.model.Predictor;
import org.entente.svm.table.Table;

/** A public case that comes with a test file. */
record Case(String name, List<Table> sites, Table test) {

    static Case read(String name) {
        return new Case(name, Benchmarks.sites(name), Benchmarks.test(name));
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
