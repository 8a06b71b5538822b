package org.entente.federation.algorithm.neighbour;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.entente.federation.flow.Flow;
import org.entente.federation.flow.Seat;

/**
 * Exchanges vectors with one member's neighbours. The methods keep their state for each edge, and both ends change it
 * only in the rounds that have that edge, so the graph may differ from round to round. A member that trains alone
 * counts as its own neighbour, which keeps its local step bounded.
 */
@API(status = API.Status.INTERNAL)
public record Links(Seat seat) {

    /** The neighbours of any round. */
    public List<Integer> all() {
        return alone() ? List.of(0) : seat.topology().union().neighbours(seat.self());
    }

    public List<Integer> at(int round) {
        return alone() ? List.of(0) : seat.topology().at(round).neighbours(seat.self());
    }

    /** Over all members. */
    public double meanDegree() {
        return Math.max(
                1,
                IntStream.range(0, seat.size())
                        .map(seat.topology().union()::degree)
                        .average()
                        .orElse(1));
    }

    /** One vector for each member, empty unless it is a neighbour. {@code keep} is a method of {@link Memory}. */
    public double[][] vectors(int length, UnaryOperator<double[]> keep) {
        double[][] vectors = new double[seat.size()][];
        for (int member = 0; member < vectors.length; member++) {
            vectors[member] = keep.apply(new double[all().contains(member) ? length : 0]);
        }
        return vectors;
    }

    /** Sends along all of the round's edges. */
    public Flow<Map<Integer, double[]>> exchange(int round, int length, IntFunction<double[]> message) {
        return exchange(at(round), at(round), length, message);
    }

    public Flow<Map<Integer, double[]>> exchange(
            Collection<Integer> to, Collection<Integer> from, int length, IntFunction<double[]> message) {
        Map<Integer, double[]> messages = messages(to, message);
        return alone() ? Flow.done(messages) : Flow.exchange(messages, new TreeSet<>(from), length);
    }

    /** Sends bytes along all of the round's edges. */
    public Flow<Map<Integer, byte[]>> exchangeBytes(int round, IntFunction<byte[]> message) {
        Map<Integer, byte[]> messages = messages(at(round), message);
        return alone() ? Flow.done(messages) : Flow.exchangeBytes(messages, messages.keySet());
    }

    private boolean alone() {
        return seat.size() == 1;
    }

    private static <T> Map<Integer, T> messages(Collection<Integer> to, IntFunction<T> message) {
        Map<Integer, T> messages = new TreeMap<>();
        to.forEach(member -> messages.put(member, message.apply(member)));
        return messages;
    }
}
