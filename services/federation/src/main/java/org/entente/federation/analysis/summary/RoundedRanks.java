package org.entente.federation.analysis.summary;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * What one site says of how many of its numbers in one slice lie below each cut. Any two answers, none and all included,
 * are equal or at least {@code fewest} apart, however close the cuts come. That then holds for a sum over any sites, and so
 * for a total less the reader's part. An answer is exact where that allows it, and otherwise off by less than {@code fewest}.
 */
final class RoundedRanks {
    private final long values;
    private final int fewest;
    private final NavigableMap<BigDecimal, Long> answers = new TreeMap<>();

    /** A site with fewer than {@code fewest} values says that it has none. */
    RoundedRanks(long values, int fewest) {
        this.values = values < fewest ? 0 : values;
        this.fewest = fewest;
    }

    long values() {
        return values;
    }

    /**
     * The answers for all of a column's slices at one cut. Where one slice must round, another makes up for it if it can,
     * which keeps the whole column's count as near to the truth as it would be without classes.
     */
    static long[] answer(List<RoundedRanks> slices, BigDecimal cut, long[] below) {
        long[] counted = new long[below.length];
        long[] inside = new long[below.length];
        Arrays.setAll(counted, at -> slices.get(at).values == 0 ? 0 : below[at]);
        Arrays.setAll(inside, at -> slices.get(at).nearestInside(cut, counted[at], counted[at]));
        long siteBelow = LongStream.of(counted).sum();
        long siteAbove = slices.stream().mapToLong(RoundedRanks::values).sum() - siteBelow;
        long tooHigh = LongStream.of(inside).sum() - siteBelow;

        List<long[]> choices = new ArrayList<>();
        choices.add(madeUpFor(slices, cut, counted, inside.clone(), -1));
        // With enough of the site's rows on either side of the cut, one class may also round the other way.
        for (int at = 0;
                tooHigh != 0 && Math.min(siteBelow, siteAbove) >= slices.get(0).fewest && at < below.length;
                at++) {
            long[] other = inside.clone();
            other[at] = slices.get(at)
                    .nearest(cut, counted[at], counted[at] - (long) Long.signum(tooHigh) * slices.get(at).fewest);
            choices.add(madeUpFor(slices, cut, counted, other, at));
        }
        // Pulling the extremes in makes the tails too thin, so of two equal errors the one that thickens them is
        // better.
        long outwards = siteBelow < siteAbove ? 1 : -1;
        long[] best = Collections.min(
                choices,
                Comparator.comparingLong(
                        choice -> Math.abs(4 * (LongStream.of(choice).sum() - siteBelow) - outwards)));
        for (int at = 0; at < below.length; at++) {
            slices.get(at).answers.put(cut, best[at]);
        }
        return best;
    }

    /** The answers, with all but the one at {@code fixed} moved so that their sum is as true as it can be. */
    private static long[] madeUpFor(
            List<RoundedRanks> slices, BigDecimal cut, long[] below, long[] answers, int fixed) {
        for (int at = 0; at < below.length; at++) {
            long tooHigh = LongStream.of(answers).sum() - LongStream.of(below).sum();
            if (at != fixed) {
                answers[at] = slices.get(at).nearestInside(cut, below[at], answers[at] - tooHigh);
            }
        }
        return answers;
    }

    /** The few lowest and highest are counted as if they lay further in, so that no answer depends on where they are. */
    private long nearestInside(BigDecimal cut, long below, long wish) {
        if (Math.min(below, values - below) >= fewest) {
            return nearest(cut, below, wish);
        }
        return 2 * below < values ? answerOr(answers.floorEntry(cut), 0) : answerOr(answers.ceilingEntry(cut), values);
    }

    /** Of the answers that the earlier ones allow, and that are nearly true, the nearest to {@code wish}. */
    private long nearest(BigDecimal cut, long below, long wish) {
        long lower = answerOr(answers.floorEntry(cut), 0);
        long higher = answerOr(answers.ceilingEntry(cut), values);
        long nearlyTrue = Math.max(below - fewest + 1, Math.min(below + fewest - 1, wish));
        long between =
                higher - lower < 2L * fewest ? lower : Math.max(lower + fewest, Math.min(higher - fewest, nearlyTrue));
        Comparator<Long> order = Comparator.<Long, Boolean>comparing(allowed -> Math.abs(allowed - below) >= fewest)
                .thenComparingLong(allowed -> Math.abs(allowed - wish))
                .thenComparingLong(allowed -> Math.abs(allowed - below));
        return Collections.min(List.of(between, lower, higher), order);
    }

    private static long answerOr(Map.@Nullable Entry<BigDecimal, Long> earlier, long otherwise) {
        return earlier == null ? otherwise : earlier.getValue();
    }
}
