package org.entente.federation.algorithm.auto;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Random;
import org.entente.federation.plan.Rehearsal;
import org.entente.federation.plan.Trained;
import org.entente.federation.policy.Policy;
import org.entente.svm.table.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What is proven under the blur must hold, however the noise falls. */
class BlurredCertificateTest {

    @Test
    void theLowerBoundIsBelowLibsvmsOptimumOnManySmallFederations() {
        Random random = new Random(1);
        for (int draw = 0; draw < 40; draw++) {
            int sites = 2 + random.nextInt(4);
            double c = Math.pow(10, random.nextInt(4) - 2);
            Cloud cloud = Cloud.draw(
                    draw, sites * (12 + random.nextInt(40)), 1 + random.nextInt(8), 0.2 + 0.5 * random.nextDouble());
            String fields =
                    "'label': 'y', 'scaling': 'none', 'C': " + c + ", 'maxRounds': " + (draw % 2 == 0 ? 600 : 3 + draw);

            Trained trained = new Rehearsal(fields, cloud.split(sites)).run();

            assertThat(trained.converged() || draw % 2 == 1)
                    .as("draw %d converges", draw)
                    .isTrue();
            assertThat(trained.objective())
                    .as("draw %d", draw)
                    .isGreaterThanOrEqualTo(
                            cloud.objective(trained.model().classifiers().get(0), c));
            assertThat(trained.objective() * (1 - trained.gap()))
                    .as("draw %d", draw)
                    .isLessThanOrEqualTo(cloud.objective(cloud.pooled(c), c));
        }
    }

    /** Two rows, +1 at x = 1 and −1 at x = −1, have the optimum ½ at α = ½. The sums lie by all that they are allowed. */
    @ParameterizedTest
    @ValueSource(doubles = {-0.2, -0.01, 0, 0.01, 0.2})
    void noiseWithinItsStatedLengthNeverLiftsTheBoundOverTheOptimum(double noise) {
        for (double alpha : new double[] {0.3, 0.5, 0.7}) {
            for (double w : new double[] {0.5, 0.9, 1, 1.4}) {
                DualMixture mixture = new DualMixture(2, 100);
                mixture.add(new DualMixture.Round(
                        new double[] {w, 0},
                        new double[] {2 * alpha + noise, 0},
                        2 * alpha * (1 - w),
                        Math.abs(noise),
                        0));
                double exact = 2 * alpha - 2 * alpha * alpha;

                assertThat(mixture.lowerBound(1))
                        .isLessThanOrEqualTo(0.5)
                        .isGreaterThan(exact - 2 * Math.abs(noise) - 1e-9);
            }
        }
    }

    @Test
    void withFewRowsOutsideAMemberTheToleranceIsRaisedUnlessEverySiteAllowsRowsToShow() {
        List<Table> sites = Cloud.draw(2, 60, 3, 0.5).split(2);
        String fields = "'label': 'y', 'tolerance': 1e-5";

        Trained guarded = new Rehearsal(fields, sites).policy(1, Policy.DEFAULT).run();
        Trained allowed = new Rehearsal(fields, sites).run();

        assertThat(guarded.gap()).isBetween(1e-5, 1e-3);
        assertThat(guarded.warnings()).anyMatch(warning -> warning.contains("above the tolerance"));
        assertThat(allowed.gap()).isLessThanOrEqualTo(1e-5);
        assertThat(allowed.warnings()).noneMatch(warning -> warning.contains("above the tolerance"));
    }

    @Test
    void theSmoothStepSolvesAProblemTooWideToFactor() {
        Cloud cloud = Cloud.draw(4, 90, SmoothStep.MOST_FEATURES_TO_FACTOR + 30, 0.5);

        Trained trained = new Rehearsal("'label': 'y', 'scaling': 'none', 'C': 0.01", cloud.split(3)).run();

        assertThat(trained.converged()).isTrue();
        assertThat(cloud.objective(trained.model().classifiers().get(0), 0.01))
                .isCloseTo(cloud.objective(cloud.pooled(0.01), 0.01), withinPercentage(0.1));
    }
}
