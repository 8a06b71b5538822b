package org.entente.participant.peer;

import io.swagger.v3.oas.annotations.media.ArraySchema;
import io.swagger.v3.oas.annotations.media.Schema;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** What one site shows another of its datasets outside any session's messages. Its JSON is part of the peer API. */
public record PeerOffers(List<OfferedDataset> datasets, List<ColumnsOfProposal> proposals) {
    public static final PeerOffers NONE = new PeerOffers(List.of(), List.of());

    /** Says what this site shows a peer. */
    public interface Source {
        PeerOffers shownTo(String peer);
    }

    /** A dataset that a steward offers. */
    @Schema(description = "A dataset that a peer offers this site. All of it is the peer's own word.")
    public record OfferedDataset(
            @Schema(description = "The peer's name for it.", example = "heart")
            String name,

            @Schema(description = "What its steward says of it.", example = "Angiography, 2019 to 2024.") @Nullable
            String description,

            @ArraySchema(arraySchema = @Schema(description = "Its columns."))
            List<OfferedColumn> columns) {}

    /** A column's name and type. */
    @Schema(description = "A column that a site shows its peer.")
    public record OfferedColumn(
            @Schema(description = "Its name.", example = "chol")
            String name,

            @Schema(description = "number, text or empty. Null if it is not shown.", example = "number") @Nullable
            String type) {}

    /** The proposer's columns in a session that the peer has yet to approve. */
    public record ColumnsOfProposal(UUID session, List<OfferedColumn> columns) {}
}
