package org.entente.benchmark.speed;

import de.bwaldvogel.liblinear.Model;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import libsvm.svm;
import libsvm.svm_model;
import libsvm.svm_node;

/** The C programs of LIBLINEAR and LIBSVM, on all rows in one file. */
final class PooledSolvers {
    /** Both programs read their file first, and only then refuse this cost. That times the reading alone. */
    private static final String IMPOSSIBLE_COST = "0";

    private final Workload work;
    private final Path rows;
    private final Path model;
    private final int runs;

    /** A program's classifiers, and the median time that it took beyond reading its file. */
    record Solved(List<double[]> classifiers, double seconds) {}

    /** Writes its files into {@code folder}. */
    PooledSolvers(Workload work, Path folder, int runs) throws IOException {
        this.work = work;
        this.rows = folder.resolve("pooled.svm");
        this.model = folder.resolve("pooled.model");
        this.runs = runs;
        work.train().write(rows);
    }

    /** For two classes. */
    Solved libsvm(double eps) throws Exception {
        double seconds = time(List.of("svm-train", "-t", "0", "-e", Double.toString(eps)));
        svm_model solved = svm.svm_load_model(model.toString());
        double sign = solved.label[0] > solved.label[1] ? 1 : -1;
        double[] v = new double[work.train().highestIndex() + 1];
        v[0] = -sign * solved.rho[0];
        for (int i = 0; i < solved.l; i++) {
            for (svm_node node : solved.SV[i]) {
                v[node.index] += sign * solved.sv_coef[0][i] * node.value;
            }
        }
        return new Solved(List.of(v), seconds);
    }

    /** LIBLINEAR regularises the bias, and a larger constant feature {@code bias} makes that matter less. */
    Solved liblinear(double eps, double bias) throws Exception {
        double seconds =
                time(List.of("liblinear-train", "-s", "3", "-e", Double.toString(eps), "-B", Double.toString(bias)));
        Model solved = Model.load(model);
        return new Solved(
                Arrays.stream(work.train().positives())
                        .mapToObj(label -> classifier(solved, (int) label))
                        .toList(),
                seconds);
    }

    private double time(List<String> program) throws Exception {
        double reading = Timed.median(runs, () -> run(program, IMPOSSIBLE_COST)).seconds();
        Timed<Integer> whole = Timed.median(runs, () -> run(program, Double.toString(work.c())));
        if (whole.value() != 0) {
            throw new IllegalStateException(program.get(0) + " ended with status " + whole.value());
        }
        return whole.seconds() - reading;
    }

    private int run(List<String> program, String cost) throws InterruptedException {
        List<String> command = new ArrayList<>(program);
        command.addAll(List.of("-q", "-c", cost, rows.toString(), model.toString()));
        try {
            return new ProcessBuilder(command)
                    .redirectErrorStream(true)
                    .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                    .start()
                    .waitFor();
        } catch (IOException e) {
            throw new IllegalStateException(
                    program.get(0) + " is not on the PATH. Debian has it in liblinear-tools or libsvm-tools.", e);
        }
    }

    private static double[] classifier(Model model, int label) {
        int[] labels = model.getLabels();
        int at = IntStream.range(0, labels.length)
                .filter(k -> labels[k] == label)
                .findFirst()
                .orElseThrow();
        double[] v = new double[model.getNrFeature() + 1];
        Arrays.setAll(v, f -> f == 0 ? model.getDecfunBias(at) : model.getDecfunCoef(f, at));
        return v;
    }
}
