package org.entente.federation.flow;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * One member's part of a computation that all members run in step: either its value, or the next thing to ask of the
 * others together with what to do with the answer. A flow holds no thread while it waits.
 *
 * <p>Every member must make the same kinds of request in the same order, so a branch may depend only on what all of
 * them know. Members are numbered as in {@link Seat#members()}.
 */
public sealed interface Flow<T> {

    /** The computation is over. */
    record Done<T>(T value) implements Flow<T> {}

    /** Asks for the sum of each term over all members. */
    record Sum<T>(Topic topic, List<Term> terms, Function<double[][], Flow<T>> next) implements Flow<T> {}

    /** Shows {@code own} to all members, and asks for what each of them shows. */
    record Gather<T>(Topic topic, byte[] own, Function<List<byte[]>, Flow<T>> next) implements Flow<T> {}

    /** Sends to some neighbours, and asks for what those in {@code from} send. */
    record Exchange<T>(Map<Integer, byte[]> to, Set<Integer> from, Function<Map<Integer, byte[]>, Flow<T>> next)
            implements Flow<T> {}

    static <T> Flow<T> done(T value) {
        return new Done<>(value);
    }

    /** The secure sum: one total a term, with the same bits at every member. */
    static Flow<double[][]> sum(Topic topic, Term... terms) {
        return new Sum<>(topic, List.of(terms), Flow::done);
    }

    /** The secure sum of one vector, at {@link Precision#WIDE}. */
    static Flow<double[]> sum(Topic topic, double... values) {
        return sum(topic, new Term(Precision.WIDE, values)).map(totals -> totals[0]);
    }

    /** Each member's bytes, unmasked, in the members' order. */
    static Flow<List<byte[]>> gather(Topic topic, byte[] own) {
        return new Gather<>(topic, own, Flow::done);
    }

    /** An exchange of bytes along edges. The answer iterates in the members' order. */
    static Flow<Map<Integer, byte[]>> exchangeBytes(Map<Integer, byte[]> to, Set<Integer> from) {
        return new Exchange<>(to, from, Flow::done);
    }

    /** An exchange of vectors along edges. What arrives is finite and {@code length} long. */
    static Flow<Map<Integer, double[]>> exchange(Map<Integer, double[]> to, Set<Integer> from, int length) {
        Map<Integer, byte[]> packed = new TreeMap<>();
        to.forEach((member, vector) -> packed.put(member, VectorCodec.pack(vector)));
        return exchangeBytes(packed, from).map(arrived -> {
            Map<Integer, double[]> vectors = new TreeMap<>();
            arrived.forEach((member, bytes) -> vectors.put(member, VectorCodec.unpack(member, bytes, length)));
            return vectors;
        });
    }

    /** Runs {@code body} for as long as {@code again} holds, on a stack that does not grow. */
    static Flow<Boolean> repeatWhile(BooleanSupplier again, Supplier<? extends Flow<?>> body) {
        while (again.getAsBoolean()) {
            Flow<?> pass = body.get();
            if (!(pass instanceof Done<?>)) {
                return pass.then(ignored -> repeatWhile(again, body));
            }
        }
        return done(true);
    }

    /** This flow, and after it the one that {@code after} makes of its value. */
    default <U> Flow<U> then(Function<? super T, Flow<U>> after) {
        if (this instanceof Sum<T> sum) {
            return new Sum<>(sum.topic, sum.terms, chain(sum.next, after));
        }
        if (this instanceof Gather<T> gather) {
            return new Gather<>(gather.topic, gather.own, chain(gather.next, after));
        }
        if (this instanceof Exchange<T> exchange) {
            return new Exchange<>(exchange.to, exchange.from, chain(exchange.next, after));
        }
        return after.apply(((Done<T>) this).value);
    }

    default <U> Flow<U> map(Function<? super T, U> after) {
        return then(value -> done(after.apply(value)));
    }

    private static <A, T, U> Function<A, Flow<U>> chain(
            Function<A, Flow<T>> first, Function<? super T, Flow<U>> after) {
        return answer -> first.apply(answer).then(after);
    }
}
