package org.entente.benchmark.speed;

import java.io.IOException;
import java.nio.file.Path;
import org.entente.benchmark.Benchmarks;
import org.entente.svm.table.Tables;

/**
 * A problem that every contender solves.
 *
 * @param heapMegabytes the most heap that each member may use
 */
record Workload(String name, Examples train, Examples test, double c, int members, int heapMegabytes) {
    static Workload named(String name) throws IOException {
        return switch (name) {
            case "a9a" -> ofCase(name, "a9a-even", 1);
            case "mnist-2v9" -> ofCase(name, name, 0.2);
            case "mnist" -> {
                Path folder = Benchmarks.data("raw/mnist");
                yield new Workload(
                        name, Examples.digits(folder, "train"), Examples.digits(folder, "t10k"), 0.02, 2, 512);
            }
            default -> throw new IllegalArgumentException(name + " is none of a9a, mnist-2v9 and mnist.");
        };
    }

    private static Workload ofCase(String name, String folder, double c) {
        return new Workload(
                name,
                Examples.of(Tables.concat(Benchmarks.sites(folder))),
                Examples.of(Benchmarks.test(folder)),
                c,
                4,
                256);
    }
}
