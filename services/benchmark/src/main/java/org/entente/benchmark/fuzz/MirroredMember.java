package org.entente.benchmark.fuzz;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.entente.benchmark.RegressionSample;
import org.entente.federation.analysis.catalog.Analyses;
import org.entente.federation.flow.Flow;
import org.entente.federation.flow.Journal;
import org.entente.federation.flow.ProtocolVersion;
import org.entente.federation.flow.Seat;
import org.entente.federation.flow.Snapshot;
import org.entente.federation.member.MemberSite;
import org.entente.federation.plan.MemorySite;
import org.entente.federation.policy.Policy;
import org.entente.federation.rows.LocalRows;
import org.entente.federation.spec.SessionSpec;
import org.entente.federation.sum.FixedPoint;
import org.entente.federation.topology.Graph;
import org.entente.federation.topology.Topology;
import org.entente.svm.table.Table;

/**
 * The member a of a session, with a peer b that holds the same rows. So b's part of a sum is a's own, and what b shows
 * or sends can be replaced.
 */
final class MirroredMember implements Journal {
    private static final List<String> MEMBERS = List.of("a", "b");
    private static final int FEATURES = 2;
    private static final Table ROWS = rows();

    final List<byte[]> sent = new ArrayList<>();
    final List<byte[]> checkpoints = new ArrayList<>();
    final List<byte[]> reports = new ArrayList<>();

    private Flow<byte[]> flow;

    MirroredMember(SessionSpec spec) {
        var seat = new Seat(MEMBERS, 0, Topology.fixed(Graph.complete(2)), 1, this, null, ProtocolVersion.NEWEST);
        var site = new MemberSite(
                new LocalRows(ROWS), Policy.LAXEST, Set.of(), true, Inputs.repeatableRandom(), reports::add);
        flow = Analyses.run(spec, seat, site, () -> new MemorySite(ROWS));
    }

    private static Table rows() {
        List<String> lines =
                RegressionSample.csv(60, FEATURES, new Random(1)).lines().toList();
        return RegressionSample.table(IntStream.range(0, lines.size())
                .mapToObj(line -> (line == 0 ? "id" : line) + "," + lines.get(line))
                .collect(Collectors.joining("\n")));
    }

    static SessionSpec spec(String analysis) {
        return RegressionSample.spec(SessionSpec.of("rows", MEMBERS), analysis, FEATURES);
    }

    /** Runs to the end beside an honest peer, and gives the result. */
    byte[] result() {
        while (true) {
            if (flow instanceof Flow.Done<byte[]> done) {
                return done.value();
            }
            step(own -> own);
        }
    }

    /** Runs until the peer has sent these messages, or the flow has ended. */
    void hear(List<byte[]> messages) {
        Iterator<byte[]> left = messages.iterator();
        while (left.hasNext() && !(flow instanceof Flow.Done<byte[]>)) {
            step(own -> left.next());
        }
    }

    private void step(UnaryOperator<byte[]> peer) {
        if (flow instanceof Flow.Sum<byte[]> sum) {
            var total = new FixedPoint(sum.terms(), MEMBERS.size());
            total.add(total.words().clone(), 1);
            flow = sum.next().apply(total.decode());
        } else if (flow instanceof Flow.Gather<byte[]> gather) {
            sent.add(gather.own());
            flow = gather.next().apply(List.of(gather.own(), peer.apply(gather.own())));
        } else if (flow instanceof Flow.Exchange<byte[]> exchange) {
            byte[] own = exchange.to().getOrDefault(1, new byte[0]);
            sent.add(own);
            flow = exchange.next().apply(Map.of(1, peer.apply(own)));
        }
    }

    @Override
    public void checkpoint(Snapshot state) {
        checkpoints.add(state.toBytes());
    }
}
