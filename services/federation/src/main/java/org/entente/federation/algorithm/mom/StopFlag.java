package org.entente.federation.algorithm.mom;

import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import org.entente.federation.algorithm.neighbour.Links;
import org.entente.federation.algorithm.neighbour.Setting;
import org.entente.federation.flow.BadMessage;
import org.entente.federation.flow.Flow;
import org.entente.federation.topology.Topology;

/**
 * The paper's stop rule. At fixed instants each node sets a flag if its own cost has all but stopped changing, and
 * neighbours multiply their flags until the product has crossed the graph. Costs can stand still far from the optimum,
 * so a raised flag only asks for the proof, and the next one must meet half the threshold.
 */
final class StopFlag {
    private static final int FLAG = 0;
    private static final int COST = 1;
    private static final int THRESHOLD = 2;
    private static final int GRAPH = 3;

    private final Links links;
    private final int window;
    private final double[] state;
    private boolean raised;

    StopFlag(Setting setting) {
        Topology topology = setting.seat().topology();
        this.links = setting.links();
        this.window = Math.max(1, topology.union().diameter() * topology.period());
        int graph = IntStream.range(0, setting.members())
                .mapToObj(topology.union()::neighbours)
                .toList()
                .hashCode();
        this.state = setting.memory()
                .untilRowsChange(new double[] {0, 0, setting.spec().tolerance(), graph});
        if (state[GRAPH] != graph) {
            // Resumed on other links, over which a flood that was under way might not reach everyone in time.
            state[FLAG] = 0;
            state[GRAPH] = graph;
        }
    }

    Flow<?> flood(int round, DoubleSupplier cost) {
        if ((round - 1) % window == 0) {
            double now = cost.getAsDouble();
            state[FLAG] = Math.abs(now - state[COST]) < state[THRESHOLD] * now ? 1 : 0;
            state[COST] = now;
        }
        byte[] own = {(byte) state[FLAG]};
        return links.exchangeBytes(round, neighbour -> own).map(arrived -> {
            arrived.forEach((neighbour, theirs) -> {
                BadMessage.requireLength(neighbour, theirs, 1);
                state[FLAG] *= theirs[0] == 1 ? 1 : 0;
            });
            raised = round % window == 0 && state[FLAG] == 1;
            state[THRESHOLD] /= raised ? 2 : 1;
            return true;
        });
    }

    /** Whether the last round ended a flood in which every node had set its flag. */
    boolean raised() {
        return raised;
    }
}
