package org.entente.federation.algorithm.auto;

import java.util.List;
import org.entente.federation.rows.SumPass;
import org.entente.federation.rows.SumsPass;
import org.entente.svm.linear.Band;
import org.entente.svm.linear.Moments;
import org.entente.svm.linear.Problem;
import org.entente.svm.linear.Row;

/** The passes for a site's second moments Σω·aaᵀ in a band, as {@link Moments} defines them. */
final class BandMoments {

    private BandMoments() {}

    record Diagonal(Band band) implements SumPass<Problem> {
        @Override
        public double[] over(Problem block) {
            return new Moments(block, band).diagonal();
        }
    }

    /** Σω·a and Σω·a², without the labels' signs. */
    record FirstAndSecond(Band band) implements SumsPass<Problem> {
        @Override
        public double[][] over(Problem block) {
            double[][] sums = new double[2][block.dimension()];
            Row row = block.rows().view();
            for (int i = 0; i < block.signs().length; i++) {
                int sign = block.signs()[i];
                double weight = sign == 0 ? 0 : block.weights()[i] * band.weight(i, row.at(i), sign);
                if (weight > 0) {
                    row.addTo(weight, sums[0]);
                    for (int k = 0; k < row.entries(); k++) {
                        sums[1][row.index(k)] += weight * row.value(k) * row.value(k);
                    }
                }
            }
            sums[1][block.dimension() - 1] = sums[0][block.dimension() - 1];
            return sums;
        }
    }

    record Concentration(Band band, List<Band> earlier) implements SumsPass<Problem> {
        @Override
        public double[][] over(Problem block) {
            return new Moments(block, band).concentration(earlier);
        }
    }

    record OffDiagonal(Band band, int[] kept) implements SumsPass<Problem> {
        @Override
        public double[][] over(Problem block) {
            return new Moments(block, band).offDiagonal(kept);
        }
    }
}
