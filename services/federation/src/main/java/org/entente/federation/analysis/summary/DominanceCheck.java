package org.entente.federation.analysis.summary;

import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.entente.federation.flow.Flow;
import org.entente.federation.flow.Precision;
import org.entente.federation.flow.Term;
import org.entente.federation.flow.Topic;

/**
 * Finds the means and deviations that would show a few extreme values, before they are summed. Extremes are covered by the
 * spread of the sites' bulks, which is summed only to the nearest power of two.
 */
final class DominanceCheck {
    /** Extremes show if their squares outweigh their cover by so much. */
    private static final double OUTWEIGHS = 8;

    /** A member with this share of the cover can take nearly all of it away, so the others do not count on it. */
    private static final double MOST_OF_THE_COVER = 0.75;

    private DominanceCheck() {}

    /** For each of these, whether its exact moments must stay at the sites. */
    static Flow<boolean[]> run(CellCover cover, List<SiteSpread> own) {
        int size = own.size();
        double[] spreads =
                own.stream().mapToDouble(site -> powerOfTwo(site.cover())).toArray();
        double[] reaches =
                own.stream().mapToDouble(site -> powerOfTwo(site.bulkReach())).toArray();
        return Flow.sum(Topic.STATISTICS, new Term(Precision.EXACT, spreads), new Term(Precision.EXACT, reaches))
                .then(totals -> {
                    IntPredicate holdsTheCover = at -> spreads[at] > MOST_OF_THE_COVER * totals[0][at];
                    double[] shared = IntStream.range(0, size)
                            .mapToDouble(at -> holdsTheCover.test(at) ? 0 : spreads[at])
                            .toArray();
                    return Flow.sum(Topic.STATISTICS, new Term(Precision.EXACT, shared))
                            .then(rest -> cover.anyMember(size, at -> {
                                double coverHere = holdsTheCover.test(at) ? totals[0][at] : rest[0][at];
                                return own.get(at).excess() > OUTWEIGHS * coverHere
                                        || own.get(at).strays() > OUTWEIGHS * (totals[0][at] + totals[1][at]);
                            }));
                });
    }

    /** The largest that is not above the number, or 0 for 0. */
    static double powerOfTwo(double number) {
        return number > 0 ? Math.scalb(1.0, Math.getExponent(number)) : 0;
    }
}
