package org.entente.participant.session.store;

import static java.util.Objects.requireNonNullElse;

import java.util.Map;
import org.entente.federation.spec.SessionSpec;
import org.entente.svm.table.Table;
import org.entente.svm.table.Tables;

/**
 * The rows with which this site takes part.
 *
 * @param columns the site's names of columns, each with the federation's
 * @param labels the same for the values of the label
 */
public record DatasetConsent(String dataset, Map<String, String> columns, Map<String, String> labels) {

    public static DatasetConsent to(String dataset) {
        return new DatasetConsent(dataset, Map.of(), Map.of());
    }

    /**
     * The table under the federation's names.
     *
     * @throws IllegalArgumentException with a message for the user
     */
    public Table rename(Table table, SessionSpec spec) {
        return columns.isEmpty() && labels.isEmpty()
                ? table
                : Tables.renamed(table, columns, requireNonNullElse(spec.label(), "label"), labels);
    }

    @Override
    public String toString() {
        return "dataset " + dataset + (columns.isEmpty() ? "" : ", columns " + columns)
                + (labels.isEmpty() ? "" : ", labels " + labels);
    }
}
