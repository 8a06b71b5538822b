package org.entente.federation.plan;

import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.entente.federation.algorithm.Solution;
import org.entente.federation.algorithm.Task;
import org.entente.federation.catalog.Algorithms;
import org.entente.federation.flow.Flow;
import org.entente.federation.flow.Seat;
import org.entente.federation.memory.Lockstep;
import org.entente.federation.plan.schema.Sample;
import org.entente.federation.spec.SessionSpec;
import org.entente.federation.topology.Graph;
import org.entente.svm.encode.Encoding;
import org.entente.svm.linear.Problem;
import org.entente.svm.linear.Rows;
import org.entente.svm.model.Model;

/** The model that a site would have without the others: the session's features and C, its own rows, and auto. */
final class Alone {
    private Alone() {}

    static Model train(SessionSpec spec, Site site, Prepared prepared, Encoding encoding, double c) {
        Rows rows = spec.sharedPoints() == null ? prepared.rows() : encoding.encode(site.table(), site::rows);
        int[] classes = prepared.sample().classes();
        double[] whole = IntStream.of(classes).mapToDouble(type -> 1).toArray();
        Sample own = run(seat -> Sample.count(prepared.target(), classes, whole));
        double[] weights = spec.classWeight() == null ? own.shares() : own.balanced();
        List<Problem> problems = prepared.target().contrasts().stream()
                .map(contrast -> new Problem(rows, contrast.signs(classes), weights))
                .toList();
        SessionSpec plain =
                SessionSpec.of(spec.dataset(), List.of("alone")).with("C", c).with("classWeight", spec.classWeight());
        Solution solution = run(seat -> {
            Task task = Task.of(seat, plain, problems, own.held());
            return Algorithms.named("auto").train(task).then(found -> OpenBias.settle(task, own, found));
        });
        return new Model(encoding, prepared.target(), prepared.centring().undo(solution.classifiers()), null);
    }

    private static <T> T run(Function<Seat, Flow<T>> flow) {
        return new Lockstep(Graph.complete(1), 0).run(flow).get(0);
    }
}
