package org.entente.federation.analysis.regression;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.entente.federation.flow.Flow;
import org.entente.federation.flow.Precision;
import org.entente.federation.flow.SessionFailure;
import org.entente.federation.flow.Term;
import org.entente.federation.flow.Topic;
import org.entente.federation.member.Member;
import org.entente.federation.rows.EncodedBlock;
import org.entente.federation.rows.EncodedRows;
import org.entente.federation.rows.SumPass;
import org.entente.svm.encode.Encoding;
import org.entente.svm.encode.Feature;
import org.entente.svm.linear.Row;
import org.entente.svm.table.Levels;
import org.jspecify.annotations.Nullable;

/**
 * One column's levels, of which the thin ones are merged. A <em>cell</em> is a named level, or last the rows that have
 * none. The bias less the levels gives that last cell away, so it needs cover like the others.
 */
final class LevelGroups {
    private static final String OTHER = "other";

    private final CoverVote vote;
    private final String column;
    private final int firstFeature;
    private final List<String> names;
    private final double[] totals;
    private final List<double[]> exposed;
    private final List<Integer> merged = new ArrayList<>();
    /** The sound levels that have rows, in the order in which they would join a merged level that is still thin. */
    private final List<Integer> spare = new ArrayList<>();

    private boolean strays;
    private boolean hadThinCell;
    private String mergedName = OTHER;

    private LevelGroups(List<Feature> features, int first, double[] own, double[] all, CoverVote vote) {
        this.vote = vote;
        column = features.get(first).column();
        firstFeature = first;
        names = features.subList(first, features.size()).stream()
                .takeWhile(feature -> feature.column().equals(column))
                .map(feature -> ((Feature.Level) feature).level())
                .toList();
        totals = cells(all);
        exposed = vote.exposed(cells(own), totals);
    }

    /** One for each column of text. It takes a sum of counts, and two votes. */
    static Flow<List<LevelGroups>> agree(CoverVote vote, Encoding encoding, EncodedRows rows) {
        List<Feature> features = encoding.features();
        if (encoding.indexed() || features.stream().noneMatch(Feature.Level.class::isInstance)) {
            return Flow.done(List.of());
        }
        double[] own = rows.run(new FeatureSums());
        IntStream.range(0, features.size())
                .filter(at -> features.get(at) instanceof Feature.Numeric)
                .forEach(at -> own[at] = 0);
        return Flow.sum(Topic.STATISTICS, new Term(Precision.COUNT, own)).then(totals -> {
            List<LevelGroups> columns = IntStream.range(0, features.size())
                    .filter(at -> features.get(at) instanceof Feature.Level)
                    .filter(at -> at == 0
                            || !features.get(at - 1)
                                    .column()
                                    .equals(features.get(at).column()))
                    .mapToObj(at -> new LevelGroups(features, at, own, totals[0], vote))
                    .toList();
            return ask(vote, columns, LevelGroups::thinCells, LevelGroups::merge)
                    .then(done -> ask(vote, columns, LevelGroups::thinWithSpares, LevelGroups::addSpares))
                    .map(done -> columns);
        });
    }

    private static Flow<Boolean> ask(
            CoverVote vote,
            List<LevelGroups> columns,
            Function<LevelGroups, List<Boolean>> objections,
            BiConsumer<LevelGroups, boolean[]> settle) {
        List<List<Boolean>> own = columns.stream().map(objections).toList();
        List<Boolean> flat = own.stream().flatMap(List::stream).toList();
        return vote.ask(flat.size(), flat::get).map(objected -> {
            for (int at = 0, from = 0;
                    at < columns.size();
                    from += own.get(at++).size()) {
                settle.accept(
                        columns.get(at),
                        Arrays.copyOfRange(objected, from, from + own.get(at).size()));
            }
            return true;
        });
    }

    private double[] cells(double[] byFeature) {
        double[] cells = Arrays.copyOfRange(byFeature, firstFeature, firstFeature + names.size() + 1);
        cells[names.size()] = byFeature[byFeature.length - 1]
                - Arrays.stream(cells, 0, names.size()).sum();
        return cells;
    }

    private List<Boolean> thinCells() {
        return IntStream.range(0, totals.length)
                .mapToObj(cell -> thin(List.of(cell)))
                .toList();
    }

    private boolean thin(List<Integer> cells) {
        return exposed.stream().anyMatch(counts -> vote.thin(rows(counts, cells)));
    }

    private static double rows(double[] counts, List<Integer> cells) {
        return cells.stream().mapToDouble(cell -> counts[cell]).sum();
    }

    /** A stray row or two disturb the most common level least. More rows are joined by the rarest levels. */
    private void merge(boolean[] thin) {
        for (int cell = 0; cell < totals.length; cell++) {
            hadThinCell |= thin[cell];
            if (totals[cell] > 0) {
                (thin[cell] || cell == names.size() ? merged : spare).add(cell);
            }
        }
        strays = rows(totals, merged) < vote.fewestRows();
        spare.sort(Comparator.comparingDouble(cell -> strays ? -totals[cell] : totals[cell]));
    }

    /** Whether the merged level is thin with none of the spare levels, with the first, with the first two, and so on. */
    private List<Boolean> thinWithSpares() {
        return IntStream.range(0, hadThinCell ? spare.size() : 0)
                .mapToObj(count ->
                        thin(Stream.concat(merged.stream(), spare.stream().limit(count))
                                .toList()))
                .toList();
    }

    private void addSpares(boolean[] thin) {
        int count =
                (int) IntStream.range(0, thin.length).takeWhile(at -> thin[at]).count();
        if (strays && count == 1) {
            mergedName = names.get(spare.get(0));
        } else if (new Levels(names).indexOf(OTHER) >= 0) {
            mergedName = "other (merged)";
        }
        merged.addAll(spare.subList(0, count));
        spare.subList(0, count).clear();
        Collections.sort(spare);
        Collections.sort(merged);
    }

    String column() {
        return column;
    }

    /**
     * With a ridge, a regressor for every level. Without one, for every level but the reference.
     *
     * @param reference what the spec gives for this column, if anything
     */
    List<Regressor> regressors(Member member, int bias, boolean ridge, @Nullable String reference) {
        List<Regressor> levels = new ArrayList<>();
        int[] sound = spare.stream().mapToInt(cell -> firstFeature + cell).toArray();
        spare.forEach(cell ->
                levels.add(Regressor.level(column, names.get(cell), new int[] {firstFeature + cell}, new int[0])));
        // With a ridge, rows without a level need no coefficient: they set no indicator, as in the SVM.
        if (hadThinCell || (!merged.isEmpty() && !ridge)) {
            int host = names.indexOf(mergedName);
            int place = host < 0
                    ? levels.size()
                    : (int) spare.stream().filter(cell -> cell < host).count();
            levels.add(place, Regressor.level(column, mergedName, new int[] {bias}, sound));
            warn(member);
        }
        if (ridge) {
            return levels;
        }
        if (levels.size() < 2) {
            member.warnings().add(RegressionWarning.ONE_LEVEL, column);
            return List.of();
        }
        String compared = reference == null ? levels.get(0).level() : levelOf(reference);
        return levels.stream()
                .filter(level -> !Objects.equals(level.level(), compared))
                .map(level -> level.comparedWith(compared))
                .toList();
    }

    private void warn(Member member) {
        if (hadThinCell) {
            String cells = merged.stream()
                    .map(cell ->
                            cell == names.size() ? "the rows with a rare level or none" : "'" + names.get(cell) + "'")
                    .collect(Collectors.joining(", "));
            member.warnings().add(RegressionWarning.LEVELS_MERGED, column, mergedName, cells);
        } else {
            member.warnings().add(RegressionWarning.UNNAMED_LEVELS, column, mergedName);
        }
    }

    private String levelOf(String reference) {
        int cell = new Levels(names).indexOf(reference);
        if (spare.contains(cell)) {
            return names.get(cell);
        }
        if (merged.contains(cell)) {
            return mergedName;
        }
        throw new SessionFailure(
                SessionFailure.Cause.SCHEMA_MISMATCH,
                "reference gives '" + reference + "' for column '" + column
                        + "', which is no level of the rows that are used. The sites name "
                        + names.subList(0, Math.min(names.size(), 20)) + ".");
    }

    /** Each feature's sum over the training rows, and last their number. */
    private record FeatureSums() implements SumPass<EncodedBlock> {
        @Override
        public double[] over(EncodedBlock block) {
            double[] sums = new double[block.rows().features() + 1];
            Row row = block.rows().view();
            IntStream.range(0, block.size())
                    .filter(block::trains)
                    .forEach(at -> row.at(at).addTo(1, sums));
            return sums;
        }
    }
}
