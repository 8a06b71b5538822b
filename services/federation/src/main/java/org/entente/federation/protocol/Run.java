package org.entente.federation.protocol;

import java.util.List;
import java.util.function.Supplier;
import org.entente.federation.flow.Flow;
import org.entente.federation.flow.Seat;
import org.entente.federation.sum.Masks;
import org.entente.federation.topology.SpanningTree;
import org.jspecify.annotations.Nullable;

/** Drives a flow through one epoch: it computes, carries out the request, and computes again. */
final class Run {
    private final Seat seat;
    private final Masks masks;
    private final Wire wire;
    private final Outbox outbox;
    private final TreeStep.Place place;
    private @Nullable Supplier<Flow<byte[]>> ready;
    private @Nullable Step<byte[]> open;
    private byte @Nullable [] result;

    Run(Seat seat, Masks masks, Wire wire, Outbox outbox, Supplier<Flow<byte[]>> start) {
        this.seat = seat;
        this.masks = masks;
        this.wire = wire;
        this.outbox = outbox;
        var tree = new SpanningTree(seat.topology().union(), seat.seed());
        this.place = new TreeStep.Place(tree.parent(seat.self()), tree.children(seat.self()));
        schedule(start);
    }

    Wire wire() {
        return wire;
    }

    boolean computing() {
        return ready != null;
    }

    byte @Nullable [] result() {
        return result;
    }

    List<String> awaited() {
        return open == null
                ? List.of()
                : open.awaited().stream().map(seat.members()::get).toList();
    }

    void compute() {
        if (ready == null) {
            return;
        }
        Supplier<Flow<byte[]>> work = ready;
        ready = null;
        Flow<byte[]> flow = work.get();
        if (flow instanceof Flow.Sum<byte[]> sum) {
            open = new SumStep<>(sum, seat.size(), masks, place, wire);
        } else if (flow instanceof Flow.Gather<byte[]> gather) {
            open = new GatherStep<>(gather, seat.size(), seat.self(), place, wire);
        } else if (flow instanceof Flow.Exchange<byte[]> exchange) {
            open = new ExchangeStep<>(exchange, seat.topology().union().neighbours(seat.self()), wire);
        } else {
            result = ((Flow.Done<byte[]>) flow).value();
        }
        advance();
    }

    /** The computation waits for a turn of its own, so that what this step sends is on its way first. */
    void advance() {
        if (open != null && open.advance()) {
            schedule(open::resume);
            open = null;
            wire.nextStep();
        }
    }

    private void schedule(Supplier<Flow<byte[]>> work) {
        ready = work;
        outbox.add(new Effect.Compute());
    }
}
