package org.entente.federation.protocol;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.entente.federation.flow.Flow;
import org.entente.federation.flow.Topic;
import org.entente.federation.message.Frame;

/** An exchange with neighbours. */
final class ExchangeStep<T> implements FlowStep<T> {
    private final Flow.Exchange<T> exchange;
    private final StepChannel channel;
    private final Set<Integer> awaited;
    private final Map<Integer, byte[]> arrived = new TreeMap<>();

    ExchangeStep(Flow.Exchange<T> exchange, List<Integer> neighbours, StepChannel channel) {
        if (!neighbours.containsAll(exchange.to().keySet())) {
            throw new IllegalStateException("A vector may travel only along an edge");
        }
        this.exchange = exchange;
        this.channel = channel;
        this.awaited = new TreeSet<>(exchange.from());
        new TreeMap<>(exchange.to())
                .forEach((member, message) ->
                        channel.send(List.of(member), Frame.Kind.DIRECT, Topic.NEIGHBOUR, message));
    }

    @Override
    public boolean advance() {
        for (int member : List.copyOf(awaited)) {
            byte[] message = channel.take(member, Frame.Kind.DIRECT);
            if (message != null) {
                arrived.put(member, message);
                awaited.remove(member);
            }
        }
        return awaited.isEmpty();
    }

    @Override
    public Set<Integer> awaited() {
        return awaited;
    }

    @Override
    public Flow<T> resume() {
        return exchange.next().apply(arrived);
    }
}
