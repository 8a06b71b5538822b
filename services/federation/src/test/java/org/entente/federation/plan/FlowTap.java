package org.entente.federation.plan;

import java.util.function.Consumer;
import org.entente.federation.flow.Flow;

/** Shows a test everything that a flow sends in the clear. */
final class FlowTap {
    private FlowTap() {}

    static <T> Flow<T> of(Flow<T> flow, Consumer<byte[]> shown) {
        if (flow instanceof Flow.Gather<T> gather) {
            shown.accept(gather.own());
            return new Flow.Gather<>(
                    gather.topic(), gather.own(), all -> of(gather.next().apply(all), shown));
        }
        if (flow instanceof Flow.Sum<T> sum) {
            return new Flow.Sum<>(
                    sum.topic(), sum.terms(), totals -> of(sum.next().apply(totals), shown));
        }
        return flow;
    }
}
