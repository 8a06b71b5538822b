package org.entente.participant.session;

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
record Consent(String dataset, Map<String, String> columns, Map<String, String> labels) {

    static Consent to(String dataset) {
        return new Consent(dataset, Map.of(), Map.of());
    }

    /** @throws IllegalArgumentException with a message for the user */
    Table rename(Table table, SessionSpec spec) {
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
