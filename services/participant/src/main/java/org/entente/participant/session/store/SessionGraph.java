package org.entente.participant.session.store;

import io.swagger.v3.oas.annotations.media.ArraySchema;
import io.swagger.v3.oas.annotations.media.Schema;
import java.util.List;
import java.util.stream.IntStream;
import org.entente.federation.topology.Graph;

@Schema(
        name = "Graph",
        description =
                "The links along which a session's vectors travel; for a switching topology, those of all rounds.")
public record SessionGraph(
        @ArraySchema(
                arraySchema = @Schema(description = "Pairs of members.", example = "[[\"cleveland\", \"budapest\"]]"))
        List<List<String>> edges,

        @Schema(description = "The most hops between two members.", example = "1")
        int diameter,

        @Schema(
                description = "The Laplacian's second smallest eigenvalue: the larger, the sooner neighbours agree.",
                example = "2")
        double algebraicConnectivity) {

    public static SessionGraph of(Graph graph, List<String> members) {
        List<List<String>> edges = IntStream.range(0, graph.size())
                .boxed()
                .flatMap(a -> graph.neighbours(a).stream()
                        .filter(b -> a < b)
                        .map(b -> List.of(members.get(a), members.get(b))))
                .toList();
        return new SessionGraph(edges, graph.diameter(), graph.algebraicConnectivity());
    }
}
