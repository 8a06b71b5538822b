package org.entente.benchmark.disclosure;

import java.util.HashSet;
import java.util.Set;

/**
 * What the readers found among some rows, from any member's seat. Each set holds the rows' numbers.
 *
 * @param confirmed those of which the summed losses say that they took part
 * @param close those within {@link Judge#NEAR} of a reader's answer, or of a multiple of one sum
 * @param near those that are as near to a multiple of a difference of two sums
 * @param nearest the least distance of any row from such a difference
 */
record Findings(
        Set<Integer> one,
        Set<Integer> lattice,
        Set<Integer> line,
        Set<Integer> confirmed,
        Set<Integer> close,
        Set<Integer> near,
        double nearest) {

    static final Findings NONE =
            new Findings(Set.of(), Set.of(), Set.of(), Set.of(), Set.of(), Set.of(), Double.POSITIVE_INFINITY);

    /** The rows that some reader got right in every column. */
    Set<Integer> exact() {
        return union(union(one, lattice), line);
    }

    Findings and(Findings other) {
        return new Findings(
                union(one, other.one),
                union(lattice, other.lattice),
                union(line, other.line),
                union(confirmed, other.confirmed),
                union(close, other.close),
                union(near, other.near),
                Math.min(nearest, other.nearest));
    }

    private static Set<Integer> union(Set<Integer> some, Set<Integer> more) {
        Set<Integer> all = new HashSet<>(some);
        all.addAll(more);
        return all;
    }
}
