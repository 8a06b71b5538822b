package org.entente.benchmark.latency;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.entente.benchmark.Benchmarks;
import org.entente.benchmark.rig.Rig;
import org.entente.federation.spec.SessionSpec;

/** The four hospitals' heart data, on a rig of four. */
final class Heart {
    static final int SITES = 4;

    private Heart() {}

    static SessionSpec uploadTo(Rig rig) throws IOException {
        try (Stream<Path> files = Files.list(Benchmarks.data("cases/heart"))) {
            rig.upload("heart", files.sorted().toList());
        }
        return SessionSpec.of("heart", rig.names()).with("label", "disease");
    }

    static double median(DoubleStream values) {
        double[] sorted = values.sorted().toArray();
        return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
    }
}
