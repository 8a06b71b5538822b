package org.entente.federation.internal.schema;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.entente.federation.flow.Flow;
import org.entente.federation.flow.Precision;
import org.entente.federation.flow.Term;
import org.entente.federation.flow.Topic;
import org.entente.federation.member.Member;

/**
 * Warns of a column that decides the label alone, as a copy of it does. Each site judges its own rows and adds only its
 * verdicts to a sum. All are warned if the sites that can judge agree, and otherwise only the site that found it.
 */
public final class DecidingColumns {
    /** With fewer rows outside its largest class, a site's columns could separate the classes by chance. */
    private static final int FEWEST_TO_JUDGE = 5;

    private static final int FEWEST_TO_BE_SURE = 10;
    private static final int MOST_FIGURES = 1 << 20;
    private static final int MOST_WARNINGS = 5;

    private DecidingColumns() {}

    public static Flow<Boolean> warn(Member member, AgreedSchema schema, ClassAgreement classes) {
        List<AgreedColumns.AgreedColumn> fields = schema.columns().fields();
        List<List<String>> levels = schema.values().levels();
        int types = classes.target().classes().size();
        int[] judged = IntStream.range(0, fields.size())
                .filter(at -> !fields.get(at).text() || !levels.get(at).isEmpty())
                .toArray();
        long figures = types
                * IntStream.of(judged)
                        .mapToLong(at -> levels.get(at).size() + 5L)
                        .sum();
        if (judged.length == 0 || figures > MOST_FIGURES) {
            return Flow.done(true);
        }
        int[] positions = schema.columns().positions(member.rows().shape());
        List<ColumnByClass> tables = member.rows()
                .run(new ColumnByClass.Tabulating(
                        classes.sampling(),
                        types,
                        IntStream.of(judged).map(at -> positions[at]).toArray(),
                        IntStream.of(judged).mapToObj(levels::get).toList()));
        double[] rows = Arrays.copyOf(member.rows().run(new ClassCounts.Count(classes.sampling(), types)), types);
        double minority = Arrays.stream(rows).sum() - Arrays.stream(rows).max().orElseThrow();
        double voice = minority >= FEWEST_TO_BE_SURE ? 2 : minority >= FEWEST_TO_JUDGE ? 1 : 0;
        double[] votes = tables.stream()
                .mapToDouble(table -> voice > 0 && table.decides(rows) ? voice : 0)
                .toArray();
        // A site that lacks a class has an easier question than the session's.
        boolean sureAlone =
                minority >= 2 * FEWEST_TO_BE_SURE && Arrays.stream(rows).allMatch(count -> count > 0);
        List<String> names =
                IntStream.of(judged).mapToObj(at -> fields.get(at).name()).toList();
        Flow<double[][]> totals = member.seat().speaksFirstVersion()
                ? Flow.done(new double[][] {new double[votes.length], {0}})
                : Flow.sum(Topic.STATISTICS, new Term(Precision.COUNT, votes), new Term(Precision.COUNT, new double[] {
                    voice
                }));
        return totals.map(all -> {
            double voices = all[1][0];
            String label = classes.target().column();
            IntStream.range(0, votes.length)
                    .filter(at -> voices >= 2 && all[0][at] == voices)
                    .limit(MOST_WARNINGS)
                    .forEach(at -> member.warnings().add(SchemaWarning.DECIDES_LABEL, names.get(at), label));
            IntStream.range(0, votes.length)
                    .filter(at -> sureAlone && votes[at] > 0 && all[0][at] != Math.max(2, voices))
                    .limit(MOST_WARNINGS)
                    .forEach(at -> member.warnLocally(
                            "At this site: " + SchemaWarning.DECIDES_LABEL.sentence(List.of(names.get(at), label))));
            return true;
        });
    }
}
