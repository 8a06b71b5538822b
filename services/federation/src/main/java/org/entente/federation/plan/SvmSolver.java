package org.entente.federation.plan;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.entente.federation.algorithm.Disclosure;
import org.entente.federation.algorithm.Solution;
import org.entente.federation.algorithm.Task;
import org.entente.federation.algorithm.auto.Auto;
import org.entente.federation.catalog.Algorithms;
import org.entente.federation.flow.Flow;
import org.entente.federation.flow.Journal;
import org.entente.federation.flow.Seat;
import org.entente.federation.flow.Snapshot;
import org.entente.federation.internal.evaluation.ClassifierMetrics;
import org.entente.federation.internal.evaluation.FoldSearch;
import org.entente.federation.internal.evaluation.Scoring;
import org.entente.federation.internal.hinge.HingeTask;
import org.entente.federation.internal.schema.ClassAgreement;
import org.entente.federation.internal.schema.ClassCounts;
import org.entente.federation.member.Member;
import org.entente.federation.member.MemberSite;
import org.entente.federation.rows.ClassifierRows;
import org.entente.federation.spec.SessionSpec;
import org.entente.svm.encode.Encoding;
import org.entente.svm.encode.Feature;
import org.entente.svm.linear.Problem;
import org.entente.svm.metric.Metrics;
import org.entente.svm.metric.SiteValidation;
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

    /** Without the rows of one member, which still takes part in the sums. Its value judges the model on this site's rows. */
    Flow<Supplier<SiteValidation>> solveWithoutSite(double c, int site) {
        Seat inner = member.seat().with(Journal.SILENT, null);
        boolean aside = site == inner.self();
        int classes = prepared.target().classes().size();
        double[] own = aside
                ? new double[classes + 1]
                : member.rows().run(new ClassCounts.Count(prepared.classes().sampling(), classes));
        return ClassCounts.sum(own)
                .then(counts -> solve(inner, c, aside ? ClassifierRows.EVERY_FOLD : ClassifierRows.OTHER_SITE, counts))
                .map(solution -> () -> {
                    Metrics metrics = ClassifierMetrics.own(
                            prepared.rows(), new Scoring(prepared.target(), solution.classifiers(), Scoring.TRAINING));
                    return new SiteValidation(
                            member.name(),
                            metrics.rows(),
                            metrics.auc(),
                            metrics.accuracy(),
                            null,
                            null,
                            null,
                            null,
                            null);
                });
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
        if (Algorithms.named(spec.algorithm()) instanceof Auto auto) {
            MemberSite site = member.site();
            return auto.train(new HingeTask(
                    seat,
                    spec,
                    c,
                    problems,
                    federationRows,
                    limits,
                    prepared.kernelGamma() > 0,
                    levelRuns(),
                    prepared.schema().columns().rowLevelAllowed(),
                    site.defences(),
                    site.blurKey()));
        }
        // The published methods keep something for each row, so they need the rows in this process.
        List<Problem> local =
                problems.stream().map(problem -> problem.whole().orElseThrow()).toList();
        return Algorithms.named(spec.algorithm())
                .train(new Task(
                        seat, spec, c, local, federationRows, limits, prepared.overlap(), prepared.kernelGamma()));
    }

    /** For each column of levels, its first feature and the one after its last. */
    private List<int[]> levelRuns() {
        Encoding encoding = prepared.encoding();
        Map<String, int[]> runs = new LinkedHashMap<>();
        for (int f = 0; !encoding.indexed() && encoding.kernel() == null && f < encoding.width(); f++) {
            if (encoding.features().get(f) instanceof Feature.Level level) {
                runs.putIfAbsent(level.column(), new int[] {f, f});
                runs.computeIfPresent(level.column(), (column, run) -> new int[] {run[0], run[1] + 1});
            }
        }
        return List.copyOf(runs.values());
    }
}
