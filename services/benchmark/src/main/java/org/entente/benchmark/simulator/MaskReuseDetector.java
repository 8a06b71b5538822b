package org.entente.benchmark.simulator;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.entente.federation.flow.Flow;
import org.entente.federation.flow.Precision;
import org.entente.federation.flow.Term;
import org.entente.federation.flow.Topic;
import org.entente.federation.message.Frame;

/**
 * Checks from the frames alone that every sum is masked, and that no mask is used twice. It puts a zero in front of
 * every sum, so the first bytes that a member sends up are the bare mask of its subtree.
 */
final class MaskReuseDetector {
    private static final Term ZERO = new Term(Precision.WIDE, new double[1]);

    private final Map<String, Integer> covered = new HashMap<>();

    static <T> Flow<T> tap(Flow<T> flow) {
        if (flow instanceof Flow.Sum<T> sum) {
            List<Term> terms = new ArrayList<>(List.of(ZERO));
            terms.addAll(sum.terms());
            return new Flow.Sum<>(
                    sum.topic(), terms, totals -> tap(sum.next().apply(Arrays.copyOfRange(totals, 1, totals.length))));
        }
        if (flow instanceof Flow.Gather<T> gather) {
            return new Flow.Gather<>(
                    gather.topic(), gather.own(), shown -> tap(gather.next().apply(shown)));
        }
        if (flow instanceof Flow.Exchange<T> exchange) {
            return new Flow.Exchange<>(
                    exchange.to(),
                    exchange.from(),
                    arrived -> tap(exchange.next().apply(arrived)));
        }
        return flow;
    }

    void sent(Frame frame) {
        boolean gathered =
                List.of(Topic.AGREEMENT, Topic.SCHEMA, Topic.IDENTIFIERS).contains(frame.topic());
        if (frame.key().kind() != Frame.Kind.UP || frame.part() > 0 || gathered) {
            return;
        }
        String mask = HexFormat.of().formatHex(frame.payload(), 0, (int) ZERO.bytes());
        if (mask.chars().allMatch(digit -> digit == '0')) {
            throw new AssertionError(frame.key() + " is not masked");
        }
        int use = 31 * frame.key().hashCode() + Arrays.hashCode(frame.payload());
        if (covered.computeIfAbsent(mask, first -> use) != use) {
            throw new AssertionError(frame.key() + " uses a mask again");
        }
    }

    int masks() {
        return covered.size();
    }
}
