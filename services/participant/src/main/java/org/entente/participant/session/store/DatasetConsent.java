package org.entente.participant.session.store;

import static java.util.Objects.requireNonNullElse;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.entente.federation.spec.SessionSpec;
import org.entente.participant.dataset.DatasetVersion;
import org.entente.participant.dataset.lake.FederationNames;
import org.entente.svm.table.Column;
import org.entente.svm.table.Names;
import org.entente.svm.table.Table;

/**
 * The rows with which this site takes part.
 *
 * @param columns the site's names of columns, each with the federation's
 * @param labels the same for the values of the label
 * @param keep the columns that it releases for this session, under either name
 */
public record DatasetConsent(
        String dataset, Map<String, String> columns, Map<String, String> labels, List<String> keep) {
    /** Release 1 stored no list of released columns. */
    public DatasetConsent {
        keep = requireNonNullElse(keep, List.of());
    }

    public static DatasetConsent to(String dataset) {
        return new DatasetConsent(dataset, Map.of(), Map.of(), List.of());
    }

    /**
     * The table under the federation's names.
     *
     * @throws IllegalArgumentException with a message for the user
     */
    public Table rename(Table table, SessionSpec spec) {
        return names(spec).apply(table);
    }

    public FederationNames names(SessionSpec spec) {
        return new FederationNames(columns, requireNonNullElse(spec.label(), "label"), labels);
    }

    /** The columns that the site lets go although they look like identifiers, under the federation's names. */
    public Set<String> released(DatasetVersion rows) {
        Map<String, String> renamed = new HashMap<>();
        columns.forEach((own, shared) -> renamed.put(Names.key(own), shared));
        return Stream.concat(rows.table().columns().stream().map(Column::name).filter(rows::keeps), keep.stream())
                .map(own -> renamed.getOrDefault(Names.key(own), own))
                .collect(Collectors.toSet());
    }

    @Override
    public String toString() {
        return "dataset " + dataset + (columns.isEmpty() ? "" : ", columns " + columns)
                + (labels.isEmpty() ? "" : ", labels " + labels) + (keep.isEmpty() ? "" : ", keep " + keep);
    }
}
