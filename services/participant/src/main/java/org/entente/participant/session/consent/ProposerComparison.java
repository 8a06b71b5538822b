package org.entente.participant.session.consent;

import io.swagger.v3.oas.annotations.media.ArraySchema;
import io.swagger.v3.oas.annotations.media.Schema;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.entente.federation.spec.SessionSpec;
import org.entente.participant.peer.PeerOffers;
import org.entente.svm.table.Column;
import org.entente.svm.table.Names;
import org.jspecify.annotations.Nullable;

/** The proposer's columns beside this site's. */
@Schema(description = "The proposer's columns beside this site's, with the renamings that would make them match.")
public record ProposerComparison(
        @ArraySchema(
                arraySchema =
                        @Schema(
                                description =
                                        "The columns that the session needs: the spec's, and the proposer's if it has shown them."))
        List<ComparedColumn> columns,

        @Schema(
                description =
                        "Whether the proposer has shown its columns. Release 1 does not, nor one that is down or has not approved.",
                example = "true")
        boolean proposerShown,

        @ArraySchema(
                arraySchema =
                        @Schema(
                                description =
                                        "This site's columns that the session would use and the proposer lacks. Empty unless it has shown its own."))
        List<String> onlyHere,

        @Schema(
                description =
                        "Guesses, to add to an approval's columns: this site's names, each with the federation's.",
                example = "{\"Chol.\": \"cholesterol\"}")
        Map<String, String> suggested) {
    /** Each guess compares a name with all of this site's. */
    private static final int MOST_GUESSES = 100;

    /** One column that the session needs. */
    @Schema(description = "One column that the session needs.")
    public record ComparedColumn(
            @Schema(description = "The federation's name.", example = "cholesterol")
            String name,

            @Schema(description = "Its type at the proposer, if known: number, text or empty.", example = "number")
            @Nullable
            String type,

            @Schema(description = "This site's column of that name, after the renamings given.", example = "chol")
            @Nullable
            String own,

            @Schema(description = "That column's type.", example = "number") @Nullable
            String ownType) {}

    /** @param renamed {@code own} under the federation's names */
    static ProposerComparison of(
            SessionSpec spec,
            @Nullable List<PeerOffers.OfferedColumn> proposers,
            List<Column> own,
            List<Column> renamed) {
        Map<String, PeerOffers.OfferedColumn> needed = new LinkedHashMap<>();
        DatasetFit.listed(proposers).forEach(column -> needed.put(Names.key(column.name()), column));
        DatasetFit.requiredColumns(spec)
                .keySet()
                .forEach(name -> needed.putIfAbsent(Names.key(name), new PeerOffers.OfferedColumn(name, null)));

        Set<String> excluded = DatasetFit.keys(DatasetFit.listed(spec.exclude()));
        Map<String, Column> matched = new HashMap<>();
        Map<String, Column> spare = new LinkedHashMap<>();
        for (int at = 0; at < own.size(); at++) {
            String key = Names.key(renamed.get(at).name());
            if (needed.containsKey(key)) {
                matched.put(key, own.get(at));
            } else if (!excluded.contains(key)) {
                spare.put(own.get(at).name(), own.get(at));
            }
        }
        List<ComparedColumn> columns = new ArrayList<>();
        needed.forEach((key, column) -> {
            Column mine = matched.get(key);
            columns.add(new ComparedColumn(
                    column.name(),
                    column.type(),
                    mine == null ? null : mine.name(),
                    mine == null ? null : ProposedColumns.type(mine)));
        });
        List<String> onlyHere = proposers == null || spec.columns() != null ? List.of() : List.copyOf(spare.keySet());
        return new ProposerComparison(columns, proposers != null, onlyHere, suggest(columns, spare, proposers != null));
    }

    private static Map<String, String> suggest(
            List<ComparedColumn> columns, Map<String, Column> spare, boolean allKnown) {
        Map<String, String> suggested = new LinkedHashMap<>();
        List<ComparedColumn> open = new ArrayList<>();
        columns.stream()
                .filter(column -> column.own() == null)
                .limit(MOST_GUESSES)
                .forEach(column -> LikelySpelling.among(column.name(), spare.keySet())
                        .ifPresentOrElse(
                                likely -> {
                                    suggested.put(likely, column.name());
                                    spare.remove(likely);
                                },
                                () -> open.add(column)));
        // Names in another language look nothing alike. What is left of one type is paired in order, if both sites have
        // as many.
        for (String type : allKnown ? List.of("number", "text") : List.<String>of()) {
            List<ComparedColumn> theirs =
                    open.stream().filter(column -> type.equals(column.type())).toList();
            List<Column> mine = spare.values().stream()
                    .filter(column -> type.equals(ProposedColumns.type(column)))
                    .toList();
            for (int at = 0; theirs.size() == mine.size() && at < mine.size(); at++) {
                suggested.put(mine.get(at).name(), theirs.get(at).name());
            }
        }
        return suggested;
    }
}
