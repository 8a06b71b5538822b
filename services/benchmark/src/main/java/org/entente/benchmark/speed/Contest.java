package org.entente.benchmark.speed;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.entente.benchmark.rig.Rig;
import org.entente.federation.spec.SessionSpec;
import tools.jackson.databind.JsonNode;

/** One workload's table. Every model is judged by the same code, against the objective of a run to a gap of 1e-4. */
final class Contest {
    private static final double GAP = 1e-3;
    private static final Duration FAR = Duration.ofMillis(50);
    private static final String NONE = "";

    private final Rig rig;
    private final Workload work;
    private final int runs;
    private final PooledSolvers solvers;
    private final SessionSpec spec;
    private final double optimum;

    /** Writes the rows into {@code folder}, and gives each member of the rig its part. */
    Contest(Rig rig, Workload work, Path folder, int runs) throws IOException, InterruptedException {
        this.rig = rig;
        this.work = work;
        this.runs = runs;
        this.solvers = new PooledSolvers(work, folder, runs);
        List<Path> files = new ArrayList<>();
        for (Examples site : work.train().split(work.members())) {
            files.add(folder.resolve(files.size() + ".svm"));
            site.write(files.get(files.size() - 1));
        }
        rig.upload(work.name(), files);
        this.spec = SessionSpec.of(work.name(), rig.names()).with("C", work.c());
        this.optimum = rig.train(spec.with("tolerance", GAP / 10))
                .at("/result/objective")
                .asDouble();
        System.out.printf(
                "%n| %s | gap | test accuracy | rounds | seconds | with 50 ms round trips | MB moved |%n"
                        + "|---|---|---|---|---|---|---|%n",
                work.name());
    }

    void auto() throws Exception {
        rig.reconnect(Rig.Links.DIRECT);
        Timed.warm(() -> rig.finish(spec));
        Timed<JsonNode> near = Timed.median(runs, () -> rig.finish(spec));
        rig.reconnect(Rig.Links.PROXIED);
        rig.train(spec);
        rig.roundTrip(FAR);
        Timed<JsonNode> far = Timed.median(runs, () -> rig.finish(spec));
        rig.roundTrip(Duration.ZERO);
        JsonNode session = near.value();
        double bytes = rig.clients().stream()
                .map(site ->
                        site.get("/sessions/" + session.path("id").asString()).path("traffic"))
                .mapToLong(traffic -> traffic.path("bytesSent").asLong()
                        + traffic.path("bytesReceived").asLong())
                .max()
                .orElseThrow();
        JsonNode model = rig.clients()
                .get(0)
                .get("/models/" + session.at("/result/model").asString());
        String rounds = session.at("/result/rounds").asString();
        print("auto", classifiers(model), rounds, figure(near.seconds()), figure(far.seconds()), figure(bytes / 1e6));
    }

    /** At its default, and then at the loosest of some settings that reaches the gap, or the tightest. */
    void liblinear() throws Exception {
        if (!reaches("LIBLINEAR, -B 1", solvers.liblinear(0.1, 1))
                && !reaches("LIBLINEAR, -B 3", solvers.liblinear(0.1, 3))) {
            reaches("LIBLINEAR, -B 10 -e 0.01", solvers.liblinear(0.01, 10));
        }
    }

    /** At ever tighter tolerances, until one reaches the gap. */
    void libsvm() throws Exception {
        for (double eps : new double[] {0.01, 0.001}) {
            if (reaches("LIBSVM, -e " + eps, solvers.libsvm(eps))) {
                return;
            }
        }
    }

    /** Its time with round trips is worked out, at one a round. */
    void averaging(int mostRounds) {
        FederatedAveraging averaging = new FederatedAveraging(work);
        FederatedAveraging.Outcome best = averaging.tuned(optimum * (1 + GAP), mostRounds);
        print(
                "averaging, step " + best.step() + "/round",
                best.classifiers(),
                Integer.toString(best.rounds()),
                figure(best.seconds()),
                figure(best.seconds() + best.rounds() * FAR.toMillis() / 1e3),
                figure(best.rounds() * averaging.bytesARound() / 1e6));
    }

    /** Prints a pooled solver's line, and says whether it reached the gap. */
    private boolean reaches(String name, PooledSolvers.Solved solved) {
        print(name, solved.classifiers(), NONE, figure(solved.seconds()), NONE, NONE);
        return gap(solved.classifiers()) <= GAP;
    }

    private double gap(List<double[]> classifiers) {
        return work.train().objective(classifiers, work.c()) / optimum - 1;
    }

    private List<double[]> classifiers(JsonNode model) {
        JsonNode features = model.path("features");
        int length = work.train().highestIndex() + 1;
        return model.path("classifiers")
                .valueStream()
                .map(classifier -> {
                    double[] v = new double[length];
                    v[0] = classifier.path("bias").asDouble();
                    for (int f = 0; f < features.size(); f++) {
                        int index =
                                Integer.parseInt(features.get(f).path("column").asString());
                        v[index] = classifier.path("weights").get(f).asDouble();
                    }
                    return v;
                })
                .toList();
    }

    private void print(String name, List<double[]> classifiers, String... costs) {
        System.out.printf(
                Locale.ROOT,
                "| %s | %.1e | %.4f | %s |%n",
                name,
                gap(classifiers),
                work.test().accuracy(classifiers),
                String.join(" | ", costs));
    }

    private static String figure(double value) {
        return String.format(Locale.ROOT, "%.3g", value);
    }
}
