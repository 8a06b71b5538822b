package org.entente.federation.memory;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.entente.federation.flow.Flow;
import org.entente.federation.flow.Journal;
import org.entente.federation.flow.ProtocolVersion;
import org.entente.federation.flow.Seat;
import org.entente.federation.flow.Term;
import org.entente.federation.flow.Topic;
import org.entente.federation.sum.FixedPoint;
import org.entente.federation.topology.Graph;
import org.entente.federation.topology.Topology;

/**
 * Runs all members' flows side by side, with the secure sum's arithmetic but no masks and no session around them. A
 * site that trains alone is a lockstep of one.
 */
public final class Lockstep {

    /** Sees what the members learn. */
    public interface Observer {
        default void summed(Topic topic, double[][] totals) {}

        /** The same sum, with what each member put into it. */
        default void summed(Topic topic, List<List<Term>> parts, double[][] totals) {
            summed(topic, totals);
        }

        default void sent(int from, int to, byte[] message) {}
    }

    private final Topology topology;
    private final long seed;
    private final Observer observer;
    private final int protocol;

    public Lockstep(Topology topology, long seed, Observer observer) {
        this(topology, seed, observer, ProtocolVersion.NEWEST);
    }

    private Lockstep(Topology topology, long seed, Observer observer, int protocol) {
        this.protocol = protocol;
        this.topology = topology;
        this.seed = seed;
        this.observer = observer;
    }

    public Lockstep(Graph graph, long seed) {
        this(Topology.fixed(graph), seed, new Observer() {});
    }

    /** The same members, agreed on that protocol version in place of the newest. */
    public Lockstep speaking(int version) {
        return new Lockstep(topology, seed, observer, version);
    }

    /** Each member's value. The members are named site-1, site-2 and so on. */
    public <T> List<T> run(Function<Seat, Flow<T>> start) {
        List<String> names = IntStream.rangeClosed(1, topology.union().size())
                .mapToObj(number -> "site-" + number)
                .toList();
        List<Flow<T>> flows = IntStream.range(0, names.size())
                .mapToObj(self -> start.apply(new Seat(names, self, topology, seed, Journal.SILENT, null, protocol)))
                .toList();
        while (true) {
            Flow<T> first = flows.get(0);
            if (flows.stream().anyMatch(flow -> flow.getClass() != first.getClass())) {
                throw new IllegalStateException("The members are out of step");
            }
            if (first instanceof Flow.Sum<T>) {
                flows = sum(flows.stream().map(flow -> (Flow.Sum<T>) flow).toList());
            } else if (first instanceof Flow.Gather<T>) {
                flows = gather(flows.stream().map(flow -> (Flow.Gather<T>) flow).toList());
            } else if (first instanceof Flow.Exchange<T>) {
                flows = exchange(
                        flows.stream().map(flow -> (Flow.Exchange<T>) flow).toList());
            } else {
                return flows.stream().map(flow -> ((Flow.Done<T>) flow).value()).toList();
            }
        }
    }

    private <T> List<Flow<T>> sum(List<Flow.Sum<T>> sums) {
        FixedPoint total = new FixedPoint(sums.get(0).terms(), sums.size());
        for (Flow.Sum<T> sum : sums.subList(1, sums.size())) {
            int[] words = new FixedPoint(sum.terms(), sums.size()).words();
            if (words.length != total.words().length) {
                throw new IllegalStateException("The members' terms differ in length");
            }
            total.add(words, 1);
        }
        observer.summed(sums.get(0).topic(), sums.stream().map(Flow.Sum::terms).toList(), total.decode());
        return sums.stream().map(sum -> sum.next().apply(total.decode())).toList();
    }

    private <T> List<Flow<T>> gather(List<Flow.Gather<T>> gathers) {
        List<byte[]> shown = gathers.stream().map(Flow.Gather::own).toList();
        return gathers.stream().map(gather -> gather.next().apply(shown)).toList();
    }

    private <T> List<Flow<T>> exchange(List<Flow.Exchange<T>> exchanges) {
        List<Flow<T>> next = new ArrayList<>();
        for (int self = 0; self < exchanges.size(); self++) {
            Map<Integer, byte[]> arrived = new TreeMap<>();
            for (int from : exchanges.get(self).from()) {
                if (!topology.union().linked(from, self)) {
                    throw new IllegalStateException("No edge joins members " + from + " and " + self);
                }
                byte[] message = Objects.requireNonNull(exchanges.get(from).to().get(self), "an awaited message");
                observer.sent(from, self, message);
                arrived.put(from, message);
            }
            next.add(exchanges.get(self).next().apply(arrived));
        }
        return next;
    }
}
