package org.entente.federation.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.entente.federation.policy.DisclosureStatement;
import org.entente.federation.policy.Policy;
import org.entente.federation.spec.SessionSpec;
import org.entente.svm.metric.Assessment;
import org.entente.svm.metric.Metrics;
import org.entente.svm.metric.ScoredRows;
import org.entente.svm.metric.SiteValidation;
import org.entente.svm.model.Model;
import org.entente.svm.model.Predictor;
import org.entente.svm.table.Table;
import org.entente.svm.table.TableBuilder;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SiteValidationTest {
    private static final List<Table> SITES =
            IntStream.range(0, 3).mapToObj(SiteValidationTest::site).toList();

    @ParameterizedTest
    @ValueSource(strings = {"auto", "admm", "pdmm", "mom-dsvm", "subgradient"})
    void judgesEachSiteByAnSvmOfTheOthers(String algorithm) {
        SessionSpec spec = spec(3).with("algorithm", algorithm).with("validation", "leave-one-site-out");

        List<SiteValidation> found =
                Trained.fromBytes(MemorySite.train(spec, SITES).toBytes()).validation();

        Model ofOthers = MemorySite.train(spec(2), SITES.subList(0, 2)).model();
        Metrics expected = Assessment.of(new ScoredRows(new Predictor(ofOthers), SITES.get(2), row -> true));
        assertThat(found).extracting(SiteValidation::site).containsExactly("site-1", "site-2", "site-3");
        assertThat(found.get(2).rows()).isEqualTo(60);
        // The last site's classes go by the other column, which only its own rows could have taught.
        assertThat(found.get(2).auc()).isCloseTo(expected.auc(), within(0.02)).isLessThan(0.7);
        assertThat(DisclosureStatement.of("site-1", spec, Policy.DEFAULT).warnings())
                .anyMatch(warning -> warning.contains("one site's own totals"));
    }

    private static SessionSpec spec(int members) {
        return SessionSpec.of(
                        "points",
                        IntStream.rangeClosed(1, members)
                                .mapToObj(n -> "site-" + n)
                                .toList())
                .with("label", "y")
                .with("scaling", "none");
    }

    private static Table site(int number) {
        Random random = new Random(number);
        TableBuilder table = new TableBuilder("a", "b", "y");
        for (int row = 0; row < 60; row++) {
            int sign = row % 2 == 0 ? 1 : -1;
            table.row(
                    random.nextGaussian() + (number == 2 ? 0 : sign),
                    random.nextGaussian() + (number == 2 ? 2 * sign : 0),
                    sign);
        }
        return table.build();
    }
}
