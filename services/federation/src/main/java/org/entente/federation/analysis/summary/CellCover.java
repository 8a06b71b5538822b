package org.entente.federation.analysis.summary;

import java.security.SecureRandom;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.entente.federation.flow.Flow;
import org.entente.federation.flow.Precision;
import org.entente.federation.flow.Term;
import org.entente.federation.flow.Topic;
import org.entente.federation.member.Member;

/**
 * Finds out which cells may be summed, without summing them. A site's cell is full if it has enough rows, and thin if it
 * has some but not enough. Where two sites' cells are full, enough rows lie outside every member. Where none is thin, enough
 * do or none. So the members sum how many are full, and only where that does not settle it, whether any is thin.
 *
 * @param fewestPeople the members' strictest {@code min-level-rows}
 * @param fewestRows this site's rows that are sure to be so many people
 */
record CellCover(Member member, int fewestPeople, int fewestRows) {
    private static final int SIZE_STEP_BITS = 3;
    private static final int BLINDING_BITS = 40;

    /** @param size the federation's rows in full cells, each site's rounded down to a power of 8 */
    record Verdict(boolean covered, long size) {}

    /** For cells that say what value some rows have. */
    Flow<List<Verdict>> ofValues(long[] ownRows) {
        return test(ownRows, fewestRows, Math.min(2, member.seat().size()));
    }

    /** A count of missing values tells no value, so it is enough that the federation's total is not small. */
    Flow<List<Verdict>> ofMissing(long[] ownRows) {
        return test(ownRows, fewestPeople, 1);
    }

    boolean thin(long ownRows) {
        return ownRows > 0 && ownRows < fewestRows;
    }

    /** For each place, whether any member says yes. A yes is a random number, so that the total does not count them. */
    Flow<boolean[]> anyMember(int places, IntPredicate saysYes) {
        SecureRandom random = member.site().random();
        long[] own = IntStream.range(0, places)
                .mapToLong(at -> saysYes.test(at) ? 1 + random.nextLong(1L << (1 + random.nextInt(BLINDING_BITS))) : 0)
                .toArray();
        return sum(own).map(totals -> {
            boolean[] any = new boolean[places];
            for (int at = 0; at < places; at++) {
                any[at] = totals[at] > 0;
            }
            return any;
        });
    }

    static Flow<long[]> sum(long[] own) {
        if (own.length == 0) {
            return Flow.done(own);
        }
        return Flow.sum(
                        Topic.STATISTICS,
                        new Term(
                                Precision.COUNT,
                                LongStream.of(own).asDoubleStream().toArray()))
                .map(totals -> DoubleStream.of(totals[0]).mapToLong(Math::round).toArray());
    }

    private Flow<List<Verdict>> test(long[] rows, int enough, int fullSitesNeeded) {
        int cells = rows.length;
        long[] own = new long[2 * cells];
        for (int at = 0; at < cells; at++) {
            if (rows[at] >= enough) {
                int bits = Long.SIZE - 1 - Long.numberOfLeadingZeros(rows[at]);
                own[at] = 1;
                own[cells + at] = 1L << (bits - bits % SIZE_STEP_BITS);
            }
        }
        return sum(own).then(full -> anyMember(
                        cells, at -> full[at] < fullSitesNeeded && rows[at] > 0 && rows[at] < enough)
                .map(exposed -> IntStream.range(0, cells)
                        .mapToObj(at -> new Verdict(!exposed[at], full[cells + at]))
                        .toList()));
    }
}
