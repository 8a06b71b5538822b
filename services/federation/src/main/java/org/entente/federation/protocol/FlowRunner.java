package org.entente.federation.protocol;

import java.util.List;
import java.util.function.Supplier;
import org.entente.federation.flow.Flow;
import org.entente.federation.flow.Seat;
import org.entente.federation.sum.Masks;
import org.entente.federation.topology.SpanningTree;
import org.jspecify.annotations.Nullable;

/** Drives a flow through one epoch: it computes, carries out the request, and computes again. */
final class FlowRunner {
    private final Seat seat;
    private final Masks masks;
    private final StepChannel channel;
    private final PendingEffects effects;
    private final TreeStep.Place place;
    private @Nullable Supplier<Flow<byte[]>> ready;
    private @Nullable FlowStep<byte[]> open;
    private byte @Nullable [] result;

    FlowRunner(Seat seat, Masks masks, StepChannel channel, PendingEffects effects, Supplier<Flow<byte[]>> start) {
        this.seat = seat;
        this.masks = masks;
        this.channel = channel;
        this.effects = effects;
        var tree = new SpanningTree(seat.topology().union(), seat.seed());
        this.place = new TreeStep.Place(tree.parent(seat.self()), tree.children(seat.self()));
        schedule(start);
    }

    StepChannel channel() {
        return channel;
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
            open = new SumStep<>(sum, seat.size(), masks, place, channel);
        } else if (flow instanceof Flow.Gather<byte[]> gather) {
            open = new GatherStep<>(gather, seat.size(), seat.self(), place, channel);
        } else if (flow instanceof Flow.Exchange<byte[]> exchange) {
            open = new ExchangeStep<>(exchange, seat.topology().union().neighbours(seat.self()), channel);
        } else {
            result = ((Flow.Done<byte[]>) flow).value();
        }
        advance();
    }

    /** Moves the open step on. The flow resumes in a later event, so that this step's frames are sent first. */
    void advance() {
        if (open != null && open.advance()) {
            schedule(open::resume);
            open = null;
            channel.nextStep();
        }
    }

    private void schedule(Supplier<Flow<byte[]>> work) {
        ready = work;
        effects.add(new Effect.Compute());
    }
}
