package org.entente.federation.analysis.regression;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.entente.federation.analysis.regression.Fits.cells;
import static org.entente.federation.analysis.regression.Fits.chance;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.entente.federation.algorithm.StopReason;
import org.entente.federation.flow.Term;
import org.entente.federation.flow.TermContent;
import org.entente.federation.policy.DisclosureStatement;
import org.entente.federation.policy.Policy;
import org.entente.svm.encode.Feature;
import org.entente.svm.regression.Coefficient;
import org.entente.svm.simd.Simd;
import org.entente.svm.table.Table;
import org.entente.svm.table.Tables;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The first member takes its own part off every total, and tries to read a row of another site. */
class CoverTest {
    private static final String LINEAR = "'analysis':'linear','label':'y'";
    private static final int VICTIM = 50;

    /** Only the reader has many rows of the level "rare", and one row elsewhere has it. */
    private static final List<Table> THIN_LEVEL = Fits.sites(
            "y,a,b,ward",
            40,
            i -> cells(
                    chance(i, 0),
                    chance(i, 1),
                    chance(i, 2),
                    i < 10 || i == VICTIM ? "rare" : i % 5 == 0 ? "day" : i % 2 == 0 ? "east" : "full"));

    /** No site names the victim's level, so its row is the bias less the levels. */
    private static final List<Table> NO_LEVEL = Fits.sites(
            "y,a,b,ward",
            40,
            i -> cells(chance(i, 0), chance(i, 1), chance(i, 2), i == VICTIM ? "rare" : i % 3 == 0 ? "east" : "full"));

    @Test
    void mergesALevelWhoseLineWouldBeARow() {
        Fits defended = new Fits();
        RegressionResult result = defended.run(LINEAR, THIN_LEVEL);

        assertThat(result.warnings()).singleElement().asString().contains("'ward'", "'other'", "'day', 'rare'");
        assertThat(result.figures().coefficients())
                .extracting(Coefficient::level)
                .containsExactly(null, null, null, "full", "other");
        assertThat(readsTheVictim(defended, result)).isFalse();
        assertThat(readsTheVictimWithoutCover(THIN_LEVEL)).isTrue();
    }

    @Test
    void hidesARowWithNoLevelInTheMostCommonOne() {
        Fits defended = new Fits();
        RegressionResult result = defended.run(LINEAR, NO_LEVEL);

        assertThat(result.figures().coefficients())
                .extracting(Coefficient::level)
                .containsExactly(null, null, null, "full");
        assertThat(readsTheVictim(defended, result)).isFalse();
        assertThat(readsTheVictimWithoutCover(NO_LEVEL)).isTrue();
    }

    private static boolean readsTheVictimWithoutCover(List<Table> sites) {
        Fits open = new Fits();
        open.defences = Set.of();
        return readsTheVictim(open, open.run(LINEAR, sites));
    }

    /** Looks for the victim's a and b in each line of each matrix, and in the intercept's line less all levels. */
    private static boolean readsTheVictim(Fits fits, RegressionResult result) {
        List<Feature> features = result.model().scorer().encoding().features();
        int size = result.figures().coefficients().size();
        for (int sum = 0; sum < fits.totals.size(); sum++) {
            List<Term> own = fits.parts.get(sum).get(0);
            for (int term = 0; term < own.size(); term++) {
                if (own.get(term).content() instanceof TermContent.Matrix) {
                    double[] others = fits.totals.get(sum)[term].clone();
                    Simd.add(others, -1, own.get(term).values());
                    double[] rest = {others[0], others[1], others[3]};
                    for (int level = 3; level < size; level++) {
                        double[] line =
                                Arrays.copyOfRange(others, level * (level + 1) / 2, level * (level + 1) / 2 + 3);
                        Simd.add(rest, -1, line);
                        if (isTheVictim(line, features) || isTheVictim(rest, features)) {
                            return true;
                        }
                    }
                }
            }
        }
        return false;
    }

    private static boolean isTheVictim(double[] line, List<Feature> features) {
        return IntStream.of(1, 2).allMatch(column -> {
            var number = (Feature.Numeric) features.get(column - 1);
            return Math.abs(line[column] / line[0] * number.scale() + number.mean() - chance(VICTIM, column)) < 1e-9;
        });
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "'analysis':'linear','label':'y','columns':['a','flag']|dominate column 'flag'",
                "'analysis':'linear','label':'y','columns':['a','spike']|dominate column 'spike'",
                "'analysis':'linear','label':'spike','columns':['a']|dominate column 'spike'",
                "'analysis':'linear','label':'y','columns':['a'],'sampleWeight':'spike'|column 'spike' puts most of the weight",
                "'analysis':'poisson','label':'flag','columns':['a']|dominate column 'flag'",
                "'analysis':'logistic','label':'flag','positiveLabels':['1'],'columns':['a']|outcome of column 'flag'",
                "'analysis':'cox','label':'flag','time':'y','columns':['a']|outcome of column 'flag'",
                "'analysis':'linear','label':'y','columns':['a','b','code'],'categorical':['code']|fewer than 3 rows for each of the 9"
            })
    void refusesByNameUnlessAllAllowRowsOrOneIsAlone(String fields, String cause) {
        List<Table> sites = Fits.sites(
                "y,a,b,flag,spike,code",
                12,
                i -> cells(
                        chance(i, 0),
                        chance(i, 1),
                        chance(i, 2),
                        i < 6 || i == 20 ? 1 : 0,
                        i == 20 ? 1e4 : chance(i, 3),
                        i % 4 + (i < 12 ? 0 : 3)));
        Fits lax = new Fits();
        lax.policy = Policy.LAXEST;

        assertThatThrownBy(() -> Fits.of(fields, sites))
                .hasMessageContainingAll(cause, "allow-row-level")
                .hasMessageNotContaining("site-");
        assertThat(lax.run(fields, sites).figures().stopReason()).isEqualTo(StopReason.TOLERANCE);
        assertThat(Fits.of(fields, List.of(Tables.concat(sites))).figures().stopReason())
                .isEqualTo(StopReason.TOLERANCE);
    }

    @Test
    void aSiteRaisesTheCoverWithItsRuleOnLevels() {
        List<Table> sites = Fits.sites(
                "y,ward,flag",
                60,
                i -> cells(
                        chance(i, 0),
                        i < 20 || i % 30 == 0 ? "rare" : i % 2 == 0 ? "east" : "full",
                        i < 20 || i % 30 == 1 ? 1 : 0));
        Fits strict = new Fits();
        strict.policy = new Policy(10, 10, 1, true, 10, 5, false, false, null, null);

        assertThat(Fits.of(LINEAR, sites).figures().coefficients())
                .extracting(Coefficient::level)
                .contains("rare");
        assertThat(strict.run(LINEAR + ",'columns':['ward']", sites).figures().coefficients())
                .extracting(Coefficient::level)
                .doesNotContain("rare");
        assertThatThrownBy(() -> strict.run(LINEAR, sites))
                .hasMessageContaining("fewer than 10 rows dominate column 'flag'");
    }

    @Test
    void coversEachSiteOnItsOwnWhenSitesAreLeftOut() {
        List<Table> sites = Fits.sites(
                "y,ward",
                40,
                i -> cells(
                        chance(i, 0),
                        i == VICTIM || (i / 40 != 1 && i % 4 == 0) ? "rare" : i % 3 == 0 ? "east" : "full"));

        assertThat(Fits.of(LINEAR, sites).warnings()).isEmpty();
        assertThat(Fits.of(LINEAR + ",'validation':'leave-one-site-out'", sites).warnings())
                .singleElement()
                .asString()
                .contains("'rare'");
    }

    @ParameterizedTest
    @ValueSource(strings = {"'siteEffects':true", "'validation':'leave-one-site-out'"})
    void statesWhatShowsOneSitesOwnTotals(String field) {
        DisclosureStatement statement =
                new RegressionAnalysis().disclose("site-1", Fits.spec(LINEAR + "," + field, 3), Policy.DEFAULT);

        assertThat(statement.warnings()).singleElement().asString().contains("one site's own totals");
    }
}
