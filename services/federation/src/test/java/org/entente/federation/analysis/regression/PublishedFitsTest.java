package org.entente.federation.analysis.regression;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import de.bwaldvogel.liblinear.FeatureNode;
import de.bwaldvogel.liblinear.Linear;
import de.bwaldvogel.liblinear.SolverType;
import java.io.IOException;
import java.nio.file.Files;
import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.entente.federation.algorithm.StopReason;
import org.entente.federation.analysis.catalog.Analyses;
import org.entente.federation.flow.Journal;
import org.entente.federation.internal.schema.LabelUse;
import org.entente.federation.internal.schema.SiteSampling;
import org.entente.federation.member.Member;
import org.entente.federation.member.MemberSite;
import org.entente.federation.plan.SharedCases;
import org.entente.federation.policy.Policy;
import org.entente.federation.rows.LocalRows;
import org.entente.federation.rows.RowSplit;
import org.entente.svm.linear.Row;
import org.entente.svm.linear.Rows;
import org.entente.svm.linear.RowsBuilder;
import org.entente.svm.metric.Assessment;
import org.entente.svm.metric.Metrics;
import org.entente.svm.metric.ScoredRows;
import org.entente.svm.metric.SiteValidation;
import org.entente.svm.model.Model;
import org.entente.svm.model.Predictor;
import org.entente.svm.read.ReadOptions;
import org.entente.svm.read.TableReader;
import org.entente.svm.regression.Coefficient;
import org.entente.svm.table.Cursor;
import org.entente.svm.table.Table;
import org.entente.svm.table.TableBuilder;
import org.entente.svm.table.Tables;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

/** Regressions against NIST's certified values, R and LIBLINEAR, on public data. */
class PublishedFitsTest {

    @ParameterizedTest
    @CsvSource({"norris,1,9", "pontius,2,9", "longley,0,9", "wampler1,5,6", "wampler4,5,6"})
    void keepsTheCertifiedDigits(String name, int degree, int digits) {
        RegressionResult result = Fits.of("'analysis':'linear','label':'y'", nist(name, degree));

        JsonNode certified = Fits.expected("nist-" + name).get("coefficients");
        assertThat(result.figures().coefficients()).hasSize(certified.size());
        for (int at = 0; at < certified.size(); at++) {
            Coefficient found = result.figures().coefficients().get(at);
            double estimate = certified.get("B" + at).get("estimate").asDouble();
            double error = certified.get("B" + at).get("se").asDouble();
            assertThat(found.estimate()).isCloseTo(estimate, within(Math.abs(estimate) * Math.pow(10, -digits)));
            assertThat(found.standardError())
                    .isCloseTo(error, within((error == 0 ? 1 : error) * Math.pow(10, -digits)));
        }
        assertThat(result.figures().rounds()).isEqualTo(2);
    }

    @Test
    void refusesFilip() {
        List<Table> filip = nist("filip", 10);
        assertThatThrownBy(() -> Fits.of("'analysis':'linear','label':'y'", filip))
                .hasMessageContaining("ill-conditioned");
    }

    /** All rows at one member, with the powers of x if there is a degree. */
    private static List<Table> nist(String name, int degree) {
        Table all = Tables.concat(Fits.sharedSites("nist-" + name));
        if (degree == 0) {
            return List.of(all);
        }
        TableBuilder powers = new TableBuilder(IntStream.rangeClosed(0, degree)
                .mapToObj(k -> k == 0 ? "y" : "x" + k)
                .toList());
        for (Cursor row = all.cursor(); row.next(); ) {
            double y = row.number(0);
            double x = row.number(1);
            powers.row(IntStream.rangeClosed(0, degree)
                    .mapToObj(k -> k == 0 ? y : Math.pow(x, k))
                    .toArray());
        }
        return List.of(powers.build());
    }

    @Test
    void leavesEachOfHeartsSitesOut() {
        RegressionResult result = Fits.of(
                "'analysis':'logistic','label':'disease','categorical':['cp'],'validation':'leave-one-site-out',"
                        + "'columns':['age','sex','cp','trestbps','thalach','exang','oldpeak']",
                Fits.sharedSites("heart"));

        assertThat(result.figures().validation())
                .extracting(SiteValidation::rows)
                .containsExactly(303L, 293L, 117L, 141L);
        for (JsonNode site : Fits.expected("heart").get("leaveOneSiteOut")) {
            assertThat(result.figures()
                            .validation()
                            .get(site.get("heldOutSite").asInt() - 1)
                            .auc())
                    .isCloseTo(site.get("auc").asDouble(), within(0.002));
        }
    }

    @Test
    void reachesThePooledObjectiveOnReutersByGradientsAlone() {
        List<Table> sites = SharedCases.sites("reuters");
        RegressionResult result = Fits.of("'analysis':'logistic','C':1", sites);

        Model model = result.model().scorer();
        Table all = Tables.concat(sites);
        int[] classes = model.target().classesOf(all);
        Rows rows = model.encoding().encode(all, RowsBuilder::new);
        double pooled = objective(liblinear(rows, classes, row -> true), rows, classes);
        assertThat(objective(model.classifiers().get(0), rows, classes)).isCloseTo(pooled, withinPercentage(0.1));
        assertThat(result.figures().objective()).isCloseTo(pooled, withinPercentage(0.1));
        assertThat(result.figures().stopReason()).isEqualTo(StopReason.TOLERANCE);
    }

    @Test
    void ranksNhanesAsLiblinearDoes() throws IOException {
        List<String> lines = Files.readAllLines(Fits.shared("raw/nhanes.csv"));
        List<Table> sites = IntStream.range(0, 3)
                .mapToObj(site -> IntStream.range(0, lines.size())
                        .filter(at -> at == 0 || at % 3 == site)
                        .mapToObj(lines::get)
                        .collect(Collectors.joining("\n")))
                .map(text ->
                        TableReader.read(text.getBytes(UTF_8), ReadOptions.NONE).table())
                .toList();
        String fields = "'analysis':'logistic','label':'Diabetes','C':1,'holdout':0.2";
        RegressionResult result = Fits.of(fields, sites);

        Model model = result.model().scorer();
        Table all = Tables.concat(sites);
        List<Integer> folds = new ArrayList<>();
        for (int site = 0; site < sites.size(); site++) {
            var own = MemberSite.of(new LocalRows(sites.get(site)), Policy.DEFAULT, new SecureRandom());
            Member member = Analyses.rehearsal("site-" + (site + 1), Fits.spec(fields, 3), own, 2, Journal.SILENT);
            for (byte fold : own.rows()
                    .encode(model.encoding(), SiteSampling.of(member, LabelUse.CLASSES))
                    .whole()
                    .orElseThrow()
                    .folds()) {
                folds.add((int) fold);
            }
        }
        double[] pooled = liblinear(
                model.encoding().encode(all, RowsBuilder::new),
                model.target().classesOf(all),
                row -> folds.get(row) >= 0);
        var predictor = new Predictor(new Model(model.encoding(), model.target(), List.of(pooled), null));
        Metrics expected = Assessment.of(new ScoredRows(predictor, all, row -> folds.get(row) == RowSplit.HELD));
        assertThat(result.figures().evaluation().auc()).isCloseTo(expected.auc(), within(0.002));
    }

    /** LIBLINEAR's logistic regression with C = 1 and a free bias. */
    private static double[] liblinear(Rows rows, int[] classes, IntPredicate trains) {
        int[] used = IntStream.range(0, classes.length)
                .filter(row -> classes[row] >= 0 && trains.test(row))
                .toArray();
        var problem = new de.bwaldvogel.liblinear.Problem();
        problem.l = used.length;
        problem.n = rows.features() + 1;
        problem.bias = 1;
        problem.y = Arrays.stream(used).mapToDouble(row -> 2 * classes[row] - 1).toArray();
        problem.x = Arrays.stream(used)
                .mapToObj(at -> {
                    Row row = rows.view().at(at);
                    return Stream.concat(
                                    IntStream.range(0, row.entries())
                                            .mapToObj(entry -> new FeatureNode(row.index(entry) + 1, row.value(entry))),
                                    Stream.of(new FeatureNode(problem.n, 1)))
                            .toArray(FeatureNode[]::new);
                })
                .toArray(FeatureNode[][]::new);
        var settings = new de.bwaldvogel.liblinear.Parameter(SolverType.L2R_LR, 1, 1e-6);
        settings.setRegularizeBias(false);
        Linear.disableDebugOutput();
        var model = Linear.train(problem, settings);
        return Arrays.stream(model.getFeatureWeights())
                .map(weight -> weight * model.getLabels()[0])
                .toArray();
    }

    private static double objective(double[] weights, Rows rows, int[] classes) {
        return Arrays.stream(weights, 0, rows.features()).map(w -> w * w / 2).sum()
                + IntStream.range(0, classes.length)
                        .mapToDouble(row -> Math.log1p(Math.exp((1 - 2 * classes[row]) * rows.dot(row, weights))))
                        .sum();
    }
}
