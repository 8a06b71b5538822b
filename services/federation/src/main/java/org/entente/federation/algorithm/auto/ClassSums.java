package org.entente.federation.algorithm.auto;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.entente.federation.flow.Term;
import org.entente.federation.flow.TermContent;
import org.entente.svm.linear.DualBound;
import org.entente.svm.linear.DualHistory;
import org.entente.svm.simd.Simd;

/** The sums of protocol version 1: Σαa for each class apart, and the losses, all exact. */
final class ClassSums implements RoundSums {

    /** Mixing is dear, so far from the end it is tried only every few rounds. */
    private static final double CLOSE = 0.05;

    private static final int MIX_EVERY = 3;

    private final String series;
    private final ProblemSize size;
    private final double c;
    private final DualHistory history;
    private List<GapCertificate.Candidate> candidates = List.of();
    private List<Term> terms = List.of();
    private int rounds;

    ClassSums(String series, ProblemSize size, double c, int dimension, long historyValues) {
        this.series = series;
        this.size = size;
        this.c = c;
        this.history = new DualHistory(dimension, historyValues);
    }

    @Override
    public double[] begin(double[] z, double[] average, double allowance, double room) {
        candidates = GapCertificate.candidates(
                z, average, IntStream.range(0, 2 * StretchedLosses.STRETCHES).toArray());
        return new double[z.length];
    }

    @Override
    public List<Term> terms(LocalMinimiser.Answer answer, double steering) {
        terms = List.of(
                new Term(
                        size.weightedRows(c),
                        answer.classSums(),
                        new TermContent.WeightedRows(series, answer.departure().length)),
                new Term(SCALARS, answer.losses(), GapCertificate.content(candidates)),
                new Term(SCALARS, new double[] {steering / c, answer.squares() / (c * c)}));
        return terms;
    }

    @Override
    public Pooled absorb(SumTotals totals, GapCertificate certificate) {
        Term own = terms.get(0);
        double[] classSums = totals.of(own);
        certificate.offer(candidates, totals.of(terms.get(1)), size.error(SCALARS));
        double error = size.error(own.precision());
        certificate.raise(DualBound.of(classSums, error));
        history.add(classSums);
        if (++rounds % MIX_EVERY == 0 || certificate.bounds().gap() < CLOSE) {
            certificate.raise(DualBound.of(history.mix(), error));
        }
        int n = classSums.length / 2;
        double[] u = Arrays.copyOf(classSums, n);
        Simd.add(u, n, 1, classSums, n);
        double[] scalars = totals.of(terms.get(2));
        return new Pooled(u, classSums[n - 1] - classSums[2 * n - 1], c * scalars[0], c * c * scalars[1]);
    }
}
