package org.entente.federation.analysis.summary;

import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.entente.federation.flow.Flow;
import org.entente.federation.flow.Precision;
import org.entente.federation.flow.Term;
import org.entente.federation.flow.Topic;
import org.entente.federation.member.Member;
import org.entente.federation.rows.Sampling;
import org.jspecify.annotations.Nullable;

/** The figures of the columns of numbers: first their moments, which set the bins, and then their ranks. */
final class NumberFigures {
    /** Which of a column's moments are summed. */
    private enum Summed {
        EACH_SLICE,
        WHOLE_COLUMN,
        /** Only the rough moments of the sites' bulks, which set the bins and are not shown. */
        ROUGH_BULK
    }

    private final ColumnTally column;
    private final List<SiteSpread> own;
    private final SiteSpread ownWhole;
    private Summed summed = Summed.ROUGH_BULK;
    private List<SliceMoments> totals = List.of();

    private NumberFigures(ColumnTally column, List<SiteSpread> own) {
        this.column = column;
        this.own = own;
        this.ownWhole = own.stream().reduce(SiteSpread::plus).orElseThrow();
    }

    static Flow<List<SummarySteps.ColumnFigures>> of(CellCover cover, Sampling sampling, List<ColumnTally> columns) {
        if (columns.isEmpty()) {
            return Flow.done(List.of());
        }
        var read = NumberPass.NumberColumns.of(sampling, columns);
        List<SiteSpread> spreads = SiteSpread.of(cover, read, ColumnSlice.all(columns));
        List<NumberFigures> all = IntStream.range(0, columns.size())
                .mapToObj(at -> new NumberFigures(
                        columns.get(at), spreads.subList(read.firstSlices()[at], read.firstSlices()[at + 1])))
                .toList();
        List<SiteSpread> slicesThenWholes = Stream.concat(
                        spreads.stream(), all.stream().map(one -> one.ownWhole))
                .toList();
        return DominanceCheck.run(cover, slicesThenWholes)
                .then(dominated -> {
                    for (int at = 0; at < all.size(); at++) {
                        boolean inASlice = IntStream.range(read.firstSlices()[at], read.firstSlices()[at + 1])
                                .anyMatch(slice -> dominated[slice]);
                        all.get(at).choose(cover.member(), inASlice, dominated[spreads.size() + at]);
                    }
                    return sumMoments(
                            all.stream().flatMap(NumberFigures::ownMoments).toList());
                })
                .then(totals -> {
                    Iterator<SliceMoments> next = totals.iterator();
                    all.forEach(one -> one.totals =
                            one.ownMoments().map(unused -> next.next()).toList());
                    List<RankSearch> searches = all.stream()
                            .map(one -> new RankSearch(cover, one.column, one.own, one.whole()))
                            .toList();
                    return RankSearch.run(cover.member(), sampling, searches)
                            .map(done -> IntStream.range(0, all.size())
                                    .mapToObj(at -> all.get(at).figures(searches.get(at)))
                                    .toList());
                });
    }

    private void choose(Member member, boolean dominatedInASlice, boolean dominatedAsAWhole) {
        if (dominatedAsAWhole) {
            member.warnings().add(SummaryWarning.DOMINATED, column.name());
        } else if (dominatedInASlice) {
            member.warnings().add(SummaryWarning.DOMINATED_IN_A_CLASS, column.name());
            summed = Summed.WHOLE_COLUMN;
        } else {
            summed = Summed.EACH_SLICE;
        }
    }

    private Stream<SliceMoments> ownMoments() {
        return switch (summed) {
            case EACH_SLICE -> own.stream().map(SiteSpread::moments);
            case WHOLE_COLUMN -> Stream.of(ownWhole.moments());
            case ROUGH_BULK -> {
                SliceMoments bulk = ownWhole.bulk();
                double step = DominanceCheck.powerOfTwo(bulk.deviation());
                double mean = step == 0 ? bulk.mean() : Math.rint(bulk.mean() / step) * step;
                yield Stream.of(new SliceMoments(bulk.count(), mean, DominanceCheck.powerOfTwo(bulk.squares())));
            }
        };
    }

    private static Flow<List<SliceMoments>> sumMoments(List<SliceMoments> own) {
        int size = own.size();
        var counts = new Term(
                Precision.COUNT, own.stream().mapToDouble(SliceMoments::count).toArray());
        var sums = new Term(
                Precision.EXACT,
                own.stream().mapToDouble(one -> one.count() * one.mean()).toArray());
        return Flow.sum(Topic.STATISTICS, counts, sums).then(totals -> {
            double[] means = IntStream.range(0, size)
                    .mapToDouble(at -> totals[1][at] / Math.max(1, totals[0][at]))
                    .toArray();
            double[] squares = IntStream.range(0, size)
                    .mapToDouble(at -> own.get(at).squaresAround(means[at]))
                    .toArray();
            return Flow.sum(Topic.STATISTICS, new Term(Precision.EXACT, squares))
                    .map(squared -> IntStream.range(0, size)
                            .mapToObj(at -> new SliceMoments(totals[0][at], means[at], squared[0][at]))
                            .toList());
        });
    }

    private SliceMoments whole() {
        return totals.stream().reduce(SliceMoments.NONE, SliceMoments::plus);
    }

    private SummarySteps.ColumnFigures figures(RankSearch ranks) {
        return new SummarySteps.ColumnFigures(
                summary(ranks, column.allSlices(), summed == Summed.ROUGH_BULK ? null : whole()),
                IntStream.range(0, column.slices())
                        .mapToObj(slice -> summary(
                                ranks, new int[] {slice}, summed == Summed.EACH_SLICE ? totals.get(slice) : null))
                        .toList());
    }

    private SummaryTable.ColumnSummary summary(RankSearch ranks, int[] slices, @Nullable SliceMoments moments) {
        return column.summary(slices, moments, ranks.percentiles(slices), ranks.histogram(slices), List.of());
    }
}
