package org.entente.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.security.SecureRandom;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import org.entente.federation.analysis.catalog.Analyses;
import org.entente.federation.analysis.regression.RegressionResult;
import org.entente.federation.flow.Flow;
import org.entente.federation.flow.Seat;
import org.entente.federation.member.MemberSite;
import org.entente.federation.memory.Lockstep;
import org.entente.federation.plan.MemorySite;
import org.entente.federation.policy.Policy;
import org.entente.federation.rows.LocalRows;
import org.entente.federation.spec.SessionSpec;
import org.entente.federation.topology.Graph;
import org.entente.svm.read.ReadOptions;
import org.entente.svm.read.TableReader;
import org.entente.svm.regression.Coefficient;
import org.entente.svm.table.Table;
import org.entente.svm.table.Tables;

/** Rows with an outcome for each regression and for the SVM, and the fit of the pooled rows to judge a session by. */
public final class RegressionSample {
    public static final List<String> ANALYSES = List.of("logistic", "linear", "poisson", "cox");

    private RegressionSample() {}

    /** A CSV file whose features are digits. Their weighted sum has a deviation near 1, and moves every outcome. */
    public static String csv(int rows, int features, Random random) {
        StringBuilder out = new StringBuilder(String.join(",", columns(features))).append(",ill,weight,visits,days\n");
        DoubleSupplier wait = () -> -Math.log(1 - random.nextDouble());
        for (int row = 0; row < rows; row++) {
            double score = 0;
            for (int f = 0; f < features; f++) {
                int digit = random.nextInt(10);
                score += (digit - 4.5) * (f % 5 - 2) / (4 * Math.sqrt(features));
                out.append(digit).append(',');
            }
            int visits = 0;
            for (double left = 2 * Math.exp(score / 4) - wait.getAsDouble(); left > 0; left -= wait.getAsDouble()) {
                visits++;
            }
            out.append(random.nextDouble() < 1 / (1 + Math.exp(-score)) ? "yes," : "no,")
                    .append(Math.round(70 + 5 * score + 20 * random.nextDouble()))
                    .append(',')
                    .append(visits)
                    .append(',')
                    .append(Math.round(300 * wait.getAsDouble() / Math.exp(score / 2)))
                    .append('\n');
        }
        return out.toString();
    }

    /** The spec for such files, with one of {@link #ANALYSES} or svm. */
    public static SessionSpec spec(SessionSpec base, String analysis, int features) {
        return base.with("analysis", analysis)
                .with("columns", columns(features))
                .with("label", Map.of("linear", "weight", "poisson", "visits").getOrDefault(analysis, "ill"))
                .with("time", analysis.equals("cox") ? "days" : null);
    }

    public static Table table(String csv) {
        return TableReader.read(csv.getBytes(UTF_8), ReadOptions.NONE).table();
    }

    /** The most by which the estimates differ from those of an undisturbed fit of these files, in standard errors. */
    public static double distance(SessionSpec spec, List<String> files, double[] estimates) {
        // A Cox regression is stratified by site. For the others, one member holds all rows.
        List<Table> apart = files.stream().map(RegressionSample::table).toList();
        List<Table> tables = spec.time() == null ? List.of(Tables.concat(apart)) : apart;
        byte[] agreed = new Lockstep(Graph.complete(tables.size()), 0)
                .run(seat ->
                        run(spec.with("topology", null).with("members", seat.members()), seat, tables.get(seat.self())))
                .get(0);
        List<Coefficient> expected = RegressionResult.read(agreed).figures().coefficients();
        return IntStream.range(0, expected.size())
                .mapToDouble(at -> Math.abs(estimates[at] - expected.get(at).estimate())
                        / requireNonNull(expected.get(at).standardError()))
                .max()
                .orElseThrow();
    }

    /** One member's part, under the default policy. */
    public static Flow<byte[]> run(SessionSpec spec, Seat seat, Table table) {
        return Analyses.run(
                spec,
                seat,
                MemberSite.of(new LocalRows(table), Policy.DEFAULT, new SecureRandom()),
                () -> new MemorySite(table));
    }

    private static List<String> columns(int features) {
        return IntStream.range(0, features).mapToObj(f -> "x" + f).toList();
    }
}
