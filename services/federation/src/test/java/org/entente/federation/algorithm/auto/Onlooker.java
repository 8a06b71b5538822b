package org.entente.federation.algorithm.auto;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.entente.federation.flow.Term;
import org.entente.federation.flow.TermContent;
import org.entente.federation.flow.Topic;
import org.entente.federation.memory.Lockstep;
import org.entente.federation.plan.Rehearsal;
import org.entente.svm.encode.Encoding;
import org.entente.svm.linear.Row;
import org.entente.svm.linear.Rows;
import org.entente.svm.linear.RowsBuilder;
import org.entente.svm.simd.Simd;
import org.entente.svm.table.Table;

/** The first member of a two-class session, being curious. It keeps each summed matrix, less its own part. */
final class Onlooker implements Lockstep.Observer {

    private final List<double[][]> matrices = new ArrayList<>();
    private final Encoding encoding;

    Onlooker(String fields, List<Table> sites) {
        this(new Rehearsal(fields, sites));
    }

    Onlooker(Rehearsal session) {
        session.observer = this;
        encoding = session.run().model().encoding();
    }

    @Override
    public void summed(Topic topic, List<List<Term>> parts, double[][] totals) {
        for (int at = 0; at < totals.length; at++) {
            Term own = parts.get(0).get(at);
            if (own.content() instanceof TermContent.Matrix matrix) {
                Simd.add(totals[at], -1, own.values());
                matrices.add(matrix.ofOthers().apply(totals[at]));
            }
        }
    }

    List<double[][]> matrices() {
        return matrices;
    }

    /** Over the entries that both matrices show. */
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

    /** For each row of the table, its largest cosine with any line of these matrices that has more than its diagonal. */
    double[] likeness(List<double[][]> seen, Table table) {
        Rows rows = encoding.encode(table, RowsBuilder::new);
        double[] best = new double[rows.count()];
        Row row = rows.view();
        for (double[][] matrix : seen) {
            double[] lengths = Arrays.stream(matrix)
                    .mapToDouble(line -> withheld(line) ? 0 : Math.sqrt(Simd.dot(line, 0, line, rows.features())))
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

    static boolean withheld(double[] line) {
        return Arrays.stream(line).filter(entry -> entry != 0).count() <= 1;
    }
}
