package org.entente.federation.topology;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.swagger.v3.oas.annotations.media.ArraySchema;
import io.swagger.v3.oas.annotations.media.Schema;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A topology as a session's spec gives it. */
@Schema(description = "Who talks to whom. Default: every link that works.", example = "{\"type\": \"ring\"}")
public record TopologySpec(
        @Schema(description = "Rings and lines follow the order of the members, and the first is a star's hub.")
        Shape type,

        @ArraySchema(arraySchema = @Schema(description = "For custom: pairs of member names.")) @Nullable
        List<List<String>> edges,

        @ArraySchema(arraySchema = @Schema(description = "For switching: one list of edges a round, repeated."))
        @Nullable
        List<List<List<String>>> schedule) {
    private static final int MAX_SCHEDULE = 1000;

    /** The kinds of topology. */
    public enum Shape {
        @JsonProperty("complete")
        COMPLETE,
        @JsonProperty("ring")
        RING,
        @JsonProperty("line")
        LINE,
        @JsonProperty("star")
        STAR,
        @JsonProperty("custom")
        CUSTOM,
        @JsonProperty("switching")
        SWITCHING
    }

    /**
     * Checks the form, but not that the graph is connected.
     *
     * @throws IllegalArgumentException with a message that names the field
     */
    public void check(List<String> members) {
        require(type != null, "topology.type is required: complete, ring, line, star, custom or switching.");
        require((edges != null) == (type == Shape.CUSTOM), "topology.edges goes with the type custom, which needs it.");
        require(
                (schedule != null) == (type == Shape.SWITCHING),
                "topology.schedule goes with the type switching, which needs it.");
        require(
                schedule == null || (!schedule.isEmpty() && schedule.size() <= MAX_SCHEDULE),
                "topology.schedule takes 1 to " + MAX_SCHEDULE + " lists of edges.");
        String field = edges != null ? "topology.edges" : "topology.schedule";
        for (List<List<String>> round : rounds()) {
            require(round != null, field + " holds null in place of a list of edges.");
            for (List<String> edge : round) {
                require(
                        edge != null
                                && edge.size() == 2
                                && edge.stream().allMatch(name -> name != null && members.contains(name))
                                && !edge.get(0).equals(edge.get(1)),
                        field + " holds " + edge + ", but an edge is a pair of two different members.");
            }
        }
    }

    /** The topology on these members. Edges to anyone else fall away, and a named shape closes over the gap. */
    public Topology on(List<String> members) {
        int size = members.size();
        return switch (type) {
            case COMPLETE -> Topology.fixed(Graph.complete(size));
            case RING -> Topology.fixed(Graph.ring(size));
            case LINE -> Topology.fixed(Graph.line(size));
            case STAR -> Topology.fixed(Graph.star(size));
            case CUSTOM, SWITCHING ->
                new Topology(rounds().stream().map(r -> graph(r, members)).toList());
        };
    }

    private List<List<List<String>>> rounds() {
        return edges != null ? List.of(edges) : schedule != null ? schedule : List.of();
    }

    private static Graph graph(List<List<String>> edges, List<String> members) {
        boolean[][] linked = new boolean[members.size()][members.size()];
        for (List<String> edge : edges) {
            int a = members.indexOf(edge.get(0));
            int b = members.indexOf(edge.get(1));
            if (a >= 0 && b >= 0) {
                linked[Math.min(a, b)][Math.max(a, b)] = true;
            }
        }
        return new Graph(members.size(), (a, b) -> linked[a][b]);
    }

    private static void require(boolean holds, String otherwise) {
        if (!holds) {
            throw new IllegalArgumentException(otherwise);
        }
    }
}
