package org.entente.benchmark.speed;

import de.bwaldvogel.liblinear.Feature;
import de.bwaldvogel.liblinear.FeatureNode;
import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import org.entente.svm.table.Cursor;
import org.entente.svm.table.Table;

/** Labelled sparse rows in one place. A classifier on them has the bias at 0, where no feature is. */
record Examples(List<Feature[]> rows, double[] labels) {
    private static final int PIXELS = 28 * 28;
    private static final int IMAGE_HEADER = 16;
    private static final int LABEL_HEADER = 8;

    /** From LIBSVM files whose indexes start at 1. */
    static Examples of(Table table) {
        List<Feature[]> rows = new ArrayList<>();
        double[] labels = new double[table.rows()];
        for (Cursor cursor = table.cursor(); cursor.next(); ) {
            labels[rows.size()] = cursor.number(0);
            Feature[] row = new Feature[cursor.entries()];
            Arrays.setAll(row, k -> new FeatureNode(cursor.index(k), cursor.value(k)));
            rows.add(row);
        }
        return new Examples(rows, labels);
    }

    /** MNIST's {@code train} or {@code t10k} part, with pixels / 255. */
    static Examples digits(Path folder, String part) throws IOException {
        byte[] pixels = unzip(folder.resolve(part + "-images-idx3-ubyte.gz"));
        byte[] digits = unzip(folder.resolve(part + "-labels-idx1-ubyte.gz"));
        double[] labels = new double[digits.length - LABEL_HEADER];
        Arrays.setAll(labels, i -> digits[LABEL_HEADER + i]);
        List<Feature[]> rows = IntStream.range(0, labels.length)
                .map(i -> IMAGE_HEADER + i * PIXELS)
                .mapToObj(start -> IntStream.range(0, PIXELS)
                        .filter(p -> pixels[start + p] != 0)
                        .mapToObj(p -> new FeatureNode(p + 1, Byte.toUnsignedInt(pixels[start + p]) / 255.0))
                        .toArray(Feature[]::new))
                .toList();
        return new Examples(rows, labels);
    }

    private static byte[] unzip(Path file) throws IOException {
        try (InputStream in = new GZIPInputStream(Files.newInputStream(file))) {
            return in.readAllBytes();
        }
    }

    /** Consecutive rows for each of the members. */
    List<Examples> split(int members) {
        return IntStream.range(0, members)
                .mapToObj(m -> range(m * labels.length / members, (m + 1) * labels.length / members))
                .toList();
    }

    private Examples range(int from, int to) {
        return new Examples(rows.subList(from, to), Arrays.copyOfRange(labels, from, to));
    }

    int highestIndex() {
        return rows.stream()
                .flatMap(Arrays::stream)
                .mapToInt(Feature::getIndex)
                .max()
                .orElse(0);
    }

    /** The positive label of each classifier: the later of two, or each of more in ascending order. */
    double[] positives() {
        double[] classes = Arrays.stream(labels).distinct().sorted().toArray();
        return classes.length == 2 ? new double[] {classes[1]} : classes;
    }

    double score(int row, double[] v) {
        double score = v[0];
        for (Feature feature : rows.get(row)) {
            score += feature.getIndex() < v.length ? v[feature.getIndex()] * feature.getValue() : 0;
        }
        return score;
    }

    /** ½‖w‖² + C·Σ hinge, added up over the classifiers. */
    double objective(List<double[]> classifiers, double c) {
        double[] positives = positives();
        double sum = 0;
        for (int k = 0; k < positives.length; k++) {
            double[] v = classifiers.get(k);
            sum += Arrays.stream(v, 1, v.length).map(w -> w * w / 2).sum();
            for (int i = 0; i < labels.length; i++) {
                sum += c * Math.max(0, 1 - (labels[i] == positives[k] ? 1 : -1) * score(i, v));
            }
        }
        return sum;
    }

    double accuracy(List<double[]> classifiers) {
        double[] positives = positives();
        int right = 0;
        for (int i = 0; i < labels.length; i++) {
            int best = 0;
            for (int k = 1; k < positives.length; k++) {
                best = score(i, classifiers.get(k)) > score(i, classifiers.get(best)) ? k : best;
            }
            boolean claimed = positives.length > 1 || score(i, classifiers.get(0)) > 0;
            right += claimed == (labels[i] == positives[best]) ? 1 : 0;
        }
        return (double) right / labels.length;
    }

    void write(Path file) throws IOException {
        try (Writer out = Files.newBufferedWriter(file)) {
            for (int i = 0; i < labels.length; i++) {
                out.write(Integer.toString((int) labels[i]));
                for (Feature feature : rows.get(i)) {
                    out.write(" " + feature.getIndex() + ":" + feature.getValue());
                }
                out.write('\n');
            }
        }
    }
}
