package org.entente.federation.algorithm.auto;

import java.util.List;
import org.entente.federation.rows.SumPass;
import org.entente.federation.rows.SumsPass;
import org.entente.svm.linear.Band;
import org.entente.svm.linear.Moments;
import org.entente.svm.linear.Problem;

/** The passes for a site's second moments Σω·aaᵀ in a band, as {@link Moments} defines them. */
final class BandMoments {

    private BandMoments() {}

    record Diagonal(Band band) implements SumPass<Problem> {
        @Override
        public double[] over(Problem block) {
            return new Moments(block, band).diagonal();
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
