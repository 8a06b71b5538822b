package org.entente.federation.algorithm.auto;

import static java.util.Objects.requireNonNull;

import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.entente.federation.flow.Term;
import org.entente.svm.simd.Simd;

/** The totals of one secure sum, each found by the term that this member gave for it. */
final class SumTotals {

    @SuppressWarnings("IdentityHashMapUsage") // Two terms with equal values are still two terms.
    private final Map<Term, double[]> byTerm = new IdentityHashMap<>();

    SumTotals(List<Term> terms, double[][] totals) {
        for (int at = 0; at < totals.length; at++) {
            byTerm.put(terms.get(at), totals[at]);
        }
    }

    double[] of(Term own) {
        return requireNonNull(byTerm.get(own), "a term of this sum");
    }

    /** What the other members put in. */
    double[] ofOthers(Term own) {
        double[] others = of(own).clone();
        Simd.add(others, -1, own.values());
        return others;
    }
}
