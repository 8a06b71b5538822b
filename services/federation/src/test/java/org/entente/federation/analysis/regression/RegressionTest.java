package org.entente.federation.analysis.regression;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.entente.federation.analysis.regression.Fits.cells;
import static org.entente.federation.analysis.regression.Fits.chance;
import static org.entente.federation.analysis.regression.Fits.coefficient;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.entente.federation.flow.SessionFailure;
import org.entente.federation.flow.Snapshot;
import org.entente.federation.flow.TermContent;
import org.entente.federation.policy.Policy;
import org.entente.svm.metric.SiteValidation;
import org.entente.svm.regression.Coefficient;
import org.entente.svm.regression.FitStatistics;
import org.entente.svm.table.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class RegressionTest {
    private static final String LOGISTIC = "'analysis':'logistic','label':'status','columns':['x','g']";
    private static final String LINEAR = "'analysis':'linear','label':'time','columns':['x','g']";
    private static final String POISSON = "'analysis':'poisson','label':'n','exposure':'e','columns':['x','g']";
    private static final String COX = "'analysis':'cox','label':'status','time':'time','columns':['x','g']";

    /** The expected figures below are those of R 4.2 and its survival package for these rows. */
    private static final List<Table> SITES = Fits.sites(
            "time,status,x,g,w,n,e",
            40,
            i -> cells(
                    i * 37 % 23,
                    i * 7 % 10 < 7 ? 1 : 0,
                    i * 13 % 17 / 4.0 + i * 37 % 23 / 10.0,
                    "abc".substring((i * i + i / 7) % 3).substring(0, 1),
                    1 + i % 4 / 2.0,
                    i * 11 % 5 + i % 2,
                    1 + i % 3));

    static Stream<String> analyses() {
        return Stream.of(LOGISTIC, LINEAR, POISSON, COX);
    }

    @Test
    void agreesWithR() {
        String weighted = ",'sampleWeight':'w'";
        assertFit(LOGISTIC + weighted, -0.0614365392391428, 0.105584164926195, 0.355825151538552);
        assertFit(LINEAR + weighted, 2.27296728599690, 0.377162184252934, 1.269931417717528);
        assertFit(POISSON, -0.000133596153113971, 0.0409429111895926, 0.1385667389748064);
        assertFit(COX + weighted, -0.4209525742128479, 0.0719245272983509, 0.2135374488281987);
        assertFit(COX + weighted + ",'robust':true", -0.4209525742128479, 0.0841041702274141, 0.2702172336685049);
    }

    private static void assertFit(String fields, double estimate, double error, double errorOfLevel) {
        RegressionResult result = Fits.of(fields, SITES);
        assertThat(coefficient(result, "x", null).estimate()).isCloseTo(estimate, within(1e-9));
        assertThat(coefficient(result, "x", null).standardError()).isCloseTo(error, within(1e-7));
        assertThat(coefficient(result, "g", "c").standardError()).isCloseTo(errorOfLevel, within(1e-7));
        assertThat(result.warnings()).isEmpty();
    }

    @Test
    void comparesLevelsWithTheGivenReference() {
        Coefficient usual = coefficient(Fits.of(LINEAR, SITES), "g", "c");
        Coefficient turned = coefficient(Fits.of(LINEAR + ",'reference':{'G':'C'}", SITES), "g", "a");

        assertThat(turned.estimate()).isCloseTo(-usual.estimate(), within(1e-10));
        assertThat(turned.reference()).isEqualTo("c");
        assertThatThrownBy(() -> Fits.of(LINEAR + ",'reference':{'g':'d'}", SITES))
                .hasMessageContaining("'d' for column 'g'");
        assertThatThrownBy(() -> Fits.of(LINEAR + ",'reference':{'x':'1'}", SITES))
                .hasMessageContaining("categorical");
    }

    @ParameterizedTest
    @MethodSource("analyses")
    void resumesFromEveryCheckpointWithTheSameBytes(String fields) {
        Fits whole = new Fits();
        byte[] expected = whole.agree(fields, SITES);

        assertThat(whole.checkpoints).isNotEmpty();
        for (Snapshot checkpoint : whole.checkpoints) {
            Fits resumed = new Fits();
            resumed.resumeFrom = checkpoint;
            assertThat(resumed.agree(fields, SITES)).isEqualTo(expected);
            assertThat(resumed.totals).hasSize(whole.totals.size() - checkpoint.round() + 1);
        }
    }

    /** To record another release's: mvn test -Dtest=RegressionTest -Dfreeze, under a new name. */
    @ParameterizedTest
    @ValueSource(strings = {"newton", "lbfgs"})
    void resumesFromTheSecondReleasesCheckpoint(String method) throws IOException {
        Path file = Path.of("src/test/resources/recorded/" + method + "-2.checkpoint");
        String fields = "'analysis':'cox','label':'status','time':'time','C':10,'tolerance':1e-10,'scaling':'none'";
        Fits whole = new Fits();
        whole.policy = new Policy(10, 3, 1, method.equals("newton"), 10, 5, false, false, null, null);
        RegressionResult expected = whole.run(fields, SITES);
        if (Boolean.getBoolean("freeze") && !Files.exists(file)) {
            Files.write(
                    file, whole.checkpoints.get(method.equals("newton") ? 1 : 0).toBytes());
        }
        Fits resumed = new Fits();
        resumed.policy = whole.policy;
        resumed.resumeFrom = Snapshot.fromBytes(Files.readAllBytes(file));

        RegressionResult result = resumed.run(fields, SITES);

        assertThat(resumed.totals).hasSizeLessThan(whole.totals.size());
        assertThat(coefficient(result, "x", null).estimate())
                .isCloseTo(coefficient(expected, "x", null).estimate(), within(1e-6));
    }

    @Test
    void warnsOfAColumnThatDecidesTheLabelAlone() {
        List<Table> sites = Fits.sites("x,copy,y", 40, i -> cells(chance(i, 0), i % 2 + chance(i, 1) / 10, i % 2));

        assertThat(Fits.of("'analysis':'logistic','label':'y','C':1", sites).warnings())
                .singleElement()
                .asString()
                .contains("'copy'", "'y'");
    }

    @ParameterizedTest
    @MethodSource("analyses")
    void choosesCAndJudgesTheHoldoutAndEachSite(String fields) {
        RegressionResult result =
                Fits.of(fields + ",'C':[0.0001,1],'holdout':0.25,'validation':'leave-one-site-out'", SITES);

        RegressionResult.Figures figures = result.figures();
        // Only the times depend on x.
        assertThat(figures.c()).isEqualTo(fields.equals(LINEAR) || fields.equals(COX) ? 1 : 0.0001);
        assertThat(figures.coefficients())
                .allMatch(one -> one.standardError() == null)
                .filteredOn(one -> "g".equals(one.column()))
                .hasSize(3);
        assertThat(figures.holdout().rows() + figures.fit().rowsUsed()).isEqualTo(120);
        assertThat(figures.validation()).extracting(SiteValidation::site).containsExactly("site-1", "site-2", "site-3");
        assertThat(figures.holdout().brier() != null).isEqualTo(fields.equals(LOGISTIC));
        assertThat(figures.holdout().rSquared() != null).isEqualTo(fields.equals(LINEAR));
        assertThat(figures.holdout().concordance() != null).isEqualTo(fields.equals(COX));
    }

    @Test
    void findsTheSameRidgeWithoutMatrices() {
        Fits without = new Fits();
        without.policy = new Policy(10, 3, 1, false, 10, 5, false, false, null, null);
        String fields = COX + ",'C':0.1,'tolerance':1e-9";

        assertThat(coefficient(without.run(fields, SITES), "x", null).estimate())
                .isCloseTo(coefficient(Fits.of(fields, SITES), "x", null).estimate(), within(1e-4));
        assertThat(without.parts)
                .noneMatch(sum -> sum.get(0).stream().anyMatch(term -> term.content() instanceof TermContent.Matrix));
        assertThatThrownBy(() -> without.run(COX, SITES)).hasMessageContaining("full-matrices");
    }

    @Test
    void setsEachClassAgainstTheRest() {
        String fields = "'analysis':'logistic','label':'g','columns':['x']";
        Coefficient alone = coefficient(Fits.of(fields + ",'positiveLabels':['b']", SITES), "x", null);

        assertThat(Fits.of(fields, SITES).figures().coefficients())
                .filteredOn(one -> "b".equals(one.outcome()) && one.column() != null)
                .singleElement()
                .satisfies(one -> assertThat(one.estimate()).isCloseTo(alone.estimate(), within(1e-10)));
    }

    @Test
    void leavesOutAndNamesAColumnThatOthersDetermine() {
        List<Table> sites = Fits.sites(
                "y,event,a,b,total,ward",
                30,
                i -> cells(chance(i, 0), i % 2, i % 7, i % 5, i % 7 + i % 5 * 0.1, i / 30));

        RegressionResult linear = Fits.of("'analysis':'linear','label':'y','columns':['a','b','total']", sites);
        RegressionResult cox = Fits.of("'analysis':'cox','label':'event','time':'y','columns':['a','ward']", sites);

        assertThat(linear.figures().coefficients())
                .extracting(Coefficient::column)
                .containsExactly(null, "a", "b");
        assertThat(linear.warnings()).singleElement().asString().contains("'total'", "determine");
        assertThat(cox.warnings()).singleElement().asString().contains("'ward'");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "'analysis':'logistic','label':'high','columns':['noise','x']|separation|'x'",
                "'analysis':'logistic','label':'event','columns':['noise','ward']|separation|'ward'",
                "'analysis':'poisson','label':'event','columns':['noise','ward']|separation|'ward'",
                "'analysis':'cox','label':'event','time':'x','columns':['noise','ward']|separation|'ward'",
                "'analysis':'cox','label':'zero','time':'x','columns':['noise']|no events|'zero'",
                "'analysis':'poisson','label':'zero','columns':['noise']|no events|'zero'",
                "'analysis':'poisson','label':'signed','columns':['noise']|negative count|'signed'",
                "'analysis':'cox','label':'event','time':'signed','columns':['noise']|negative time|'signed'",
                "'analysis':'cox','label':'ward','time':'x','columns':['noise']|positiveLabels|'ward'",
                "'analysis':'poisson','label':'event','exposure':'high','columns':['noise']|exposure|'high'",
                "'analysis':'linear','label':'x','columns':['gap']|complete rows|'gap'",
                "'analysis':'linear','label':'x','columns':['noise'],'where':[{'column':'signed','op':'>=','value':0}]|leaves out|min-rows",
                "'analysis':'linear','label':'x','time':'noise'|time does not go|linear",
                "'analysis':'linear','label':'x','kernel':{'type':'rbf'}|kernel does not go|linear",
                "'analysis':'poisson','label':'x','classWeight':'balanced'|classWeight does not go|poisson",
                "'analysis':'logistic','label':'high','C':1,'robust':true|robust does not go|C",
                "'analysis':'cox','label':'event'|time is required|cox"
            })
    void endsWithTheCause(String fields, String cause, String named) {
        List<Table> sites = Fits.sites(
                "x,noise,high,event,ward,zero,signed,gap",
                40,
                i -> cells(
                        chance(i, 0),
                        chance(i, 1),
                        chance(i, 0) > 0.5 ? 1 : 0,
                        i % 4 == 0 || chance(i, 2) < 0.4 ? 0 : 1,
                        i % 4 == 0 ? "day" : "full",
                        0,
                        i == 50 ? -1 : i % 6,
                        i < 40 ? null : i % 9));

        assertThatThrownBy(() -> Fits.of(fields, sites))
                .isInstanceOf(SessionFailure.class)
                .hasMessageContainingAll(cause, named);
    }

    @Test
    void dropsAndCountsIncompleteRowsUnlessTheMeanIsAskedFor() {
        List<Table> sites = Fits.sites("y,x", 30, i -> cells(chance(i, 0), i % 10 == 0 ? null : chance(i, 1)));

        RegressionResult dropped = Fits.of("'analysis':'linear','label':'y'", sites);

        assertThat(dropped.figures().fit().rowsLeftOut()).isEqualTo(9);
        assertThat(dropped.warnings()).singleElement().asString().contains("9 of 90", "'x'");
        assertThat(Fits.of("'analysis':'linear','label':'y','missing':'mean'", sites)
                        .figures()
                        .fit()
                        .rowsUsed())
                .isEqualTo(90);
    }

    @Test
    void sendsTheSameNumbersWhenEveryTimeChangesButNotTheirOrder() {
        Fits first = new Fits();
        Fits second = new Fits();
        String fields = "'analysis':'cox','label':'event','time':'t','robust':true,'holdout':0.2";

        first.agree(fields, Fits.sites("t,event,x", 30, i -> cells(chance(i, 0), i % 3 == 0 ? 0 : 1, chance(i, 1))));
        second.agree(
                fields,
                Fits.sites(
                        "t,event,x",
                        30,
                        i -> cells(
                                Math.floorDiv(i, 30) + Math.exp(9 * chance(i, 0)), i % 3 == 0 ? 0 : 1, chance(i, 1))));

        assertThat(sent(second)).isEqualTo(sent(first));
    }

    private static double[] sent(Fits fits) {
        return fits.parts.stream()
                .flatMap(List::stream)
                .flatMap(List::stream)
                .flatMapToDouble(term -> Arrays.stream(term.values()))
                .toArray();
    }

    @Test
    void comesNearTheTrueOddsUnderPrivacy() {
        List<Table> sites = Fits.sites(
                "y,a,b",
                2000,
                i -> cells(
                        chance(i, 0) < 1 / (1 + Math.exp(3 - 4 * chance(i, 1))) ? "yes" : "no",
                        chance(i, 1),
                        chance(i, 2)));

        RegressionResult result =
                Fits.of("'analysis':'logistic','label':'y','privacy':{'epsilon':2,'delta':1e-6}", sites);

        assertThat(coefficient(result, "a", null).estimate()).isCloseTo(4, within(0.5));
        assertThat(coefficient(result, null, null).estimate()).isCloseTo(-3, within(0.5));
        assertThat(result.figures().coefficients()).allMatch(one -> one.low() == null && one.p() == null);
        assertThat(result.figures().fit()).isEqualTo(FitStatistics.UNKNOWN);
    }
}
