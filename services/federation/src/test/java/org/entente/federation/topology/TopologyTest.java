package org.entente.federation.topology;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import org.entente.federation.topology.TopologySpec.Shape;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TopologyTest {
    private static final List<String> MEMBERS = List.of("a", "b", "c");

    @ParameterizedTest
    @ValueSource(ints = {3, 4, 9, 25})
    void namedShapesHaveTheirTextbookDiameterAndConnectivity(int n) {
        expect(Graph.complete(n), 1, n);
        expect(Graph.ring(n), n / 2, 2 - 2 * Math.cos(2 * Math.PI / n));
        expect(Graph.line(n), n - 1, 2 - 2 * Math.cos(Math.PI / n));
        expect(Graph.star(n), 2, 1);
    }

    @Test
    void aScheduleRepeatsAndIsConnectedByItsUnion() {
        var schedule = List.of(List.of(List.of("a", "b")), List.of(List.of("c", "b")));
        Topology topology = new TopologySpec(Shape.SWITCHING, null, schedule).on(MEMBERS);

        assertThat(topology.at(3).neighbours(1)).containsExactly(0);
        assertThat(topology.at(4).neighbours(1)).containsExactly(2);
        assertThat(topology.at(1).connected()).isFalse();
        assertThat(topology.union().connected()).isTrue();
    }

    @Test
    void anEdgeToAStrangerIsNamed() {
        var spec = new TopologySpec(Shape.CUSTOM, List.of(List.of("a", "z")), null);
        assertThatThrownBy(() -> spec.check(MEMBERS)).hasMessageContaining("topology.edges holds [a, z]");
    }

    @Test
    void theTreeIsRootedAtACentreAndAnyCentreCanBeTheRoot() {
        assertThat(new SpanningTree(Graph.line(5), 0).children(2)).containsExactly(1, 3);
        assertThat(IntStream.range(0, 4).map(seed -> new SpanningTree(Graph.complete(4), seed).parent(0)))
                .containsExactly(-1, 1, 2, 3);
    }

    private static void expect(Graph graph, int diameter, double connectivity) {
        assertThat(graph.diameter()).isEqualTo(diameter);
        assertThat(graph.algebraicConnectivity()).isCloseTo(connectivity, within(1e-9));
    }
}
