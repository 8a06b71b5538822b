package org.entente.federation.algorithm.auto;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.entente.federation.flow.Snapshot;
import org.entente.federation.flow.Topic;
import org.entente.federation.memory.Lockstep;
import org.entente.federation.plan.Rehearsal;
import org.entente.svm.encode.Encoding;
import org.entente.svm.linear.Row;
import org.entente.svm.linear.Rows;
import org.entente.svm.linear.RowsBuilder;
import org.entente.svm.simd.Simd;
import org.entente.svm.table.Table;

/** A curious member of a two-class session. It rebuilds each summed matrix, and the difference of every two. */
final class Onlooker implements Lockstep.Observer {
    private final List<double[]> surveys = new ArrayList<>();
    private final List<double[]> packed = new ArrayList<>();
    private final List<double[][]> matrices = new ArrayList<>();
    private final Encoding encoding;

    Onlooker(String fields, List<Table> sites) {
        Rehearsal session = new Rehearsal(fields + ", 'online': true", sites);
        session.observer = this;
        encoding = session.run().model().encoding();
        List<double[]> stamped = session.notes.get(0).newest.vectors();
        Memory memory =
                Memory.read(new Snapshot(0, stamped.subList(1, stamped.size()))).get(0);
        for (int t = 0; t < packed.size(); t++) {
            matrices.add(rebuild(t, memory.shown().get(t).kept()));
        }
    }

    @Override
    public void summed(Topic topic, double[][] totals) {
        if (topic == Topic.MATRIX && totals.length == 4) {
            packed.add(totals[3]);
        } else if (topic == Topic.MATRIX) {
            surveys.add(totals[totals.length - 2]);
        }
    }

    List<double[][]> matrices() {
        return matrices;
    }

    /** Over the features that both matrices show. */
    List<double[][]> differences() {
        List<double[][]> differences = new ArrayList<>();
        for (int t = 1; t < matrices.size(); t++) {
            double[][] later = matrices.get(t);
            for (double[][] earlier : matrices.subList(0, t)) {
                double[][] difference = new double[later.length][later.length];
                for (int f = 0; f < later.length; f++) {
                    for (int g = 0; g < later.length; g++) {
                        difference[f][g] = later[f][g] == 0 || earlier[f][g] == 0 ? 0 : later[f][g] - earlier[f][g];
                    }
                }
                differences.add(difference);
            }
        }
        return differences;
    }

    /** For each row of the table, its largest cosine with any line of these matrices. */
    double[] likeness(List<double[][]> seen, Table table) {
        Rows rows = encoding.encode(table, RowsBuilder::new);
        double[] best = new double[rows.count()];
        Row row = rows.view();
        for (double[][] matrix : seen) {
            double[] lengths = Arrays.stream(matrix)
                    .mapToDouble(line -> Math.sqrt(Simd.dot(line, 0, line, rows.features())))
                    .toArray();
            for (int i = 0; i < best.length; i++) {
                double[] dots = new double[matrix.length];
                for (int k = 0; k < row.at(i).entries(); k++) {
                    Simd.add(dots, row.value(k), matrix[row.index(k)]);
                }
                double length = Math.sqrt(row.squaredNorm());
                for (int f = 0; f < dots.length; f++) {
                    best[i] = lengths[f] == 0 ? best[i] : Math.max(best[i], Math.abs(dots[f]) / lengths[f] / length);
                }
            }
        }
        return best;
    }

    /** The lines of the features that were not kept stay empty. */
    private double[][] rebuild(int t, int[] kept) {
        int n = encoding.width() + 1;
        double[] roots = IntStream.range(0, n)
                .mapToDouble(f -> Math.sqrt(surveys.get(t)[f * (t + 1)]))
                .toArray();
        double[][] matrix = new double[n][n];
        for (int p = 0, at = 0; p < kept.length; p++) {
            for (int q = 0; q <= p; q++) {
                double entry = (q < p ? packed.get(t)[at++] : 1) * roots[kept[p]] * roots[kept[q]];
                matrix[kept[p]][kept[q]] = entry;
                matrix[kept[q]][kept[p]] = entry;
            }
        }
        return matrix;
    }
}
