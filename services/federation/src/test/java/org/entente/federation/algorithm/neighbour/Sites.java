package org.entente.federation.algorithm.neighbour;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import libsvm.svm;
import libsvm.svm_model;
import libsvm.svm_node;
import libsvm.svm_parameter;
import libsvm.svm_problem;
import org.entente.svm.linear.Problem;
import org.entente.svm.linear.Rows;

/** Each site's rows for a test, as plain arrays that end in the label ±1, and what pooling them gives. */
public record Sites(List<List<double[]>> rows) {
    public static final double HEART_OPTIMUM = 387.528032;

    public static Sites heart() {
        return read("heart", "yes");
    }

    /** A case of the public data sets, standardised. */
    public static Sites read(String name, String positive) {
        Path folder = Path.of(System.getProperty("entente.data", "absent"), "cases", name);
        assumeTrue(Files.isDirectory(folder), "The data sets are absent: " + folder);
        try (Stream<Path> files = Files.list(folder)) {
            List<List<double[]>> rows = new ArrayList<>();
            for (Path file : files.sorted().toList()) {
                rows.add(lines(file).skip(1).map(line -> parse(line, positive)).toList());
            }
            return new Sites(rows).standardise();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Two Gaussian classes in the plane, whose means are ±(shift, shift) + (1, 0). */
    public static Sites gaussians(int sites, int rowsEach, double shift, long seed) {
        Random random = new Random(seed);
        return new Sites(Stream.generate(() -> IntStream.range(0, rowsEach)
                        .map(i -> i % 2 * 2 - 1)
                        .mapToObj(y -> new double[] {
                            1 + y * shift + random.nextGaussian(), y * shift + random.nextGaussian(), y
                        })
                        .toList())
                .limit(sites)
                .toList());
    }

    public int size() {
        return rows.size();
    }

    public List<double[]> pooled() {
        return rows.stream().flatMap(List::stream).toList();
    }

    public Problem problem(int site) {
        List<double[]> own = rows.get(site);
        byte[] signs = new byte[own.size()];
        double[][] features = new double[own.size()][];
        for (int i = 0; i < signs.length; i++) {
            features[i] = Arrays.copyOf(own.get(i), own.get(i).length - 1);
            signs[i] = (byte) own.get(i)[features[i].length];
        }
        return Problem.of(Rows.of(features), signs);
    }

    public double loss(double[] v) {
        int last = v.length - 1;
        return pooled().stream()
                .mapToDouble(row -> {
                    double score = v[last]
                            + IntStream.range(0, last)
                                    .mapToDouble(k -> v[k] * row[k])
                                    .sum();
                    return Math.max(0, 1 - row[last] * score);
                })
                .sum();
    }

    public double objective(double[] v, double c) {
        return Arrays.stream(v, 0, v.length - 1).map(w -> w * w / 2).sum() + c * loss(v);
    }

    /** LIBSVM's (w, b) on the pooled rows. */
    public double[] libsvm(double c) {
        svm_model model = libsvm(c, 0);
        double[] v = new double[pooled().get(0).length];
        for (int s = 0; s < model.l; s++) {
            for (svm_node node : model.SV[s]) {
                v[node.index] += model.sv_coef[0][s] * node.value;
            }
        }
        v[v.length - 1] = -model.rho[0];
        return v;
    }

    /** LIBSVM's model on the pooled rows: linear when gamma is 0. It scores the label +1 as positive. */
    public svm_model libsvm(double c, double gamma) {
        svm_problem problem = new svm_problem();
        problem.x = pooled().stream()
                .map(row -> nodes(Arrays.copyOf(row, row.length - 1)))
                .toArray(svm_node[][]::new);
        problem.y = pooled().stream().mapToDouble(row -> row[row.length - 1]).toArray();
        problem.l = problem.y.length;
        svm_parameter parameter = new svm_parameter();
        parameter.kernel_type = gamma == 0 ? svm_parameter.LINEAR : svm_parameter.RBF;
        parameter.gamma = gamma;
        parameter.C = c;
        parameter.eps = 1e-7;
        parameter.cache_size = 40;
        parameter.shrinking = 1;
        svm.svm_set_print_string_function(text -> {});
        return svm.svm_train(problem, parameter);
    }

    public static svm_node[] nodes(double[] x) {
        svm_node[] nodes = new svm_node[x.length];
        for (int k = 0; k < x.length; k++) {
            nodes[k] = new svm_node();
            nodes[k].index = k;
            nodes[k].value = x[k];
        }
        return nodes;
    }

    private Sites standardise() {
        List<double[]> all = pooled();
        for (int column = 0; column < all.get(0).length - 1; column++) {
            int k = column;
            double[] cells = all.stream()
                    .mapToDouble(row -> row[k])
                    .filter(Double::isFinite)
                    .toArray();
            double mean = Arrays.stream(cells).sum() / cells.length;
            double deviation = Math.sqrt(
                    Arrays.stream(cells).map(x -> (x - mean) * (x - mean)).sum() / cells.length);
            all.forEach(row -> row[k] = Double.isNaN(row[k]) ? 0 : (row[k] - mean) / deviation);
        }
        return this;
    }

    private static Stream<String> lines(Path file) throws IOException {
        try (InputStream raw = Files.newInputStream(file);
                InputStream in = file.toString().endsWith(".gz") ? new GZIPInputStream(raw) : raw) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8).lines();
        }
    }

    private static double[] parse(String line, String positive) {
        String[] cells = line.split(",", -1);
        double[] row = new double[cells.length];
        for (int k = 0; k < row.length - 1; k++) {
            row[k] = cells[k].equals("?") ? Double.NaN : Double.parseDouble(cells[k]);
        }
        row[row.length - 1] = cells[row.length - 1].equals(positive) ? 1 : -1;
        return row;
    }
}
