package org.entente.federation.plan;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.entente.svm.model.Predictor;
import org.entente.svm.table.Table;
import org.entente.svm.table.Tables;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OpenBiasTest {
    /** The classes lie three deviations apart, and both far from the origin, where a bias near 0 names only one. */
    @ParameterizedTest
    @CsvSource({"auto, 4, 0.0001", "mom-dsvm, 4, 0.0001", "auto, 2, 0.0001", "auto, 4, 1"})
    void aSmallCStillTellsClassesOfEqualWeightApart(String algorithm, int oneIn, double c) {
        List<Table> sites = Generated.sites(3, 80, "x,y", (site, row, random) -> {
            int type = row % oneIn == 0 ? 1 : 0;
            return new Object[] {6 + 3 * type + random.nextGaussian(), type};
        });
        String fields = "'label': 'y', 'scaling': 'none', 'algorithm': '" + algorithm + "', 'C': " + c
                + (oneIn == 2 ? "" : ", 'classWeight': 'balanced'");
        Trained trained = new Rehearsal(fields, sites).run();

        Table all = Tables.concat(sites);
        assertThat(Rehearsal.accuracy(trained.model(), all)).isGreaterThan(0.9);
        double objective = Math.pow(trained.model().classifiers().get(0)[0], 2) / 2;
        for (var rows = new Predictor(trained.model()).predict(all); rows.next(); ) {
            boolean positive = rows.cursor().number(1) == 1;
            double weight = oneIn / 2.0 / (positive ? 1 : oneIn - 1);
            objective += c * weight * Math.max(0, 1 - (positive ? 1 : -1) * rows.scores()[0]);
        }
        // The blur on auto's losses makes its objective an upper bound.
        assertThat(trained.objective())
                .isBetween(objective * (1 - 1e-9), objective * (1 + (algorithm.equals("auto") ? 2e-4 : 1e-9)));
    }
}
