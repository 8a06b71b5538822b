package org.entente.federation.plan;

import java.util.List;
import org.entente.federation.algorithm.Disclosure;
import org.entente.federation.algorithm.Solution;
import org.entente.federation.algorithm.Task;
import org.entente.federation.catalog.Algorithms;
import org.entente.federation.flow.Flow;
import org.entente.federation.flow.Journal;
import org.entente.federation.flow.Seat;
import org.entente.federation.flow.Snapshot;
import org.entente.federation.internal.evaluation.FoldSearch;
import org.entente.federation.internal.schema.ClassAgreement;
import org.entente.federation.internal.schema.ClassCounts;
import org.entente.federation.member.Member;
import org.entente.federation.rows.ClassifierRows;
import org.entente.federation.spec.SessionSpec;
import org.jspecify.annotations.Nullable;

/** Trains all of a target's classifiers once, by the method that the spec names. */
record SvmSolver(Member member, PreparedRows prepared) {

    /** On every training row. */
    Flow<Solution> solve(Seat seat, double c) {
        return solve(seat, c, ClassifierRows.NO_FOLD, prepared.classes().counts());
    }

    /** Without one fold, in a run that reports no round and keeps no checkpoint. */
    Flow<FoldSearch.FoldFit> solveWithout(double c, int fold, @Nullable Snapshot warm) {
        Seat inner = member.seat().with(Journal.SILENT, warm == null ? null : new Seat.Resume(warm, false));
        ClassAgreement classes = prepared.classes();
        double[] own = member.rows()
                .run(new ClassCounts.Count(
                        classes.sampling(), classes.target().classes().size(), fold));
        return ClassCounts.sum(own)
                .then(counts -> solve(inner, c, fold, counts))
                .map(solution -> new FoldSearch.FoldFit(solution.classifiers(), solution.state()));
    }

    private Flow<Solution> solve(Seat seat, double c, int asideFold, ClassCounts counts) {
        SessionSpec spec = member.spec();
        List<ClassifierRows> problems = ClassifierRows.of(
                prepared.rows(), prepared.target(), prepared.classes().weights(spec, counts), asideFold);
        return train(seat, c, problems, counts.held())
                .then(solution -> OpenBias.settle(spec, c, problems, counts, solution));
    }

    private Flow<Solution> train(Seat seat, double c, List<ClassifierRows> problems, long federationRows) {
        SessionSpec spec = member.spec();
        Disclosure limits = prepared.schema().columns().limits();
        var local =
                problems.stream().map(problem -> problem.whole().orElseThrow()).toList();
        return Algorithms.named(spec.algorithm())
                .train(new Task(
                        seat, spec, c, local, federationRows, limits, prepared.overlap(), prepared.kernelGamma()));
    }
}
